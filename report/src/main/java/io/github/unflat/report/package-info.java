/** Reports of several sections. Start with {@link io.github.unflat.report.Report}. */
@NullMarked
package io.github.unflat.report;

import org.jspecify.annotations.NullMarked;
