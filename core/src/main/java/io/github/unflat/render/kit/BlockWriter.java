package io.github.unflat.render.kit;

import com.google.common.collect.Iterators;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Block;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import java.io.IOException;
import java.util.List;

/** One format's way to write each kind of block. */
public interface BlockWriter {
  /** Writes a table, and then what {@link Remarks#below} says about it. */
  void table(Table table) throws IOException;

  /** Writes an outline. */
  void outline(Outline outline) throws IOException;

  /** Writes a note. Its text is plain, and must be escaped. */
  void note(Note note) throws IOException;

  /** Writes a heading, and then passes the blocks of the section to {@link #write}. */
  void section(Section section) throws IOException;

  /** A format that cannot draw shows the table. */
  default void diagram(Diagram diagram) throws IOException {
    table(titled(diagram.table(), diagram.title()));
  }

  /** A format that cannot draw shows the table. */
  default void plot(Plot plot) throws IOException {
    table(titled(plot.table(), plot.title()));
  }

  /** Passes each block, in order, to the method for its kind. */
  default void write(List<Block> blocks) throws IOException {
    for (Block block : blocks) {
      if (block instanceof Table table) {
        table(table);
      } else if (block instanceof Outline outline) {
        outline(outline);
      } else if (block instanceof Diagram diagram) {
        diagram(diagram);
      } else if (block instanceof Plot plot) {
        plot(plot);
      } else if (block instanceof Section section) {
        section(section);
      } else {
        note(((NoteBlock) block).note());
      }
    }
  }

  /** The rows, reporting progress as they are walked, so that writing can be cancelled. */
  static <T> Iterable<T> watched(Iterable<T> rows) {
    return () -> {
      long[] done = {0};
      return Iterators.transform(
          rows.iterator(),
          row -> {
            if (++done[0] % 1024 == 0) {
              Progress.report("rows written", done[0]);
            }
            return row;
          });
    };
  }

  private static Table titled(Table table, String title) {
    return table.title().isEmpty() ? new Table(title, table.fields(), table.body()) : table;
  }
}
