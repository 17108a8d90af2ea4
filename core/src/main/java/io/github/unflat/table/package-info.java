/** Results as values: flat rows, nested tables and their schemas. */
@NullMarked
package io.github.unflat.table;

import org.jspecify.annotations.NullMarked;
