package io.github.unflat.html;

import java.io.IOException;
import java.util.List;

/** Where a chart with axes is drawn: on a page, whose width varies, or in a file of its own. */
interface Surface {
  /** A band of a chart. Paper breaks a chart only between two of them. */
  record Strip(int height, Stencil.Markup marks) {}

  /** A place in a strip, in percent of the width and in pixels from the top. */
  record Spot(double across, double down) {}

  /** A place or a length across, given in percent, as SVG takes it here. */
  String across(double percent);

  /** Draws a line through some spots of a strip. */
  void trace(String classes, List<Spot> spots, int height) throws IOException;

  /** Draws the axes, and the strips between them from top to bottom. */
  void frame(
      List<Axis.Tick> across,
      String acrossHeading,
      List<Axis.Tick> up,
      String upHeading,
      List<Strip> strips)
      throws IOException;
}
