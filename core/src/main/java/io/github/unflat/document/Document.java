package io.github.unflat.document;

import io.github.unflat.Note;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A title and a list of blocks. */
public record Document(String title, List<Block> blocks) {
  public Document {
    blocks = List.copyOf(blocks);
  }

  /**
   * A nested table with readable names, then its notes and its query. Lists that show no structure
   * become plain columns, and rows whose order means nothing are sorted by name.
   */
  public static Document of(NestedTable table) {
    return TableDocuments.of(table);
  }

  /** A flat table with readable names, then its notes and its query. */
  public static Document of(Rows rows) {
    return TableDocuments.of(rows);
  }

  /** The same blocks under another title. */
  public Document titled(String newTitle) {
    return new Document(newTitle, blocks);
  }

  /** The same document with more notes at its end. */
  public Document withNotes(Collection<Note> notes) {
    List<Block> all = new ArrayList<>(blocks);
    notes.forEach(note -> all.add(new NoteBlock(note)));
    return new Document(title, all);
  }

  /** The same document with each note changed, those in sections included. */
  public Document mapNotes(UnaryOperator<Note> change) {
    return new Document(title, mapNotes(blocks, change));
  }

  private static List<Block> mapNotes(List<Block> blocks, UnaryOperator<Note> change) {
    List<Block> changed = new ArrayList<>();
    for (Block block : blocks) {
      if (block instanceof Section section) {
        changed.add(
            new Section(
                section.heading(), mapNotes(section.blocks(), change), section.sideBySide()));
      } else {
        changed.add(
            block instanceof NoteBlock note ? new NoteBlock(change.apply(note.note())) : block);
      }
    }
    return changed;
  }

  /** Every block in reading order, each section followed by what it holds. */
  public Stream<Block> walk() {
    return walk(blocks);
  }

  private static Stream<Block> walk(List<Block> blocks) {
    return blocks.stream()
        .flatMap(
            block ->
                block instanceof Section section
                    ? Stream.concat(Stream.of(block), walk(section.blocks()))
                    : Stream.of(block));
  }

  /** Every note, those in sections included. */
  public List<Note> notes() {
    return walk()
        .filter(NoteBlock.class::isInstance)
        .map(block -> ((NoteBlock) block).note())
        .toList();
  }
}
