/** What changed between two results, thing by thing. */
@NullMarked
package io.github.unflat.diff;

import org.jspecify.annotations.NullMarked;
