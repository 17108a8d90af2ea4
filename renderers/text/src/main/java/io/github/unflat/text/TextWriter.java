package io.github.unflat.text;

import io.github.unflat.Note;
import io.github.unflat.document.Change;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Bullet;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.OutlineTree;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the blocks of one document. */
final class TextWriter implements BlockWriter {
  private static final int PROSE_WIDTH = 100;
  private static final int NARROWEST = 12;

  private final LineWriter lines;
  private final int width;
  private int level;

  TextWriter(LineWriter lines, int width) {
    this.lines = lines;
    this.width = width;
  }

  /** A terminal shows tabs at its own stops, which would break the columns. */
  static String printable(String text) {
    return Printable.of(text).replace("\t", "    ");
  }

  void write(Document document) throws IOException {
    heading(document.title(), "");
    write(document.blocks());
  }

  @Override
  public void section(Section section) throws IOException {
    heading(section.heading(), level == 0 ? "═" : "─");
    level++;
    write(section.blocks());
    level--;
  }

  @Override
  public void table(Table table) {
    heading(table.title(), "");
    lines.gap();
    if (!table.fields().isEmpty()) {
      Optional<BoxTable> box = BoxTable.fit(table, width);
      if (box.isPresent()) {
        box.get().write(lines);
      } else {
        records(table);
      }
    }
    Remarks.below(table).ifPresent(remark -> wrapped("", "", remark));
  }

  @Override
  public void plot(Plot plot) {
    table(BarColumns.table(plot, width));
  }

  /** Where the columns do not fit, each row becomes an indented list. */
  private void records(Table table) {
    String keyHeading = table.fields().get(0).heading();
    for (List<Content> row : BlockWriter.watched(table.body().rows())) {
      lines.gap();
      wrapped("", "  ", Bullet.key(row).map(key -> keyHeading + ": " + key.fullText()).orElse("–"));
      Bullet.ofRow(
          table.fields(),
          row,
          bullet -> {
            String indent = "  ".repeat(bullet.depth() + 1);
            boolean item =
                bullet.value() != null
                    && bullet.label().isEmpty()
                    && bullet.value().change() == Change.NONE;
            wrapped(indent + (item ? "• " : ""), indent + "  ", text(bullet));
          });
    }
    lines.gap();
  }

  @Override
  public void outline(Outline outline) {
    heading(outline.title(), "");
    if (outline.lines().isEmpty()) {
      lines.gap().add(Remarks.emptyOutline());
    }
    OutlineTree tree = new OutlineTree(outline);
    List<String> stems = new ArrayList<>(List.of(""));
    Bullet.ofOutline(
        outline,
        bullet -> {
          String pointer = bullet.line() < 0 ? "" : tree.pointer(bullet.line());
          String below = bullet.line() < 0 ? "" : tree.descendants(bullet.line());
          String text =
              text(bullet)
                  + (below.isEmpty() ? "" : " (" + below + ")")
                  + (pointer.isEmpty() ? "" : " " + pointer);
          if (bullet.depth() == 0) {
            lines.gap();
            wrapped("", "  ", text);
            return;
          }
          String stem = stems.get(bullet.depth() - 1);
          stems.subList(bullet.depth(), stems.size()).clear();
          stems.add(stem + (bullet.last() ? "   " : "│  "));
          wrapped(stem + (bullet.last() ? "└─ " : "├─ "), stems.get(bullet.depth()) + "  ", text);
        });
  }

  @Override
  public void note(Note note) {
    String label = Remarks.label(note.kind()) + ":";
    switch (note.kind()) {
      case TEXT -> Remarks.paragraphs(note.text()).forEach(this::prose);
      case QUERY -> {
        lines.gap().add(label);
        note.text().strip().lines().forEach(line -> wrapped("  ", "    ", line));
      }
      default -> prose(label + " " + note.text());
    }
  }

  private static String text(Bullet bullet) {
    return bullet.text(label -> label, Value::fullText);
  }

  private void prose(String paragraph) {
    lines.gap();
    int room = width == Integer.MAX_VALUE ? width : Math.min(width, PROSE_WIDTH);
    DisplayWidth.wrap(printable(paragraph), Math.max(room, NARROWEST)).forEach(lines::add);
  }

  private void heading(String text, String underline) {
    if (!text.isEmpty()) {
      String line = Printable.line(text);
      lines.gap();
      wrapped("", "", line);
      if (!underline.isEmpty()) {
        lines.add(underline.repeat(Math.min(width, DisplayWidth.of(line))));
      }
    }
  }

  private void wrapped(String first, String following, String text) {
    String prefix = first;
    int room = Math.max(NARROWEST, width - following.length());
    for (String line : DisplayWidth.wrap(printable(text), room)) {
      lines.add((prefix + line).stripTrailing());
      prefix = following;
    }
  }
}
