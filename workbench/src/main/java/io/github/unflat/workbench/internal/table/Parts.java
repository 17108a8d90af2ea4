package io.github.unflat.workbench.internal.table;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tables and pictures of a document. Each has the number that its table has in the page. */
public final class Parts {
  /**
   * A table, alone or below its picture.
   *
   * @param title what tells it from the others
   * @param notes those of its own section and of the ones around it
   */
  public record Part(String title, Block block, Table table, List<Note> notes) {
    public boolean isPicture() {
      return !(block instanceof Table);
    }
  }

  /**
   * A column, as the page is told of it.
   *
   * @param path the positions that lead to it from an outer row, such as 2.0
   */
  public record Column(String path, String name, String heading, boolean list) {}

  private Parts() {}

  public static List<Part> of(Document document) {
    List<Part> parts = new ArrayList<>();
    collect(document.blocks(), "", List.of(), parts);
    return parts;
  }

  public static Part numbered(Document document, int number) {
    List<Part> parts = of(document);
    if (number >= parts.size()) {
      throw new UsageException("this view no longer has that table. Run it again.");
    }
    return parts.get(number);
  }

  private static void collect(
      List<Block> blocks, String heading, List<Note> outer, List<Part> parts) {
    List<Note> notes = new ArrayList<>(outer);
    for (Block block : blocks) {
      if (block instanceof NoteBlock note) {
        notes.add(note.note());
      }
    }
    for (Block block : blocks) {
      if (block instanceof Section section) {
        collect(section.blocks(), joined(heading, section.heading()), notes, parts);
      }
      tableOf(block)
          .ifPresent(
              table -> parts.add(new Part(joined(heading, table.title()), block, table, notes)));
    }
  }

  private static String joined(String outer, String inner) {
    return outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + ": " + inner;
  }

  static Optional<Table> tableOf(Block block) {
    if (block instanceof Diagram diagram) {
      return Optional.of(diagram.table());
    } else if (block instanceof Plot plot) {
      return Optional.of(plot.table());
    }
    return block instanceof Table table ? Optional.of(table) : Optional.empty();
  }

  /** The same picture above another table, or else just that table. */
  static Block withTable(Block block, Table table) {
    if (block instanceof Diagram d) {
      return new Diagram(
          d.title(), d.tagHeading(), d.tags(), d.itemHeading(), d.items(), d.vertices(), table);
    }
    return block instanceof Plot plot ? plot.with(plot.points(), table) : table;
  }

  /** The columns at every level, each list before its own. */
  public static List<Column> columns(Table table) {
    return columns(table.fields(), "");
  }

  private static List<Column> columns(List<Field> fields, String above) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      columns.add(new Column(above + i, field.name(), field.heading(), field.isNested()));
      columns.addAll(columns(field.fields(), above + i + "."));
    }
    return columns;
  }
}
