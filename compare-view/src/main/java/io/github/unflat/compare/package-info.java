/** The installed views of one result, side by side and measured. */
@NullMarked
package io.github.unflat.compare;

import org.jspecify.annotations.NullMarked;
