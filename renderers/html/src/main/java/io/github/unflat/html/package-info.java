/** Documents as one self-contained HTML page. */
@NullMarked
package io.github.unflat.html;

import org.jspecify.annotations.NullMarked;
