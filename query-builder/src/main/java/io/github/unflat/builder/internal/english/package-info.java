/** Says a draft in English. */
@NullMarked
package io.github.unflat.builder.internal.english;

import org.jspecify.annotations.NullMarked;
