package io.github.unflat.markdown;

import io.github.unflat.document.Diagram;
import io.github.unflat.render.internal.DrawnPart;
import io.github.unflat.render.internal.Lines;
import io.github.unflat.render.internal.Printable;
import java.util.ArrayList;
import java.util.List;

/** A diagram as a Mermaid flowchart. */
final class Mermaid {
  /**
   * Mermaid refuses more than 500 edges, and GitHub shrinks a wide chart until none can read it.
   */
  private static final int MOST_VERTICES = 40;

  private static final int CAPTION_LINES = 4;

  private Mermaid() {}

  /** Writes the chart, and tells what part was drawn. */
  static DrawnPart write(Diagram diagram, Lines lines) {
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
    lines.add("```");
    return part;
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder();
    Printable.line(text)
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
