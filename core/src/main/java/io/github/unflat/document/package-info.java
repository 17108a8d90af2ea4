/** What a view makes and a renderer writes: a title and blocks, in no particular format. */
@NullMarked
package io.github.unflat.document;

import org.jspecify.annotations.NullMarked;
