/** Builds and reads plain graphs. */
@NullMarked
package io.github.unflat.tabulator.internal.graph;

import org.jspecify.annotations.NullMarked;
