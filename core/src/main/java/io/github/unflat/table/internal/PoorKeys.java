package io.github.unflat.table.internal;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Streams;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;

/**
 * Finds the keys whose lists gather things that have nothing to do with each other: two boats with
 * the same count, or two people with the same first name.
 */
final class PoorKeys {
  private static final int SAMPLE = 200;

  private final ColumnRoles roles;
  private final DataFacts facts;
  private final List<Var> selected;
  private final Set<Var> found = new LinkedHashSet<>();

  private PoorKeys(NestedTable table) {
    roles = new ColumnRoles(table.origin().query());
    facts = DataFacts.of(table.origin().labels());
    selected = table.schema().variables();
  }

  static Set<Var> of(NestedTable table) {
    PoorKeys keys = new PoorKeys(table);
    keys.visit(table.schema(), table.rows());
    return keys.found;
  }

  private void visit(Schema schema, Iterable<Row> rows) {
    if (schema.depth() > 1
        && schema.columns().get(0) instanceof Column.Term key
        && isPoor(key.variable(), rows)) {
      found.add(key.variable());
    }
    for (int i = 0; i < schema.columns().size(); i++) {
      int column = i;
      if (schema.columns().get(i) instanceof Column.Table list) {
        visit(
            list.schema(), FluentIterable.from(rows).transformAndConcat(row -> row.table(column)));
      }
    }
  }

  private boolean isPoor(Var key, Iterable<Row> rows) {
    if (roles.isAggregate(key)) {
      return true;
    }
    List<TriplePath> triples = roles.ofHiddenSubjects(key, selected);
    if (triples.isEmpty()) {
      return false;
    }
    List<Node> gathering =
        Streams.stream(rows)
            .filter(PoorKeys::hasLongList)
            .flatMap(row -> Stream.ofNullable(row.term(0)))
            .limit(SAMPLE)
            .toList();
    if (gathering.isEmpty() || !gathering.stream().allMatch(Node::isLiteral)) {
      return false;
    }
    // The data tells whether a value stands for one subject. Failing that, the property's name
    // does.
    return triples.stream()
        .allMatch(
            triple ->
                2 * gathering.stream().filter(value -> isShared(triple, value)).count()
                    >= gathering.size());
  }

  private boolean isShared(TriplePath triple, Node value) {
    Optional<Boolean> known =
        triple.isTriple() && triple.getPredicate().isURI()
            ? facts.isShared(triple.getPredicate(), value)
            : Optional.empty();
    return known.orElseGet(() -> !ColumnRoles.identifies(triple));
  }

  private static boolean hasLongList(Row row) {
    return row.cells().stream()
        .anyMatch(cell -> cell instanceof Cell.Table list && list.rows().size() > 1);
  }
}
