package io.github.unflat.diff;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import io.github.unflat.internal.Cuts;
import io.github.unflat.internal.TripleTerms;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** One of the two results, nested. Its flat rows are built only where its shape does not do. */
final class Side {
  private final NestedTable table;
  private final boolean sliced;

  Side(Input input, List<String> order) {
    NestedTable nested = input.nest(Nesting.automatic().order(order));
    sliced = nested.origin().notes().stream().anyMatch(Cuts::isSlice);
    if (sliced || input.query().filter(SelectQuery::hasTableAggregates).isPresent()) {
      // Such a table may stand for more rows than there were, or repeat a variable.
      Rows rows = input.rows();
      NestedTable exact =
          Nesting.automatic()
              .order(order.isEmpty() ? List.of(rows.variables().get(0).getVarName()) : order)
              .apply(comparable(rows));
      nested =
          new NestedTable(
              exact.schema(), new Cell.Table(exact.rows(), nested.omitted()), nested.origin());
    }
    table = nested;
  }

  NestedTable table() {
    return table;
  }

  /** Whether the query's own LIMIT or OFFSET has left rows out. */
  boolean isSliced() {
    return sliced;
  }

  /** Why it lacks rows that its query would give, if it does. */
  Optional<String> cut() {
    return Cuts.lost(table.origin().notes());
  }

  /** The variable of its outer rows. A query whose parts are not joined has none. */
  @Nullable Var key() {
    boolean unjoined =
        table.origin().query().isPresent()
            && table.schema().columns().stream()
                .findFirst()
                .filter(Column.Table.class::isInstance)
                .isPresent();
    return unjoined ? null : Iterables.getFirst(table.schema().variables(), null);
  }

  boolean hasBlankNodes() {
    boolean[] found = {false};
    table.forEachTerm(
        (variable, term) -> found[0] |= TripleTerms.parts(term).anyMatch(Node::isBlank));
    return found[0];
  }

  /** Its rows, in parts that between them have one row for each value of a key. */
  List<Listing> keyedBy(@Nullable Var key) {
    Listing whole = new Listing(table.schema(), table.rows());
    int column = whole.column(key);
    if (whole.isKeyedBy(key)) {
      return List.of(whole);
    } else if (column < 0) {
      return List.of(nestedAgain(table.rows(), key));
    }
    // Blank nodes count as one, so their rows must be merged. The others can stay as they are.
    Function<Row, Optional<Node>> name =
        row -> Optional.ofNullable(Listing.comparable(row.term(column)));
    Multiset<Optional<Node>> counts = HashMultiset.create(table.rows().stream().map(name).toList());
    return List.of(
        new Listing(
            table.schema(),
            table.rows().stream().filter(row -> counts.count(name.apply(row)) == 1).toList()),
        nestedAgain(
            table.rows().stream().filter(row -> counts.count(name.apply(row)) > 1).toList(), key));
  }

  private Listing nestedAgain(List<Row> some, @Nullable Var key) {
    Rows rows =
        comparable(
            new NestedTable(table.schema(), new Cell.Table(some, 0), Origin.unknown()).flatten());
    NestedTable nested =
        Nesting.automatic().order(Stream.ofNullable(key).map(Var::getVarName).toList()).apply(rows);
    Listing listing = new Listing(nested.schema(), nested.rows());
    if (listing.isKeyedBy(key)) {
      return listing;
    }
    List<Column> columns = new ArrayList<>(Stream.ofNullable(key).map(Column.Term::new).toList());
    columns.add(
        new Column.Table(
            "",
            Schema.flat(
                rows.variables().stream().filter(variable -> !variable.equals(key)).toList())));
    NestedTable grouped = Nesting.automatic().schema(new Schema(columns)).apply(rows);
    return new Listing(grouped.schema(), grouped.rows());
  }

  /** The same rows with one blank node for all, and without a query that could shape them. */
  private static Rows comparable(Rows rows) {
    Rows.Builder copy = Rows.builder(rows.variables());
    for (int row = 0; row < rows.size(); row++) {
      int[] ids = new int[rows.variables().size()];
      for (int column = 0; column < ids.length; column++) {
        ids[column] = copy.id(Listing.comparable(rows.get(row, column)));
      }
      copy.add(ids);
    }
    return copy.build(Origin.unknown());
  }
}
