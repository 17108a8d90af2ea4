package io.github.unflat.workbench.internal.table;

import com.google.common.base.Splitter;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.internal.ContentPicking;
import io.github.unflat.internal.Cuts;
import io.github.unflat.internal.Wording;
import io.github.unflat.workbench.internal.http.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sorts and filters the whole tables of a view that has no options for that, before they are cut
 * into pages. A request says {@code lattice-1.sort=2:desc} and {@code lattice-1.filter=word}, with
 * the number of the table and the path of the column.
 */
public final class Arrangement {
  private final Form form;
  private final String view;
  private int tables;

  private Arrangement(Form form, String view) {
    this.form = form;
    this.view = view;
  }

  public static Document apply(Form form, String view, Document document) {
    return new Document(document.title(), new Arrangement(form, view).arrange(document.blocks()));
  }

  private List<Block> arrange(List<Block> blocks) {
    List<Block> arranged = new ArrayList<>();
    // Notes come last, since tables that follow a diagram are shown as its tabs.
    List<Note> notes = new ArrayList<>();
    // A view that stops at a limit may not know how many rows it has left out, and only says so.
    boolean cut = Cuts.lost(new Document("", blocks).notes()).isPresent();
    for (Block block : blocks) {
      Optional<Table> table = Parts.tableOf(block);
      if (block instanceof Section section) {
        arranged.add(
            new Section(section.heading(), arrange(section.blocks()), section.sideBySide()));
      } else {
        arranged.add(
            table.isEmpty() ? block : Parts.withTable(block, arrange(table.get(), cut, notes)));
      }
    }
    notes.forEach(note -> arranged.add(new NoteBlock(note)));
    return arranged;
  }

  private Table arrange(Table table, boolean cut, List<Note> notes) {
    String scope = view + "-" + tables++;
    String name = table.title().isEmpty() ? "the table" : Wording.quote(table.title());
    Content.Nested rows = table.body();
    List<String> words = form.all(scope + ".filter");
    if (!words.isEmpty()) {
      rows = ContentPicking.filter(rows, words);
      notes.add(
          Note.info(
              "The filter %s keeps %s of %s in %s."
                  .formatted(
                      Wording.quote(String.join(" ", words)),
                      Wording.number(rows.rows().size()),
                      Wording.count(table.body().rows().size(), "row"),
                      name)));
    }
    List<String> paths = Parts.columns(table).stream().map(Parts.Column::path).toList();
    for (String sort : form.all(scope + ".sort")) {
      String path = sort.replaceFirst(":desc$", "");
      if (paths.contains(path)) {
        rows =
            ContentPicking.sort(
                rows,
                Splitter.on('.').splitToStream(path).map(Integer::valueOf).toList(),
                !path.equals(sort));
      }
    }
    boolean looksInLists =
        !words.isEmpty() || form.all(scope + ".sort").stream().anyMatch(sort -> sort.contains("."));
    if ((looksInLists || form.has(scope + ".sort")) && (cut || table.body().omitted() > 0)) {
      notes.add(
          Note.warning(
              "This view has left rows out of "
                  + name
                  + ". Sorting and filtering do not see them."));
    } else if (looksInLists && isCut(table.body())) {
      notes.add(
          Note.warning(
              "This view has left out the ends of long lists in "
                  + name
                  + ". Sorting and filtering do not see them."));
    }
    return new Table(table.title(), table.fields(), rows);
  }

  static boolean isCut(Content content) {
    return content instanceof Content.Nested list
        && (list.omitted() > 0
            || list.rows().stream().flatMap(List::stream).anyMatch(Arrangement::isCut));
  }
}
