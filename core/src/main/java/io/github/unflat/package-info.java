/** Failures, notes and progress: what every other package shares. */
@NullMarked
package io.github.unflat;

import org.jspecify.annotations.NullMarked;
