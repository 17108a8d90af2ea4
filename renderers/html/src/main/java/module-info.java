/** Writes a document as one self-contained HTML page. */
module io.github.unflat.html {
  requires transitive io.github.unflat.core;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.desktop;
  requires org.eclipse.elk.alg.layered;
  requires org.eclipse.elk.core;
  requires org.eclipse.elk.graph;
  requires thymeleaf;
  requires unbescape;

  exports io.github.unflat.html;

  // Thymeleaf reads the templates through the class loader, and their values by reflection.
  opens io.github.unflat.html;

  provides io.github.unflat.render.Renderer with
      io.github.unflat.html.HtmlRenderer,
      io.github.unflat.html.SvgRenderer;
}
