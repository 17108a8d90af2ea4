/** Documents as text for a terminal. */
@NullMarked
package io.github.unflat.text;

import org.jspecify.annotations.NullMarked;
