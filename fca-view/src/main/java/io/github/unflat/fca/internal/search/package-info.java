/** The algorithms that find concepts, implications and stabilities. */
@NullMarked
package io.github.unflat.fca.internal.search;

import org.jspecify.annotations.NullMarked;
