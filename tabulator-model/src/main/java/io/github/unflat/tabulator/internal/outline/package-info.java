/** Walks a graph from its roots, and writes what it met. */
@NullMarked
package io.github.unflat.tabulator.internal.outline;

import org.jspecify.annotations.NullMarked;
