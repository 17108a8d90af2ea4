package io.github.unflat.diff;

import static java.util.Objects.requireNonNull;

import io.github.unflat.document.Change;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;

/** How one level of two results is compared, and the columns that its differences take. */
sealed interface Level permits KeyedLevel, TupleLevel {
  /** The column that says what became of each row. */
  Var CHANGE = Var.alloc("change");

  /** The schema of each list that it gives: one, or one for each alternative. */
  List<Schema> schemas();

  /** The rows that differ, for each of those lists. */
  List<List<Row>> compare(List<Listing> before, List<Listing> after, Set<Change> wanted);

  /** Keyed if all the lists of both sides have the same key and lists below it; else flat. */
  static Level of(List<Var> variables, List<Listing> all) {
    Optional<Var> key =
        all.stream()
            .filter(listing -> listing.schema().depth() > 1)
            .map(listing -> listing.schema().columns().get(0))
            .filter(Column.Term.class::isInstance)
            .map(column -> ((Column.Term) column).variable())
            .findFirst();
    return key.isPresent() && all.stream().allMatch(listing -> listing.isKeyedBy(key.get()))
        ? new KeyedLevel(key.get(), variables, all)
        : new TupleLevel(variables, all);
  }

  static Cell cell(Change change) {
    return Cell.of(NodeFactory.createLiteralString(change.word()));
  }

  /** What became of a row of a difference. */
  static Change change(Schema schema, Row row) {
    Node word = requireNonNull(row.term(schema.columns().indexOf(new Column.Term(CHANGE))));
    return Change.valueOf(word.getLiteralLexicalForm().toUpperCase(Locale.ROOT));
  }

  /** A variable's column in a difference, where its name may be taken. */
  static Column.Term column(Var variable) {
    return new Column.Term(
        variable.getVarName().matches("change_*")
            ? Var.alloc(variable.getVarName() + "_")
            : variable);
  }
}
