/** Wording and text handling that the modules share. Not API. */
@NullMarked
package io.github.unflat.internal;

import org.jspecify.annotations.NullMarked;
