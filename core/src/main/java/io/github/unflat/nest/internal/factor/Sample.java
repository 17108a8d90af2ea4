package io.github.unflat.nest.internal.factor;

import static java.util.stream.Collectors.toSet;

import io.github.unflat.nest.internal.Relation;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;

/**
 * The first rows of a query's own pattern. They show whether factorising pays, and are witnesses
 * that a factorised answer must hold.
 *
 * @param cut whether the server cut the reply before its LIMIT
 */
public record Sample(Rows rows, boolean cut) {
  /** How many rows are asked for: an odd count, below the usual cap of 10,000. */
  static final int SIZE = 5_001;

  /** No rows, for an evaluation that did not ask for any. */
  public static final Sample NONE =
      new Sample(Rows.builder(List.of()).build(Origin.unknown()), true);

  /** Factorising pays where there are this many flat rows for each row of the branches. */
  private static final int WORTHWHILE_GAIN = 3;

  private static final Node SOME_BLANK_NODE = NodeFactory.createBlankNode("any");

  /** Whether these are all the rows there are. */
  public boolean isWhole() {
    return !cut && rows.size() < SIZE;
  }

  boolean multiplies(Branch root) {
    long factorised = root.all().stream().mapToLong(branch -> distinct(branch.heading())).sum();
    return root.forks() && rows.size() >= WORTHWHILE_GAIN * factorised;
  }

  /** The number of different combinations of some columns. */
  int distinct(List<Var> columns) {
    return Relation.of(rows).project(among(columns)).distinctCount();
  }

  /**
   * Fails unless an answer holds every witness. It is the join of its branches, so each branch must
   * hold its part of the row.
   *
   * @param fetched the outermost keys that were asked for, unless all were
   */
  void check(FactorTree answer, Optional<Set<Node>> fetched) throws Unproved {
    int key = fetched.isEmpty() ? -1 : rows.variables().indexOf(answer.plan().key());
    int[] witnesses =
        IntStream.range(0, rows.size())
            .filter(row -> key < 0 || fetched.orElseThrow().contains(rows.get(row, key)))
            .toArray();
    if (witnesses.length == 0) {
      return;
    }
    Relation own = Relation.of(rows).pick(witnesses);
    for (Relation branch : answer.relations()) {
      List<Var> columns = among(branch.columns().keySet());
      if (!terms(branch.project(columns), answer.dictionary()::term)
          .containsAll(terms(own.project(columns), rows::term))) {
        throw new Unproved(
            "its answer lacked a row that the endpoint had given for the query itself");
      }
    }
  }

  private List<Var> among(Collection<Var> columns) {
    return columns.stream().filter(rows.variables()::contains).toList();
  }

  /** Each reply labels blank nodes anew, so they all count as one. */
  private static Set<List<Cell>> terms(Relation relation, IntFunction<Node> terms) {
    IntFunction<Cell> cell =
        id ->
            id == Rows.UNBOUND
                ? Cell.UNBOUND
                : Cell.of(isBlank(terms.apply(id)) ? SOME_BLANK_NODE : terms.apply(id));
    return IntStream.range(0, relation.size())
        .mapToObj(
            row -> relation.columns().values().stream().map(ids -> cell.apply(ids[row])).toList())
        .collect(toSet());
  }

  /** Whether a term is a blank node, or a triple term with one inside. */
  static boolean isBlank(Node term) {
    return term.isBlank()
        || (term.isTripleTerm()
            && (isBlank(term.getTriple().getSubject()) || isBlank(term.getTriple().getObject())));
  }
}
