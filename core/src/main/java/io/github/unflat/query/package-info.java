/** SELECT queries, with table aggregates and VIEW BY. */
@NullMarked
package io.github.unflat.query;

import org.jspecify.annotations.NullMarked;
