/** YAML values that know their place in a file. */
@NullMarked
package io.github.unflat.report.internal.yaml;

import org.jspecify.annotations.NullMarked;
