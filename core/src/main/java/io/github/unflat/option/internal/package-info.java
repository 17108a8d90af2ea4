/** Settles which view or renderer gets an option that several declare. */
@NullMarked
package io.github.unflat.option.internal;

import org.jspecify.annotations.NullMarked;
