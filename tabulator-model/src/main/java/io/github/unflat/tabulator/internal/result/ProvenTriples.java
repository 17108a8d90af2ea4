package io.github.unflat.tabulator.internal.result;

import io.github.unflat.Note;
import io.github.unflat.document.Names;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/**
 * What a result proves: a table, and the triple patterns that each path through it fills in. The
 * table is nested wherever that tells as much, so that the flat product is not built.
 *
 * @param templates empty if there is no query that can be read
 * @param passesOn which notes of the table concern someone who reads an outline
 */
record ProvenTriples(
    Schema schema,
    List<Row> rows,
    Origin origin,
    Names names,
    Optional<TripleTemplates> templates,
    Predicate<Note> passesOn) {

  static ProvenTriples of(Input input) {
    SelectQuery asked = input.query().orElse(null);
    Query query = asked != null && asked.isStandard() ? asked.requireSyntax() : null;
    if (asked == null || query == null) {
      return of(input.rows(), Optional.empty());
    } else if (asked.hasTableAggregates()) {
      NestedTable table = input.nest(Nesting.automatic());
      return of(
          table, Optional.of(new TripleTemplates(query, table.schema().variables())), note -> true);
    }
    Source source = input.source().orElse(null);
    Query witness = source == null ? null : WitnessQuery.of(query).orElse(null);
    TripleTemplates templates = new TripleTemplates(witness == null ? query : witness);
    Input shown = witness == null || source == null ? input : input.asking(SelectQuery.of(witness));
    boolean mayBeCut = query.hasLimit() || query.hasOffset();
    if (source != null
        && !mayBeCut
        && provePaths(templates)
        && hangTogether(templates, input.variables())) {
      NestedTable table = shown.nest(Nesting.automatic());
      // How the table was arranged is of no concern here.
      return of(
          table.withOrigin(table.origin().withQuery(asked)),
          Optional.of(templates),
          note -> note.kind() != Note.Kind.INFO);
    }
    Rows rows = shown.rows();
    Origin origin = rows.origin().withQuery(asked);
    if (query.getOffset() > 0
        || (query.hasLimit() && rows.nesting().isEmpty() && rows.size() >= query.getLimit())) {
      origin =
          origin.withNote(
              Note.warning(
                  "The query's own LIMIT or OFFSET cuts the rows, so resources may lack edges."));
    }
    return of(rows.withOrigin(origin), Optional.of(templates));
  }

  private static ProvenTriples of(Rows rows, Optional<TripleTemplates> templates) {
    NestedTable saved = rows.nesting().orElse(null);
    if (saved != null
        && saved.schema().variables().equals(rows.variables())
        && !rows.variables().isEmpty()
        && saved.schema().columns().get(0) instanceof Column.Term
        && templates.map(all -> provePaths(all) && lieOnPaths(all, saved.schema())).orElse(true)) {
      return of(saved, templates, note -> true);
    }
    return new ProvenTriples(
        Schema.flat(rows.variables()),
        rows.asList(),
        rows.origin(),
        Names.of(rows),
        templates,
        note -> true);
  }

  private static ProvenTriples of(
      NestedTable table, Optional<TripleTemplates> templates, Predicate<Note> passesOn) {
    return new ProvenTriples(
        table.schema(), table.rows(), table.origin(), Names.of(table), templates, passesOn);
  }

  /** Whether the values of each triple are proof enough that it matched. */
  private static boolean provePaths(TripleTemplates templates) {
    return templates.all().stream()
        .allMatch(
            one -> one.proofs().isEmpty() || !Collections.disjoint(one.proofs(), one.variables()));
  }

  /** Whether triples lead from the first column to all the others. */
  private static boolean hangTogether(TripleTemplates templates, List<Var> columns) {
    return templates
        .distancesFrom(columns.subList(0, Math.min(1, columns.size())))
        .keySet()
        .containsAll(columns);
  }

  private static boolean lieOnPaths(TripleTemplates templates, Schema schema) {
    return templates.all().stream().allMatch(one -> liesOnAPath(one.variables(), schema));
  }

  private static boolean liesOnAPath(Set<Var> variables, Schema schema) {
    Set<Var> below = new HashSet<>(variables);
    below.removeIf(variable -> schema.columns().contains(new Column.Term(variable)));
    return below.isEmpty()
        || schema.columns().stream()
            .anyMatch(
                column ->
                    column instanceof Column.Table inner && liesOnAPath(below, inner.schema()));
  }

  /** To be asked after the labels have been looked up. */
  List<Note> notes() {
    return names.notes().stream().filter(passesOn).toList();
  }
}
