/** Analytical questions built one suggested step at a time, after Ferré's guided query building. */
@NullMarked
package io.github.unflat.builder;

import org.jspecify.annotations.NullMarked;
