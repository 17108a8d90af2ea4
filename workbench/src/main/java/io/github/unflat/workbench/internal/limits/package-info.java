/** The bounds on what one request may do. */
@NullMarked
package io.github.unflat.workbench.internal.limits;

import org.jspecify.annotations.NullMarked;
