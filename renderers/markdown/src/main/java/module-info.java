/** Writes a document as GitHub-flavoured Markdown. */
module io.github.unflat.markdown {
  requires transitive io.github.unflat.core;

  exports io.github.unflat.markdown;

  provides io.github.unflat.render.Renderer with
      io.github.unflat.markdown.MarkdownRenderer;
}
