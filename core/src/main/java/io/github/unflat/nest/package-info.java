/** Automatic nesting, which never loses a row or shows a combination that is not an answer. */
@NullMarked
package io.github.unflat.nest;

import org.jspecify.annotations.NullMarked;
