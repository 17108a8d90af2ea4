package io.github.unflat.cli;

import com.google.common.base.Suppliers;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A presentation with the user's title, or without its query. Its document is made once. */
final class Retouched implements Presentation {
  private final Presentation original;
  private final Supplier<Document> document;
  private final Supplier<Document> brief;

  Retouched(Presentation original, @Nullable String title, boolean withoutQuery) {
    this.original = original;
    UnaryOperator<Document> retouch =
        made ->
            new Document(
                title == null ? made.title() : title,
                withoutQuery ? withoutQuery(made.blocks()) : made.blocks());
    this.document = Suppliers.memoize(() -> retouch.apply(original.document()));
    this.brief = Suppliers.memoize(() -> retouch.apply(original.brief()));
  }

  private static List<Block> withoutQuery(List<Block> blocks) {
    return blocks.stream()
        .filter(
            block -> !(block instanceof NoteBlock note && note.note().kind() == Note.Kind.QUERY))
        .map(
            block ->
                block instanceof Section section
                    ? new Section(
                        section.heading(), withoutQuery(section.blocks()), section.sideBySide())
                    : block)
        .toList();
  }

  @Override
  public Document document() {
    return document.get();
  }

  @Override
  public Document brief() {
    return brief.get();
  }

  @Override
  public List<Note> notes() {
    return original.notes();
  }

  @Override
  public Map<String, Object> stats() {
    return original.stats();
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    return original.export(format, out);
  }
}
