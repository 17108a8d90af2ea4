package io.github.unflat.fca;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.fca.internal.scaling.ManyValuedContext;
import io.github.unflat.fca.internal.scaling.ScaleChoice;
import io.github.unflat.fca.internal.scaling.Scaling;
import io.github.unflat.fca.internal.search.SortedInts;
import io.github.unflat.internal.Variables;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/**
 * Turns a result into a formal context: the values of one column are the objects, and those of the
 * others give their attributes. Immutable.
 *
 * <pre>{@code
 * FormalContext context = ViewBy.variable("museum").scale("founded", Scale.bins(4)).context(rows);
 * }</pre>
 *
 * <p>An unbound cell gives no attribute. Terms that would have one name get the term appended.
 */
public final class ViewBy {
  /** An ordinal scale over many values fills half of a large square. */
  private static final long MOST_CROSSES = 40_000_000;

  private final Optional<String> variable;
  private final Map<String, Scale> scales;
  private final boolean choosesScales;

  private ViewBy(Optional<String> variable, Map<String, Scale> scales, boolean choosesScales) {
    this.choosesScales = choosesScales;
    this.variable = variable;
    this.scales = scales;
  }

  /** By the variable after the query's {@code VIEW BY}, or else by the first column. */
  public static ViewBy automatic() {
    return new ViewBy(Optional.empty(), Map.of(), false);
  }

  /** By this column, named with or without its question mark. */
  public static ViewBy variable(String name) {
    return new ViewBy(Optional.of(name), Map.of(), false);
  }

  /** With another scale than the nominal one for a column. */
  public ViewBy scale(String column, Scale scale) {
    return new ViewBy(
        variable,
        ImmutableMap.<String, Scale>builder().putAll(scales).put(column, scale).buildKeepingLast(),
        choosesScales);
  }

  /**
   * With a choice for each column that has no scale of its own: numbers and dates that nearly all
   * differ are grouped into ranges, and values that only identify an object are left out.
   */
  public ViewBy scaleAutomatically() {
    return new ViewBy(variable, scales, true);
  }

  public FormalContext context(Rows rows) {
    return context(Input.of(rows));
  }

  /** The context of a query's answers. Where the query allows it, the flat rows are never built. */
  public FormalContext context(Input input) {
    return labelled(input).context();
  }

  LabelledContext labelled(Input input) {
    Var key = key(input);
    Map<Var, Scaling.Method> chosen = new HashMap<>();
    scales.forEach((column, scale) -> chosen.put(input.variable(column), scale.method()));
    if (chosen.containsKey(key)) {
      throw new UsageException(
          key + " gives the objects, so it takes no scale. View by another column.");
    }
    ManyValuedContext values = ManyValuedContext.of(input, key);
    ScaleChoice choice = new ScaleChoice(values.holders, chosen, choosesScales);
    values.holders.keySet().retainAll(choice.methods().keySet());
    Names names = values.names;
    names.prefetch(
        Stream.concat(Stream.of(values.objects), values.holders.values().stream())
            .flatMap(terms -> terms.keySet().stream())
            .toList());
    List<Value> objects = List.copyOf(names.values(values.objects.keySet()).values());
    List<Scaling.Attribute> attributes = new ArrayList<>();
    IntArrayList[] rows = new IntArrayList[objects.size()];
    Arrays.setAll(rows, object -> new IntArrayList());
    long crosses = 0;
    for (Map.Entry<Var, Map<Node, IntArrayList>> column : values.holders.entrySet()) {
      Scaling scaling =
          new Scaling(
              column.getKey().getVarName(),
              names.values(column.getValue().keySet()),
              requireNonNull(choice.methods().get(column.getKey())));
      crosses += crosses(column.getValue(), scaling);
      if (crosses > MOST_CROSSES && chosen.containsKey(column.getKey())) {
        throw new UnflatException(
            "%s has too many values for an ordinal scale. Try --scale %s=bins:10."
                .formatted(column.getKey(), column.getKey().getVarName()));
      }
      mark(column.getValue(), scaling, attributes.size(), rows);
      attributes.addAll(scaling.attributes());
      values.notes.addAll(scaling.notes());
    }
    values.notes.addAll(choice.notes());
    FormalContext context =
        new FormalContext(
            Lists.transform(objects, Scaling::uniqueName),
            Lists.transform(attributes, Scaling.Attribute::name),
            Stream.of(rows).map(row -> SortedInts.of(row.toIntArray())).toArray(int[][]::new));
    return new LabelledContext(
        context,
        names.title(key),
        names.heading(key),
        objects,
        Lists.transform(attributes, Scaling.Attribute::value),
        values.allNotes(),
        readable(names));
  }

  private static Function<Collection<Node>, Map<Node, Value>> readable(Names names) {
    Supplier<Names> forPeople = Suppliers.memoize(names::forPeople);
    return terms -> forPeople.get().values(terms);
  }

  void checkScales(List<Var> columns) {
    scales.keySet().forEach(column -> Variables.named(column, columns));
  }

  Var key(Input input) {
    List<Var> variables = input.variables();
    if (variables.isEmpty()) {
      throw new UnflatException(
          "The result has no columns, so it has no objects. Select a variable.");
    }
    return variable
        .or(() -> input.query().flatMap(SelectQuery::viewBy).map(Var::getVarName))
        .map(input::variable)
        .orElse(variables.get(0));
  }

  private static long crosses(Map<Node, IntArrayList> holders, Scaling scaling) {
    long crosses = 0;
    for (Map.Entry<Node, IntArrayList> value : holders.entrySet()) {
      for (Scaling.Run run : scaling.runsOf(value.getKey())) {
        crosses += (long) (run.to() - run.from()) * value.getValue().size();
      }
    }
    return crosses;
  }

  private static void mark(
      Map<Node, IntArrayList> holders, Scaling scaling, int offset, IntArrayList[] rows) {
    holders.forEach(
        (value, objects) -> {
          for (Scaling.Run run : scaling.runsOf(value)) {
            for (int object : objects.toIntArray()) {
              for (int attribute = run.from(); attribute < run.to(); attribute++) {
                rows[object].add(offset + attribute);
              }
            }
          }
        });
  }
}
