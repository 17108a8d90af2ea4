/** Joins the pages to their addresses. */
@NullMarked
package io.github.unflat.workbench.internal.server;

import org.jspecify.annotations.NullMarked;
