/** Rows, sources, nesting and documents, and the registries of views and renderers. */
// The siblings are built later, and Jena has no descriptors.
@SuppressWarnings({"module", "requires-transitive-automatic"})
module io.github.unflat.core {
  requires transitive org.apache.jena.arq;
  requires transitive org.apache.jena.core;
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.net.http;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.apache.commons.io;
  requires org.apache.jena.base;
  requires org.apache.jena.tdb2;
  requires titanium.json.ld;

  // Jena's jars are automatic modules, which cannot say that they need these.
  requires com.github.benmanes.caffeine;
  requires com.google.gson;
  requires jakarta.json;
  requires java.sql;
  requires org.apache.commons.codec;
  requires org.apache.commons.collections4;
  requires org.apache.commons.lang3;
  requires org.apache.jena.iri3986;
  requires org.apache.jena.langtag;
  requires org.slf4j;
  requires roaringbitmap;

  exports io.github.unflat;
  exports io.github.unflat.document;
  exports io.github.unflat.nest;
  exports io.github.unflat.option;
  exports io.github.unflat.query;
  exports io.github.unflat.render;
  exports io.github.unflat.render.kit;
  exports io.github.unflat.results;
  exports io.github.unflat.source;
  exports io.github.unflat.table;
  exports io.github.unflat.view;
  exports io.github.unflat.internal to
      io.github.unflat.builder,
      io.github.unflat.cli,
      io.github.unflat.compare,
      io.github.unflat.diff,
      io.github.unflat.fca,
      io.github.unflat.plot,
      io.github.unflat.report,
      io.github.unflat.tabulator,
      io.github.unflat.workbench;
  exports io.github.unflat.document.internal to
      io.github.unflat.workbench;
  exports io.github.unflat.option.internal to
      io.github.unflat.cli,
      io.github.unflat.report,
      io.github.unflat.workbench;
  exports io.github.unflat.query.internal to
      io.github.unflat.builder,
      io.github.unflat.tabulator,
      io.github.unflat.workbench;
  exports io.github.unflat.results.internal to
      io.github.unflat.compare,
      io.github.unflat.report,
      io.github.unflat.tabulator;
  exports io.github.unflat.source.internal to
      io.github.unflat.workbench;
  exports io.github.unflat.table.internal to
      io.github.unflat.builder,
      io.github.unflat.diff,
      io.github.unflat.plot,
      io.github.unflat.tabulator;

  uses io.github.unflat.render.Renderer;
  uses io.github.unflat.view.View;

  provides io.github.unflat.render.Renderer with
      io.github.unflat.view.internal.JsonRenderer;
  provides io.github.unflat.view.View with
      io.github.unflat.view.internal.NestedView,
      io.github.unflat.view.internal.FlatView;
}
