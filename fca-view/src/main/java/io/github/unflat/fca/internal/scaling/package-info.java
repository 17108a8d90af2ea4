/** Makes a formal context of a result or a file. */
@NullMarked
package io.github.unflat.fca.internal.scaling;

import org.jspecify.annotations.NullMarked;
