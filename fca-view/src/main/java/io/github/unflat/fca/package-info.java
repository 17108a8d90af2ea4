/** Formal concept analysis: contexts, concept lattices and implications, with or without SPARQL. */
@NullMarked
package io.github.unflat.fca;

import org.jspecify.annotations.NullMarked;
