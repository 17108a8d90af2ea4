/** Layout that the renderers share. Not API. */
@NullMarked
package io.github.unflat.render.internal;

import org.jspecify.annotations.NullMarked;
