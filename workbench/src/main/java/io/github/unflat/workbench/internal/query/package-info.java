/** The Query page and the SPARQL endpoint. */
@NullMarked
package io.github.unflat.workbench.internal.query;

import org.jspecify.annotations.NullMarked;
