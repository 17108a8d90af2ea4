/** The readers and writers of each results format. Not API. */
@NullMarked
package io.github.unflat.results.internal;

import org.jspecify.annotations.NullMarked;
