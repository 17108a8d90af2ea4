/** Factorised evaluation: independent branches of a query are evaluated apart. Not API. */
@NullMarked
package io.github.unflat.nest.internal.factor;

import org.jspecify.annotations.NullMarked;
