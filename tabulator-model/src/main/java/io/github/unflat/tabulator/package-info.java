/** Nested graphs, graphsets and their algebra, after Angles and Gutierrez, and the outline view. */
@NullMarked
package io.github.unflat.tabulator;

import org.jspecify.annotations.NullMarked;
