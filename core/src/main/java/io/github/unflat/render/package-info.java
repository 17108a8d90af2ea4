/** Writing documents: the renderer interface and its registry. */
@NullMarked
package io.github.unflat.render;

import org.jspecify.annotations.NullMarked;
