/** Charts, maps, timelines and calendars of query results. */
module io.github.unflat.plot {
  requires transitive io.github.unflat.core;
  requires com.google.common;

  exports io.github.unflat.plot;

  provides io.github.unflat.view.View with
      io.github.unflat.plot.PlotView;
}
