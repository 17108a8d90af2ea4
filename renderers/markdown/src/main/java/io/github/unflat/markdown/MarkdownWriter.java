package io.github.unflat.markdown;

import io.github.unflat.Note;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Bullet;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.OutlineTree;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Writes the blocks of one document. */
final class MarkdownWriter implements BlockWriter {
  private final LineWriter lines;
  private final Links links;
  private final int deepestTable;
  private final List<Note> warnings;
  private int level = 2;
  private int outlines;

  MarkdownWriter(LineWriter lines, Links links, int deepestTable, List<Note> warnings) {
    this.links = links;
    this.lines = lines;
    this.deepestTable = deepestTable;
    this.warnings = warnings;
  }

  void write(Document document) throws IOException {
    heading(1, Inline.text(document.title()));
    write(Remarks.warningsFirst(document.blocks()));
    links.writeAddresses(lines);
  }

  @Override
  public void section(Section section) throws IOException {
    heading(level++, Inline.text(section.heading()));
    write(section.sideBySide() ? section.blocks() : Remarks.warningsFirst(section.blocks()));
    level--;
  }

  @Override
  public void table(Table table) {
    heading(level, Inline.text(table.title()));
    if (new Header(table.fields()).depth() > deepestTable) {
      headingsAndLists(table);
    } else if (!table.fields().isEmpty()) {
      new PipeTable(links).write(table, lines);
    }
    Remarks.below(table).ifPresent(remark -> lines.gap().add("*" + remark + "*"));
  }

  private void headingsAndLists(Table table) {
    int number = 0;
    for (List<Content> row : BlockWriter.watched(table.body().rows())) {
      number++;
      heading(
          table.title().isEmpty() ? level : level + 1,
          Bullet.key(row).map(links::value).filter(key -> !key.isEmpty()).orElse("Row " + number));
      lines.gap();
      Bullet.ofRow(table.fields(), row, bullet -> item(bullet, ""));
    }
  }

  @Override
  public void outline(Outline outline) {
    heading(level, Inline.text(outline.title()));
    lines.gap();
    if (outline.lines().isEmpty()) {
      lines.add("*" + Remarks.emptyOutline() + "*");
    }
    OutlineTree tree = new OutlineTree(outline);
    String anchors = "o" + ++outlines + "-";
    Bullet.ofOutline(
        outline,
        bullet -> {
          int line = bullet.line();
          String below = line < 0 ? "" : tree.descendants(line);
          String tail = below.isEmpty() ? "" : " (" + below + ")";
          if (line >= 0 && tree.isTarget(line)) {
            tail += " <a id=\"" + anchors + line + "\"></a>";
          } else if (line >= 0 && tree.line(line).openedAt() >= 0) {
            tail = " ([" + tree.pointer(line) + "](#" + anchors + tree.line(line).openedAt() + "))";
          }
          item(bullet, tail);
        });
  }

  @Override
  public void diagram(Diagram diagram) {
    heading(level, Inline.text(diagram.title()));
    if (!diagram.vertices().isEmpty()) {
      Optional<Note> warning = Mermaid.write(diagram, lines).warning();
      warning.ifPresent(warnings::add);
      warning.ifPresent(this::note);
    }
    table(diagram.table());
  }

  @Override
  public void plot(Plot plot) {
    heading(level, Inline.text(plot.title()));
    MermaidChart.write(plot, lines);
    table(plot.table());
  }

  @Override
  public void note(Note note) {
    switch (note.kind()) {
      case TEXT ->
          Remarks.paragraphs(note.text())
              .forEach(paragraph -> lines.gap().add(Inline.block(Inline.text(paragraph))));
      case QUERY -> code(Printable.of(note.text()).strip());
      default ->
          lines.gap().add("> **" + Remarks.label(note.kind()) + ":** " + Inline.text(note.text()));
    }
  }

  private void code(String query) {
    String fence = "```";
    while (query.contains(fence)) {
      fence += "`";
    }
    lines.gap().add(fence + "sparql");
    lines.add(query);
    lines.add(fence);
  }

  private void item(Bullet bullet, String tail) {
    String text = bullet.text(label -> "*" + Inline.text(label) + "*", links::value);
    // An empty item would underline the line above it as a heading.
    String shown = text.isEmpty() ? "&nbsp;" : Inline.block(text);
    lines.add("  ".repeat(bullet.depth()) + "- " + shown + tail);
  }

  private void heading(int depth, String inline) {
    if (!inline.isEmpty()) {
      lines.gap().add("#".repeat(Math.min(depth, 6)) + " " + inline);
    }
  }
}
