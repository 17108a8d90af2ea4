package io.github.unflat.markdown;

import io.github.unflat.document.Diagram;
import io.github.unflat.render.kit.DrawnPart;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A diagram as a Mermaid flowchart. */
final class Mermaid {
  /**
   * Mermaid refuses more than 500 edges, and GitHub shrinks a wide chart until none can read it.
   */
  private static final int MOST_VERTICES = 40;

  private static final int CAPTION_LINES = 4;

  /** Closer than by default, since a narrower chart is shrunk less. */
  private static final String SPACING =
      "%%{init: {\"flowchart\": {\"nodeSpacing\": 12, \"padding\": 6}}}%%";

  /** What Mermaid takes for a formula, a line break, an icon or a placeholder, even if escaped. */
  private static final Pattern READ_AS_MARKUP =
      Pattern.compile("\\$(?=\\$)|\\\\(?=n)|:(?=fa-)|ﬂ(?=°)|¶(?=ß)");

  private static final char WORD_JOINER = 0x2060;

  private Mermaid() {}

  /** Writes the chart, and tells what part was drawn. */
  static DrawnPart write(Diagram diagram, LineWriter lines) {
    DrawnPart part = DrawnPart.of(diagram, MOST_VERTICES);
    lines.gap().add("```mermaid");
    lines.add("flowchart TD");
    for (int vertex : part.vertices()) {
      List<String> caption = new ArrayList<>();
      part.above(vertex, CAPTION_LINES).forEach(tag -> caption.add("<b>" + escape(tag) + "</b>"));
      Diagram.Vertex drawn = diagram.vertices().get(vertex);
      caption.add(escape(drawn.name() + " (" + drawn.weight() + ")"));
      part.below(vertex, CAPTION_LINES).forEach(item -> caption.add("<i>" + escape(item) + "</i>"));
      lines.add("  n" + vertex + "(\"" + String.join("<br>", caption) + "\")");
    }
    for (int vertex : part.vertices()) {
      part.parents(vertex).forEach(parent -> lines.add("  n" + parent + " --- n" + vertex));
    }
    lines.add(SPACING);
    lines.add("```");
    return part;
  }

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    READ_AS_MARKUP
        .matcher(Printable.line(text))
        .replaceAll("$0" + WORD_JOINER)
        .codePoints()
        .forEach(
            point ->
                out.append(
                    point > '~' || Character.isLetterOrDigit(point) || " =,.()".indexOf(point) >= 0
                        ? Character.toString(point)
                        : "#" + point + ";"));
    return out.toString();
  }
}
