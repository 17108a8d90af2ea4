/** The options that views and renderers declare, and the values that users give them. */
@NullMarked
package io.github.unflat.option;

import org.jspecify.annotations.NullMarked;
