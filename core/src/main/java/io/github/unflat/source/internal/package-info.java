/** How each kind of source is read. Not API. */
@NullMarked
package io.github.unflat.source.internal;

import org.jspecify.annotations.NullMarked;
