/** Tokens, parsing and analysis of queries. Not API. */
@NullMarked
package io.github.unflat.query.internal;

import org.jspecify.annotations.NullMarked;
