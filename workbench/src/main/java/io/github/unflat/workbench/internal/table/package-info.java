/** The tables of a view: sorted, filtered, paged and written as CSV. */
@NullMarked
package io.github.unflat.workbench.internal.table;

import org.jspecify.annotations.NullMarked;
