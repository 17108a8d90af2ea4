package io.github.unflat.fca.internal.scaling;

import io.github.unflat.Note;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** The scale of each column: the user's, an automatic one, or the nominal one with some advice. */
public final class ScaleChoice {
  private static final int FEW_VALUES = 16;

  private final Map<Var, Scaling.Method> methods = new LinkedHashMap<>();
  private final List<Var> measures = new ArrayList<>();
  private final List<Var> identifiers = new ArrayList<>();
  private final boolean automatic;
  private final boolean onlyMarks;

  public ScaleChoice(
      Map<Var, Map<Node, IntArrayList>> columns,
      Map<Var, Scaling.Method> given,
      boolean automatic) {
    this.automatic = automatic;
    onlyMarks = given.isEmpty() && holdsOnlyMarks(columns.values());
    columns.forEach(
        (column, holders) -> {
          ColumnKind kind =
              given.containsKey(column) ? ColumnKind.GROUPING : ColumnKind.of(column, holders);
          if (kind != ColumnKind.GROUPING) {
            (kind == ColumnKind.MEASURE ? measures : identifiers).add(column);
          }
          if (!automatic || kind == ColumnKind.GROUPING) {
            methods.put(column, given.getOrDefault(column, Scaling.Method.NOMINAL));
          } else if (kind == ColumnKind.MEASURE) {
            methods.put(column, Scaling.Method.quantiles(holders.size() < FEW_VALUES ? 3 : 4));
          }
        });
  }

  private static boolean holdsOnlyMarks(Collection<Map<Node, IntArrayList>> columns) {
    Supplier<Stream<Optional<Boolean>>> marks =
        () ->
            columns.stream()
                .flatMap(holders -> holders.keySet().stream())
                .map(term -> CrossTableCsv.mark(Value.of(term).text()));
    return marks.get().allMatch(Optional::isPresent)
        && marks.get().anyMatch(Optional.of(false)::equals);
  }

  /** The columns that give attributes, in order. */
  public Map<Var, Scaling.Method> methods() {
    return methods;
  }

  public List<Note> notes() {
    List<String> notes = new ArrayList<>();
    if (!measures.isEmpty()) {
      notes.add(
          automatic
              ? "The values of %s are grouped into ranges.".formatted(Wording.list(measures))
              : "Few values of %s are shared, so they give about one concept for each row. Ranges would group them: try --scale auto, or --scale %s=bins:4."
                  .formatted(Wording.list(measures), measures.get(0).getVarName()));
    }
    if (!identifiers.isEmpty()) {
      String names = Wording.list(identifiers);
      notes.add(
          automatic
              ? "The values of %s are left out: hardly any is shared, so they only identify objects. To keep them, add --scale %s=nominal."
                  .formatted(names, identifiers.get(0).getVarName())
              : "The values of %s are hardly shared and only identify objects, so they give one concept for each. To leave them out, try --scale auto."
                  .formatted(names));
    }
    if (onlyMarks) {
      notes.add(
          "The table holds only values such as 0 and 1, and each 0 became an attribute too. If it is a cross table, give its file with --context.");
    }
    return notes.stream().map(Note::info).toList();
  }
}
