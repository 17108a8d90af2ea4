/** What a question is made of: its pattern, operations, expressions and types. */
@NullMarked
package io.github.unflat.builder.internal.model;

import org.jspecify.annotations.NullMarked;
