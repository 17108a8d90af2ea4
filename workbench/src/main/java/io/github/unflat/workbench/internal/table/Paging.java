package io.github.unflat.workbench.internal.table;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.List;

/** Cuts a document down to one page, and says in it what was cut. */
public final class Paging {
  static final int ROWS = 2_000;

  private static final int INNER_ROWS = 500;
  private static final int LINES = 30_000;

  private final int page;
  private int pages = 1;

  /** A page, counted from 1. A table with fewer pages shows its last. */
  public Paging(int page) {
    this.page = Math.max(1, page);
  }

  /** The number of pages of the longest table seen. */
  public int pages() {
    return pages;
  }

  public Document cut(Document document) {
    return new Document(document.title(), cut(document.blocks()));
  }

  private List<Block> cut(List<Block> blocks) {
    List<Block> shown = new ArrayList<>();
    for (Block block : blocks) {
      if (block instanceof Section section) {
        shown.add(new Section(section.heading(), cut(section.blocks()), section.sideBySide()));
      } else if (block instanceof Outline outline && outline.lines().size() > LINES) {
        shown.add(outline.head(LINES));
        String warning = "This shows the first %s of the outline's %s. A download has them all.";
        shown.add(
            new NoteBlock(
                Note.warning(
                    warning.formatted(
                        Wording.number(LINES), Wording.count(outline.lines().size(), "line")))));
      } else {
        shown.add(
            Parts.tableOf(block).map(table -> Parts.withTable(block, cut(table))).orElse(block));
      }
    }
    return shown;
  }

  private Table cut(Table table) {
    List<List<Content>> rows = table.body().rows();
    int count = Math.max(1, (rows.size() + ROWS - 1) / ROWS);
    pages = Math.max(pages, count);
    int from = (Math.min(page, count) - 1) * ROWS;
    int to = Math.min(rows.size(), from + ROWS);
    String range =
        "%s–%s of %s"
            .formatted(Wording.number(from + 1), Wording.number(to), Wording.number(rows.size()));
    String title =
        count == 1
            ? table.title()
            : (table.title().isEmpty() ? "Rows " : table.title() + ": ") + range;
    List<List<Content>> shown = Lists.transform(rows.subList(from, to), Paging::shortLists);
    return new Table(
        title,
        table.fields(),
        new Content.Nested(shown, table.body().omitted() + rows.size() - to));
  }

  private static List<Content> shortLists(List<Content> row) {
    return Lists.transform(
        row, content -> content instanceof Content.Nested list ? shortList(list) : content);
  }

  private static Content shortList(Content.Nested list) {
    int kept = Math.min(INNER_ROWS, list.rows().size());
    return new Content.Nested(
        Lists.transform(list.rows().subList(0, kept), Paging::shortLists),
        list.omitted() + list.rows().size() - kept);
  }
}
