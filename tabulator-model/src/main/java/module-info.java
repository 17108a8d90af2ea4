/** Nested graphs, their algebra and the outline view. */
module io.github.unflat.tabulator {
  requires transitive io.github.unflat.core;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires org.apache.jena.base;

  exports io.github.unflat.tabulator;

  provides io.github.unflat.view.View with
      io.github.unflat.tabulator.OutlineView,
      io.github.unflat.tabulator.TreeView;
}
