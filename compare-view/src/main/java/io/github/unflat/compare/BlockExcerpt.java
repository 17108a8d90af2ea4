package io.github.unflat.compare;

import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Table;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.List;

/** The start of a block, with a count of what is left out. */
final class BlockExcerpt {
  private static final int LINES_FOR_A_ROW = 10;

  private BlockExcerpt() {}

  static List<Block> of(Block block, int rows) {
    List<Block> blocks = new ArrayList<>();
    if (block instanceof Table table) {
      blocks.add(head(table, rows));
    } else if (block instanceof Diagram diagram) {
      blocks.add(
          new Diagram(
              diagram.title(),
              diagram.tagHeading(),
              diagram.tags(),
              diagram.itemHeading(),
              diagram.items(),
              diagram.vertices(),
              head(diagram.table(), rows)));
    } else if (block instanceof Outline outline
        && outline.lines().size() > (long) rows * LINES_FOR_A_ROW) {
      int kept = rows * LINES_FOR_A_ROW;
      blocks.add(outline.head(kept));
      blocks.add(
          new NoteBlock(
              Note.warning(
                  "Showing the first "
                      + Wording.number(kept)
                      + " of "
                      + Wording.count(outline.lines().size(), "line")
                      + " (--limit).")));
    } else {
      blocks.add(block);
    }
    return blocks;
  }

  private static Table head(Table table, int rows) {
    List<List<Content>> kept = table.body().rows().stream().limit(rows).toList();
    return new Table(
        table.title(),
        table.fields(),
        new Content.Nested(
            kept, table.body().omitted() + table.body().rows().size() - kept.size()));
  }
}
