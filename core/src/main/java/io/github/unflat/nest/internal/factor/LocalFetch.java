package io.github.unflat.nest.internal.factor;

import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;

/** One query for each branch, which starts from the keys that the branches before it have left. */
record LocalFetch(
    Source source, Query original, boolean distinct, Dictionary dictionary, Selectivity selectivity)
    implements Fetch {
  @Override
  public Relation solutions(Branch branch, Relation keys) {
    List<Element> elements = new ArrayList<>(branch.elements());
    if (!branch.above().isEmpty()) {
      elements.add(
          0,
          new ElementData(
              branch.above(),
              IntStream.range(0, keys.size()).mapToObj(row -> binding(keys, row)).toList()));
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
    return dictionary.encode(source.select(query), columns);
  }

  @Override
  public List<Integer> order(Branch branch) {
    return IntStream.range(0, branch.children().size())
        .boxed()
        .sorted(
            Comparator.comparing(
                branch.children()::get,
                Comparator.comparing(Branch::optional).thenComparingInt(selectivity::of)))
        .toList();
  }

  @Override
  public boolean repeatsParents() {
    return false;
  }

  private Binding binding(Relation keys, int row) {
    BindingBuilder binding = Binding.builder();
    keys.columns().forEach((variable, ids) -> binding.add(variable, dictionary.term(ids[row])));
    return binding.build();
  }
}
