/** Checks what a report says, and evaluates its sections. */
@NullMarked
package io.github.unflat.report.internal.plan;

import org.jspecify.annotations.NullMarked;
