/** Rows of children and parents as a hierarchy. */
@NullMarked
package io.github.unflat.tabulator.internal.tree;

import org.jspecify.annotations.NullMarked;
