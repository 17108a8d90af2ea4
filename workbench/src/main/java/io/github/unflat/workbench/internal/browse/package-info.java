/** The Browse page. */
@NullMarked
package io.github.unflat.workbench.internal.browse;

import org.jspecify.annotations.NullMarked;
