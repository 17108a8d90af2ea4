/** What the packages above the table model share about its columns. Not API. */
@NullMarked
package io.github.unflat.table.internal;

import org.jspecify.annotations.NullMarked;
