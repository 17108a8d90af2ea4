/** Documents as Excel workbooks. */
@NullMarked
package io.github.unflat.xlsx;

import org.jspecify.annotations.NullMarked;
