package io.github.unflat.html;

import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An SVG file in the making: parts one below the other, which are written once its size is known.
 */
final class SvgSheet {
  static final Stencil MOVED = Stencil.of("svg::moved", "x", "y", "content");
  static final Stencil WORDS = Stencil.of("svg::words", "kind", "x", "y", "text");
  static final int LETTER = 7;
  static final int LETTERS_IN_A_LINE = 110;

  private static final int MARGIN = 20;

  private final Writer out;
  private final List<Stencil.Markup> parts = new ArrayList<>();
  private long width;
  private long height = MARGIN;

  SvgSheet(Writer out) {
    this.out = out;
  }

  void add(long partWidth, long partHeight, Stencil.Markup part) {
    long top = height;
    parts.add(() -> MOVED.fill(out, MARGIN, top, part));
    width = Math.max(width, partWidth);
    height += partHeight;
  }

  /** Adds text, wrapped. The size is that of the style's class. */
  void words(String kind, int size, String text) {
    for (String line : DisplayWidth.wrap(Printable.line(text), LETTERS_IN_A_LINE * 12 / size)) {
      if (!line.isEmpty()) {
        add(
            DisplayWidth.of(line) * size * 3L / 5,
            size * 3 / 2,
            () -> WORDS.fill(out, kind, 0, size, line));
      }
    }
  }

  void gap(int pixels) {
    height += pixels;
  }

  /** A name for the next part that no other has. */
  String nextId() {
    return "part" + parts.size();
  }

  void write(String title) throws IOException {
    Map<String, Object> variables =
        Map.of(
            "width",
            width + 2 * MARGIN,
            "height",
            height + MARGIN,
            "style",
            Stencil.resource("svg.css"));
    Stencil.Markup all =
        () -> {
          for (Stencil.Markup part : parts) {
            part.write();
          }
        };
    Stencil.of("svg::file", variables, "title", "parts").fill(out, Printable.line(title), all);
    out.write('\n');
  }
}
