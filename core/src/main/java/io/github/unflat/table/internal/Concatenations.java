package io.github.unflat.table.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;

/**
 * Shows a GROUP_CONCAT as a list of its pieces, where splitting cannot mislead: every piece is an
 * IRI, or the separator is one that text does not hold by itself.
 */
public final class Concatenations {
  private static final Pattern IRI =
      Pattern.compile("(?i)(https?://|ftp://|urn:|mailto:)[^\\s<>\"|]+");

  private final Map<Var, String> separators;
  private final Set<Var> lists = new HashSet<>();

  private Concatenations(NestedTable table) {
    separators = new HashMap<>(new ColumnRoles(table.origin().query()).separators());
    separators.values().removeIf(String::isEmpty);
    if (!separators.isEmpty()) {
      table.forEachTerm(this::check);
    }
  }

  private void check(Var column, Node term) {
    String separator = separators.get(column);
    if (separator == null) {
      return;
    }
    List<Node> pieces = pieces(term, separator);
    if (!term.isLiteral()
        || !(CharMatcher.anyOf("|\n\r").matchesAnyOf(separator)
            || pieces.stream().allMatch(Node::isURI))) {
      separators.remove(column);
    } else if (pieces.size() > 1) {
      lists.add(column);
    }
  }

  /** The table with each such column as a list, or as plain values where no cell has two. */
  public static NestedTable split(NestedTable table) {
    Concatenations found = new Concatenations(table);
    return found.separators.isEmpty()
        ? table
        : new NestedTable(
            found.split(table.schema()),
            new Cell.Table(found.split(table.schema(), table.rows()), table.omitted()),
            table.origin());
  }

  /** The resources that a text may be split into, so that their labels can be saved with it. */
  public static Stream<Node> resources(Node term, Collection<String> separators) {
    return separators.stream()
        .filter(separator -> !separator.isEmpty())
        .flatMap(separator -> pieces(term, separator).stream())
        .filter(Node::isURI);
  }

  private static List<Node> pieces(Node term, String separator) {
    String text = term.isLiteral() ? term.getLiteralLexicalForm() : "";
    return text.isEmpty()
        ? List.of()
        : Splitter.on(separator)
            .trimResults()
            .splitToStream(text)
            .map(
                piece ->
                    IRI.matcher(piece).matches()
                        ? NodeFactory.createURI(piece)
                        : NodeFactory.createLiteralString(piece))
            .toList();
  }

  private Schema split(Schema schema) {
    List<Column> columns = new ArrayList<>();
    for (Column column : schema.columns()) {
      if (column instanceof Column.Table list) {
        columns.add(new Column.Table(list.name(), split(list.schema()), list.alternative()));
      } else {
        Var variable = ((Column.Term) column).variable();
        boolean listed = separators.containsKey(variable) && lists.contains(variable);
        columns.add(
            listed ? new Column.Table(column.name(), Schema.flat(List.of(variable))) : column);
      }
    }
    return new Schema(columns);
  }

  private List<Row> split(Schema schema, List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                new Row(
                    Streams.zip(schema.columns().stream(), row.cells().stream(), this::split)
                        .toList()))
        .toList();
  }

  private Cell split(Column column, Cell cell) {
    if (column instanceof Column.Table list && cell instanceof Cell.Table inner) {
      return new Cell.Table(split(list.schema(), inner.rows()), inner.omitted());
    }
    String separator = separators.get(Var.alloc(column.name()));
    if (separator == null) {
      return cell;
    }
    List<Node> pieces = cell instanceof Cell.Term term ? pieces(term.node(), separator) : List.of();
    return lists.contains(Var.alloc(column.name()))
        ? new Cell.Table(Lists.transform(pieces, piece -> new Row(List.of(Cell.of(piece)))), 0)
        : Cell.of(pieces.isEmpty() ? null : pieces.get(0));
  }
}
