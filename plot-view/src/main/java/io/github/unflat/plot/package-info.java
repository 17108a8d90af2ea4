/** Results as charts, maps, timelines and calendars. */
@NullMarked
package io.github.unflat.plot;

import org.jspecify.annotations.NullMarked;
