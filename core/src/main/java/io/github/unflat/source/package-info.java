/** Where rows come from: RDF files, TDB2 stores and SPARQL endpoints. */
@NullMarked
package io.github.unflat.source;

import org.jspecify.annotations.NullMarked;
