/** Writes a document as text for a terminal. */
module io.github.unflat.text {
  requires transitive io.github.unflat.core;
  requires com.google.common;

  exports io.github.unflat.text;

  provides io.github.unflat.render.Renderer with
      io.github.unflat.text.TextRenderer;
}
