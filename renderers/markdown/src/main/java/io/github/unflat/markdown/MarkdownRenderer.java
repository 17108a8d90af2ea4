package io.github.unflat.markdown;

import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.kit.LineWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes GitHub-flavoured Markdown: tables with lists in their cells, or headings and lists. */
public final class MarkdownRenderer implements Renderer {

  /**
   * {@code md-layout}: markdown as a table, or as headings and lists; auto takes lists for deep
   * nesting.
   */
  public static final Option LAYOUT =
      Option.choice(
          "md-layout",
          List.of("auto", "table", "list"),
          "Markdown as a table, or as headings and lists; auto takes lists for deep nesting.");

  /** {@code no-links}: resources are written as their names alone. */
  public static final Option NO_LINKS =
      Option.flag("no-links", "In Markdown, writes resources as their names alone.");

  @Override
  public String name() {
    return "md";
  }

  @Override
  public List<String> extensions() {
    return List.of("md", "markdown");
  }

  @Override
  public String mediaType() {
    return "text/markdown";
  }

  @Override
  public List<Option> options() {
    return List.of(LAYOUT, NO_LINKS);
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    int deepestTable =
        switch (options.choice(LAYOUT)) {
          case "table" -> Integer.MAX_VALUE;
          case "list" -> -1;
          default -> 2;
        };
    List<Note> warnings = new ArrayList<>();
    LineWriter.write(
        out,
        lines ->
            new MarkdownWriter(lines, new Links(!options.flag(NO_LINKS)), deepestTable, warnings)
                .write(document));
    return List.copyOf(warnings);
  }
}
