/** Speed, measured beside a baseline in the same run. Built only with -Pbenchmarks. */
@NullMarked
package io.github.unflat.benchmarks;

import org.jspecify.annotations.NullMarked;
