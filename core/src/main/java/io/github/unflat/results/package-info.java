/** Saved results: reading them as people have them, and writing JSON, CSV and TSV. */
@NullMarked
package io.github.unflat.results;

import org.jspecify.annotations.NullMarked;
