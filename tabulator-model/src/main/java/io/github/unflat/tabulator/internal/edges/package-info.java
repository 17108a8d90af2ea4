/** Fetches the edges of resources, from local data or an endpoint. */
@NullMarked
package io.github.unflat.tabulator.internal.edges;

import org.jspecify.annotations.NullMarked;
