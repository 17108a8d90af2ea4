/** The command line. */
@NullMarked
package io.github.unflat.cli;

import org.jspecify.annotations.NullMarked;
