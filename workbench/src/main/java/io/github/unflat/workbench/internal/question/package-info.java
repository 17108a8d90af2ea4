/** The Build page. */
@NullMarked
package io.github.unflat.workbench.internal.question;

import org.jspecify.annotations.NullMarked;
