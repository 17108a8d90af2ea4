package io.github.unflat.fca.internal.view;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which object has which attribute: as crosses where those fit a page, and otherwise as lists. */
record ContextTable(LabelledContext labelled) {
  private static final String TITLE = "Context";
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_CELLS = 4_000;
  private static final int FEW_COLUMNS = 12;
  private static final int LINES_ON_A_SCREEN = 30;
  private static final int LETTERS_ON_A_SCREEN = 120;
  private static final Value CROSS = Value.text("×");

  Table whole(int limit) {
    int width = labelled.attributes().size();
    if (width <= FEW_COLUMNS
        || (width <= MOST_COLUMNS && (long) width * labelled.objects().size() <= MOST_CELLS)) {
      return objectsDown(limit);
    }
    return Cells.table(
        TITLE,
        List.of(
            side(labelled.objectHeading()),
            Cells.listField("attributes", "attributes", "attribute")),
        labelled.objects().size(),
        limit,
        object ->
            List.of(
                labelled.objects().get(object),
                Cells.list(
                    labelled.context().attributesOf(object),
                    labelled.attributes(),
                    Integer.MAX_VALUE)));
  }

  /** The crosses, if they fit a screen of text one way round or the other. */
  Optional<Table> onAScreen() {
    if (fits(labelled.objects(), labelled.attributes())) {
      return Optional.of(objectsDown(LINES_ON_A_SCREEN));
    }
    return fits(labelled.attributes(), labelled.objects())
        ? Optional.of(
            crosses(
                "attribute",
                labelled.attributes(),
                labelled.objects(),
                (attribute, object) -> labelled.context().has(object, attribute),
                LINES_ON_A_SCREEN))
        : Optional.empty();
  }

  private static boolean fits(List<Value> down, List<Value> across) {
    return !down.isEmpty()
        && down.size() <= LINES_ON_A_SCREEN
        && down.stream().mapToLong(ContextTable::letters).max().orElse(0)
                + across.stream().mapToLong(ContextTable::letters).sum()
            <= LETTERS_ON_A_SCREEN;
  }

  private static int letters(Value name) {
    return name.fullText().length() + 3;
  }

  private Table objectsDown(int limit) {
    return crosses(
        labelled.objectHeading(),
        labelled.objects(),
        labelled.attributes(),
        labelled.context()::has,
        limit);
  }

  private static Table crosses(
      String heading,
      List<Value> down,
      List<Value> across,
      BiPredicate<Integer, Integer> has,
      int limit) {
    List<Field> fields = new ArrayList<>(List.of(side(heading)));
    for (Value name : across) {
      fields.add(new Field("attribute" + fields.size(), name.fullText(), List.of(), false, false));
    }
    return Cells.table(
        TITLE,
        fields,
        down.size(),
        limit,
        line -> {
          List<Content> row = new ArrayList<>(List.of(down.get(line)));
          IntStream.range(0, across.size())
              .forEach(at -> row.add(has.test(line, at) ? CROSS : Content.EMPTY));
          return row;
        });
  }

  private static Field side(String heading) {
    return new Field("object", heading, List.of(), false, false);
  }
}
