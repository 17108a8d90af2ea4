/** A view and a renderer. On the class path, {@code META-INF/services} names them instead. */
module example.plugin {
  requires io.github.unflat.report;

  provides io.github.unflat.render.Renderer with
      example.LinesRenderer;
  provides io.github.unflat.view.View with
      example.CountsView;
}
