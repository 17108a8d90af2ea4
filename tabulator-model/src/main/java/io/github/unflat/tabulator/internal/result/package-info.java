/** Finds the graph that the rows of a result prove. */
@NullMarked
package io.github.unflat.tabulator.internal.result;

import org.jspecify.annotations.NullMarked;
