package io.github.unflat.results.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Ascii;
import com.google.common.base.Enums;
import com.google.common.primitives.Ints;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.LayoutHint;
import io.github.unflat.table.internal.Trimming;
import io.github.unflat.table.internal.Unordered;
import io.github.unflat.table.internal.Wishes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The member {@code display} of a saved result: how it was laid out, sorted and named for people.
 */
final class SavedDisplay {
  private final Map<String, List<String>> lists = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, String> headings = new LinkedHashMap<>();
  private final List<int[]> lines = new ArrayList<>();

  /** Whether there is anything to record. */
  static boolean matters(Origin origin) {
    return !Wishes.of(origin).equals(Wishes.NONE)
        || origin.hint(LayoutHint.class).filter(LayoutHint::fixed).isPresent();
  }

  /**
   * Writes the member.
   *
   * @param table null for flat rows
   */
  static void write(Origin origin, @Nullable NestedTable table, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("display");
    Optional<Unordered> unordered = origin.hint(Unordered.class);
    if (unordered.isPresent()) {
      json.writeStringField("byName", unordered.get().whole() ? "all" : "lists");
    }
    Wishes wishes = Wishes.of(origin);
    write("sort", wishes.sort(), json);
    write("hide", wishes.hide(), json);
    SavedOrigin.write("headings", wishes.headings(), json);
    json.writeStringField("names", Ascii.toLowerCase(wishes.naming().name()));
    LayoutHint layout = origin.hint(LayoutHint.class).orElse(null);
    if (table != null && layout != null) {
      json.writeStringField("layout", layout.fixed() ? "fixed" : "free");
      json.writeStringField("order", layout.regrouped() ? "regrouped" : "kept");
      write("poorKeys", layout.poorKeys().stream().map(Var::getVarName).toList(), json);
      Rows rows = layout.lines();
      if (rows != null) {
        writeLines(rows, terms(table), json);
      }
    }
    json.writeEndObject();
  }

  /** Each term is written as its position among the table's own, from 1 on. */
  private static void writeLines(Rows rows, List<Node> terms, JsonGenerator json)
      throws IOException {
    Map<Node, Integer> positions = new HashMap<>();
    terms.forEach(term -> positions.put(term, positions.size() + 1));
    write("columns", Var.varNames(rows.variables()), json);
    json.writeArrayFieldStart("lines");
    for (Row row : rows.asList()) {
      int[] line =
          IntStream.range(0, row.cells().size())
              .map(column -> positions.getOrDefault(row.term(column), 0))
              .toArray();
      json.writeArray(line, 0, line.length);
    }
    json.writeEndArray();
  }

  private static void write(String member, List<String> names, JsonGenerator json)
      throws IOException {
    if (!names.isEmpty()) {
      json.writeFieldName(member);
      json.writeArray(names.toArray(String[]::new), 0, names.size());
    }
  }

  private static List<Node> terms(NestedTable table) {
    Set<Node> terms = new LinkedHashSet<>();
    table.forEachTerm((variable, term) -> terms.add(term));
    return List.copyOf(terms);
  }

  void read(JsonCursor json) throws IOException {
    json.object("\"display\"");
    for (String member = json.member(); member != null; member = json.member()) {
      switch (member) {
        case "byName", "names", "layout", "order" -> texts.put(member, json.text(member));
        case "headings" -> headings.putAll(SavedOrigin.texts(json));
        case "sort", "hide", "poorKeys", "columns" -> {
          json.array(member);
          while (json.element()) {
            lists.computeIfAbsent(member, unused -> new ArrayList<>()).add(json.text(member));
          }
        }
        case "lines" -> {
          json.array(member);
          while (json.element()) {
            json.array("a line");
            IntStream.Builder line = IntStream.builder();
            while (json.element()) {
              line.add(Ints.saturatedCast(json.count("a position")));
            }
            lines.add(line.build().toArray());
          }
        }
        default -> json.parser().skipChildren();
      }
    }
  }

  /** Gives an origin the hints that were saved. */
  Origin restore(Origin bare, @Nullable NestedTable table) {
    Wishes.Naming naming =
        Enums.getIfPresent(Wishes.Naming.class, Ascii.toUpperCase(texts.getOrDefault("names", "")))
            .or(Wishes.Naming.LABEL);
    Origin origin =
        bare.withHint(
            new Wishes(
                list("sort"),
                List.of(),
                list("hide"),
                headings,
                naming,
                Trimming.UNLIMITED,
                Trimming.UNLIMITED));
    if (texts.containsKey("byName")) {
      origin = origin.withHint(new Unordered("all".equals(texts.get("byName"))));
    }
    return table == null || !texts.containsKey("layout")
        ? origin
        : origin.withHint(
            new LayoutHint(
                "fixed".equals(texts.get("layout")),
                Set.copyOf(Var.varList(list("poorKeys"))),
                "regrouped".equals(texts.get("order")),
                lines(table)));
  }

  /** None, if the rows were edited since, so that the lines no longer stand for them. */
  private @Nullable Rows lines(NestedTable table) {
    List<Var> columns = Var.varList(list("columns"));
    if (lines.isEmpty()
        || Set.copyOf(columns).size() < columns.size()
        || !Set.copyOf(columns).equals(Set.copyOf(table.schema().variables()))) {
      return null;
    }
    Rows.Builder rows = Rows.builder(columns);
    List<Node> terms = terms(table);
    terms.forEach(rows::id);
    for (int[] line : lines) {
      if (line.length != columns.size() || Arrays.stream(line).anyMatch(id -> id > terms.size())) {
        return null;
      }
      rows.add(line);
    }
    Rows built = rows.build(Origin.unknown());
    boolean showsAll =
        lines.stream().flatMapToInt(Arrays::stream).filter(id -> id > 0).distinct().count()
            == terms.size();
    return showsAll && Difference.between(built, table).lost() == 0 ? built : null;
  }

  private List<String> list(String member) {
    return lists.getOrDefault(member, List.of());
  }
}
