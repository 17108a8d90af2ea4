/** Translates a draft to SPARQL, and asks the data about it. */
@NullMarked
package io.github.unflat.builder.internal.sparql;

import org.jspecify.annotations.NullMarked;
