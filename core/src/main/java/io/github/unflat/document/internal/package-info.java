/** Sorts and filters rows by the names that people see. Not API. */
@NullMarked
package io.github.unflat.document.internal;

import org.jspecify.annotations.NullMarked;
