/** The Report page. */
@NullMarked
package io.github.unflat.workbench.internal.report;

import org.jspecify.annotations.NullMarked;
