package io.github.unflat.fca.internal.view;

import com.google.common.collect.ImmutableSet;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Stability;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The cells and tables that every part of a lattice's document is made of. */
final class Cells {
  private Cells() {}

  static Table table(
      String title, List<Field> fields, int size, int limit, IntFunction<List<Content>> row) {
    int kept = Math.min(size, limit);
    return new Table(
        title,
        fields,
        new Content.Nested(IntStream.range(0, kept).mapToObj(row).toList(), size - kept));
  }

  static Field listField(String name, String heading, String entry) {
    return new Field(name, heading, List.of(Field.of(entry)), false, false);
  }

  static Content list(List<Integer> positions, List<Value> values, int limit) {
    List<List<Content>> rows =
        positions.stream().limit(limit).map(at -> List.<Content>of(values.get(at))).toList();
    return new Content.Nested(rows, positions.size() - rows.size());
  }

  /** As many names as fit some letters, but at least one, and a count of two or more others. */
  static Content line(List<Integer> positions, List<Value> values, int letters) {
    StringBuilder line = new StringBuilder();
    int named = 0;
    for (; named < positions.size(); named++) {
      String name = values.get(positions.get(named)).fullText();
      if (named > 0 && named < positions.size() - 1 && line.length() + name.length() > letters) {
        break;
      }
      line.append(named > 0 ? ", " : "").append(name);
    }
    int more = positions.size() - named;
    return positions.isEmpty()
        ? Content.EMPTY
        : Value.text(line + (more > 0 ? " and " + Wording.number(more) + " more" : ""));
  }

  /** A list may be cut, and what is new in a concept says the most about it. */
  static List<Integer> ownAttributesFirst(Concept concept) {
    return ImmutableSet.<Integer>builder()
        .addAll(concept.ownAttributes())
        .addAll(concept.intent())
        .build()
        .asList();
  }

  static Value stability(Concept concept) {
    Stability stability = concept.stability();
    return stability.isExact()
        ? Value.number(new BigDecimal(stability.toString()))
        : Value.text(stability.toString());
  }

  /** The number is the concept's index in the JSON export. */
  static String name(Concept concept) {
    return "C" + concept.index();
  }
}
