package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Multiset;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;

/** One query for each branch, which starts from the keys that the branches before it have left. */
final class LocalFetch implements Fetch {
  private final Source source;
  private final Query original;
  private final boolean distinct;

  LocalFetch(Source source, Query original, boolean distinct) {
    this.source = source;
    this.original = original;
    this.distinct = distinct;
  }

  @Override
  public Map<List<Cell>, Multiset<List<Cell>>> solutions(Branch branch, Set<List<Cell>> keys) {
    List<Element> elements = new ArrayList<>(branch.elements());
    if (!branch.above().isEmpty()) {
      elements.add(
          0,
          new ElementData(
              branch.above(), keys.stream().map(tuple -> binding(branch.above(), tuple)).toList()));
    }
    List<Var> columns = Stream.concat(branch.above().stream(), branch.columns().stream()).toList();
    Query query =
        Patterns.select(
            columns.isEmpty()
                ? List.of(Patterns.fresh("none", Planner.variables(branch.conjuncts())))
                : columns,
            Patterns.group(elements),
            original);
    query.setDistinct(distinct);
    Rows rows = source.select(query);
    return Fetch.group(rows, rows.asList(), branch);
  }

  private static Binding binding(List<Var> variables, List<Cell> tuple) {
    BindingBuilder binding = Binding.builder();
    for (int i = 0; i < tuple.size(); i++) {
      binding.add(variables.get(i), ((Cell.Term) tuple.get(i)).node());
    }
    return binding.build();
  }
}
