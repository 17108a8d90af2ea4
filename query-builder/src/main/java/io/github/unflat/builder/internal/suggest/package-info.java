/** Finds the steps that can be taken next. */
@NullMarked
package io.github.unflat.builder.internal.suggest;

import org.jspecify.annotations.NullMarked;
