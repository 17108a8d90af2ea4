package io.github.unflat.document.internal;

import static java.util.Objects.requireNonNull;

import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** How the terms of each column of one table are shown. A column is named when it is first read. */
public final class ShownValues {
  private final Names names;
  private final Map<Var, Set<Node>> terms;
  private final Map<Var, Map<Node, Value>> values = new HashMap<>();

  private ShownValues(Names names, Map<Var, Set<Node>> terms) {
    this.names = names;
    this.terms = terms;
  }

  public static ShownValues of(NestedTable table) {
    Map<Var, Set<Node>> terms = new LinkedHashMap<>();
    table.forEachTerm(
        (variable, term) ->
            terms.computeIfAbsent(variable, unused -> new LinkedHashSet<>()).add(term));
    return new ShownValues(Names.of(table).forPeople(), terms);
  }

  public static ShownValues of(Rows rows) {
    Map<Var, Set<Node>> terms = new LinkedHashMap<>();
    for (int column = 0; column < rows.variables().size(); column++) {
      Set<Node> distinct = new LinkedHashSet<>();
      BitSet seen = new BitSet();
      for (int id : rows.ids(column)) {
        if (id != Rows.UNBOUND && !seen.get(id)) {
          seen.set(id);
          distinct.add(rows.term(id));
        }
      }
      terms.put(rows.variables().get(column), distinct);
    }
    return new ShownValues(Names.of(rows).forPeople(), terms);
  }

  /**
   * Names every column now, with one look-up of labels. The values may then be read by any thread.
   */
  public ShownValues all() {
    names.prefetch(terms.values().stream().flatMap(Set::stream).toList());
    terms.keySet().forEach(this::column);
    return this;
  }

  public Names names() {
    return names;
  }

  /** The value of each term of a column. */
  public Map<Node, Value> column(Var variable) {
    return terms.containsKey(variable)
        ? values.computeIfAbsent(variable, unused -> names.values(variable, terms.get(variable)))
        : Map.of();
  }

  Value of(Var variable, Node term) {
    return requireNonNull(column(variable).get(term));
  }
}
