/** The lattice view: its options, its document and its exports. */
@NullMarked
package io.github.unflat.fca.internal.view;

import org.jspecify.annotations.NullMarked;
