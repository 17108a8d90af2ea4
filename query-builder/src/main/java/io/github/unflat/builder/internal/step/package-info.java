/** Reads steps, and applies them to a draft. */
@NullMarked
package io.github.unflat.builder.internal.step;

import org.jspecify.annotations.NullMarked;
