/** The sources that the pages can ask, and opening more of them. */
@NullMarked
package io.github.unflat.workbench.internal.source;

import org.jspecify.annotations.NullMarked;
