package io.github.unflat.nest;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.internal.ForcedSchema;
import io.github.unflat.nest.internal.Nester;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.nest.internal.Rules;
import io.github.unflat.nest.internal.Scope;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.LayoutHint;
import io.github.unflat.table.internal.SliceNotes;
import io.github.unflat.table.internal.Trimming;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;

/** Nests rows that are all there. */
final class FlatRoute {
  private final Rows rows;
  private final Settings settings;
  private final Optional<SelectQuery> query;

  FlatRoute(Rows rows, Settings settings) {
    this.rows = rows;
    this.settings = settings;
    this.query = rows.origin().query();
  }

  /** The table, before any limit but that of a first key. */
  NestedTable nest() {
    Optional<NestedTable> given = rows.nesting();
    if (given.isPresent() && query.filter(SelectQuery::hasTableAggregates).isPresent()) {
      Origin origin =
          rows.origin()
              .withExplanation(
                  List.of(
                      "The query's table aggregates fix the schema, so it is neither re-nested nor inlined."));
      if (settings.rearranges()) {
        origin =
            origin.withNote(
                Note.warning(
                    "The query's table aggregates fix the schema, so --order, --schema and --strategy have no effect."));
      }
      return given.get().withOrigin(origin.withHint(LayoutHint.assess(given.get(), null, true)));
    }
    if (given.isPresent() && !settings.rearranges()) {
      return given
          .get()
          .withOrigin(
              rows.origin()
                  .withExplanation(
                      List.of("The schema is the one that was saved with the result.")));
    }
    NestedTable table = settings.schema == null ? automatic(settings) : forced(settings.schema);
    Origin origin = table.origin().withHint(LayoutHint.assess(table, rows, settings.rearranges()));
    return table.withOrigin(
        isCut() ? origin.withNote(SliceNotes.of(syntax().orElseThrow(), table.schema())) : origin);
  }

  /** The query, if it can be analysed and its columns are those of the rows. */
  private Optional<Query> syntax() {
    // A download lacks the columns that no row binds.
    return query
        .flatMap(SelectQuery::syntax)
        .filter(syntax -> syntax.getProjectVars().containsAll(rows.variables()));
  }

  private boolean isCut() {
    return syntax()
        .filter(syntax -> rows.size() > 0)
        .filter(
            syntax ->
                (syntax.hasOffset() && syntax.getOffset() > 0)
                    || (syntax.hasLimit() && rows.size() >= syntax.getLimit()))
        .isPresent();
  }

  private NestedTable automatic(Settings how) {
    Origin origin = rows.origin();
    Optional<Query> syntax = syntax();
    if (how.published && syntax.isEmpty()) {
      throw new UnflatException(
          "--strategy published works from the query alone, and there is none that can be analysed. Give the query with -q.");
    }
    if (query.isPresent() && syntax.isEmpty()) {
      origin = origin.withNote(Note.info(unanalysed(query.get())));
    }
    Rules rules =
        syntax
            .map(parsed -> Rules.of(parsed, query.orElseThrow().parameters(), rows.variables()))
            .orElseGet(() -> Rules.fromData(rows.variables()));
    if (isCut()) {

      if (query.orElseThrow().isStandard()) {
        rules = rules.trusting(new Conjunction(syntax.orElseThrow())::independent);
      }
    }
    List<Var> order = how.arrange(rows.variables(), query);
    Nester nester = new Nester(how.published ? rules.unverified() : rules, rows::term);
    Scope scope = Scope.of(List.of(Relation.of(rows)), order);
    if (how.fewestCells) {
      scope = nester.withFewestCells(scope, query.flatMap(SelectQuery::viewBy).isPresent());
    }
    Nester.Head head = nester.head(scope, how.limit);
    Relation shown = head.scope().parts().get(0).relation();
    origin =
        Trimming.withDuplicates(
            origin, BigInteger.valueOf((long) shown.size() - shown.distinctCount()));
    NestedTable table = nester.nest(head.scope(), head.omitted(), origin);
    return how.published
        ? withDifference(table, shown.toRows(rows.variables(), rows::term))
        : table;
  }

  private static String unanalysed(SelectQuery query) {
    try {
      query.requireSyntax();
      return "The query does not select these columns, so the nesting was found from the data alone.";
    } catch (UnflatException fault) {
      return "The query is not standard SPARQL at line "
          + fault.line()
          + ", column "
          + fault.column()
          + ", so the nesting was found from the data alone.";
    }
  }

  private static NestedTable withDifference(NestedTable table, Rows given) {
    Difference difference = Difference.between(given, table);
    String text =
        "The published algorithms are not verified. Here they invent "
            + Wording.number(difference.invented())
            + (difference.invented().equals(BigInteger.ONE) ? " row" : " rows")
            + " and lose "
            + Wording.number(difference.lost())
            + ".";
    return table.withOrigin(
        table.origin().withNote(difference.isNone() ? Note.info(text) : Note.warning(text)));
  }

  private NestedTable forced(Schema schema) {
    if (isCut()) {
      // The law's exception holds here too: what automatic nesting stands for are all answers.
      NestedTable completed = automatic(new Settings());
      Origin origin = rows.origin().withNotes(completed.origin().notes());
      return ForcedSchema.lawful(schema, rows.withOrigin(origin))
          .orElseGet(() -> ForcedSchema.nest(schema, completed.flatten().withOrigin(origin)));
    }
    Origin origin =
        Trimming.withDuplicates(
            rows.origin(), BigInteger.valueOf((long) rows.size() - rows.distinct().size()));
    return ForcedSchema.nest(schema, rows.withOrigin(origin));
  }
}
