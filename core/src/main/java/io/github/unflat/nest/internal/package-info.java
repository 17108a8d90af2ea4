/** The nesting algorithm. Not API. */
@NullMarked
package io.github.unflat.nest.internal;

import org.jspecify.annotations.NullMarked;
