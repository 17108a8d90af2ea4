package io.github.unflat.builder.internal.suggest;

import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.builder.Suggestion.Group;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.model.TermNotation;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.builder.internal.sparql.PatternSparql;
import io.github.unflat.builder.internal.sparql.TableSparql;
import io.github.unflat.builder.internal.step.PatternEdits;
import io.github.unflat.builder.internal.step.Step;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.ElementGroup;

/** Finds the pattern steps that the data at the focus allows. None leads to an empty table. */
final class PatternSuggester {
  private static final List<Clause.Kind> FACETS =
      List.of(Clause.Kind.CLASS, Clause.Kind.PROPERTY, Clause.Kind.INVERSE);

  private final Draft draft;
  private final DataProbe survey;
  private final String search;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Set<Note> notes = new LinkedHashSet<>();

  /** A step, and how many things or rows it applies to. */
  record Candidate(Step.Match step, long count) {
    Group group() {
      return switch (step.mode()) {
        case OPTIONAL -> Group.OPTIONAL;
        case NOT -> Group.NOT;
        case OR -> Group.OR;
        case REQUIRED ->
            switch (step.kind()) {
              case CLASS -> Group.CLASS;
              case PROPERTY -> Group.PROPERTY;
              case INVERSE -> Group.INVERSE;
              case IS -> Group.VALUE;
              case SAME -> Group.COLUMN;
            };
      };
    }
  }

  PatternSuggester(Draft draft, DataProbe survey, String search) {
    this.draft = draft;
    this.survey = survey;
    this.search = search;
    if (draft.pattern().isEmpty()) {
      fromAllData(PatternBlock.Mode.REQUIRED);
    } else if (draft.focus() instanceof Focus.OnColumn on && draft.maker(on.column()).isEmpty()) {
      fromColumn(on.column());
      alternatives(PatternEdits.lastAt(draft.pattern(), on.column()).orElseThrow());
    }
  }

  List<Candidate> candidates() {
    return candidates;
  }

  Set<Note> notes() {
    return notes;
  }

  /**
   * Whether the values at the focus are no proof that rows remain after a step. They are not where
   * a filter reads an aggregate or an optional column, or where narrowing a negation removes more.
   */
  boolean needsTrial(Step.Match step) {
    if (!(draft.focus() instanceof Focus.OnColumn on)) {
      return false;
    }
    boolean isOr = step.mode() == PatternBlock.Mode.OR;
    List<PatternBlock> scope =
        isOr
            ? PatternEdits.lastAt(draft.pattern(), on.column()).orElseThrow().scope()
            : draft.pattern().scopeOf(on.column());
    long negations = scope.stream().filter(block -> block.mode() == PatternBlock.Mode.NOT).count();
    Saturation saturation = Saturation.ofFinished(draft);
    List<TableQuery> filtered =
        Stream.of(Operation.PATTERN, on.table())
            .flatMap(table -> saturation.table(table).stream())
            .map(table -> table.keeping(List.of()))
            .filter(table -> !table.filters().isEmpty())
            .toList();
    return negations > (isOr ? 0 : 1)
        || (negations > 0 && scope.size() > 1)
        || (!filtered.isEmpty() && !scope.isEmpty())
        || (on.table() != Operation.PATTERN && !filtered.isEmpty())
        || filtered.stream()
            .flatMap(TableQuery::parts)
            .anyMatch(TableQuery.Aggreg.class::isInstance);
  }

  private void fromAllData(PatternBlock.Mode mode) {
    for (Clause.Kind kind : List.of(Clause.Kind.CLASS, Clause.Kind.PROPERTY)) {
      DataProbe.Facet facet = survey.everywhere(kind, "");
      Map<Node, Long> counts = new LinkedHashMap<>(facet.counts());
      if (!facet.complete()) {
        notes.add(sampledTriples());
        if (!search.isEmpty()) {
          counts.putAll(survey.everywhere(kind, search).counts());
        }
      }
      counts.forEach((term, count) -> add(mode, kind, term, count));
    }
  }

  private void fromColumn(String column) {
    List<PatternBlock> scope = draft.pattern().scopeOf(column);
    Supplier<ElementGroup> table =
        () ->
            scope.isEmpty()
                ? new TableSparql(draft, survey)
                    .group(
                        Saturation.ofFinished(draft)
                            .table(Operation.PATTERN)
                            .orElseThrow()
                            .keeping(List.of()))
                : PatternSparql.of(draft.pattern().assuming(scope));
    List<String> columns = draft.pattern().assuming(scope).visibleColumns();
    Rows rows = survey.sample(columns, table.get());
    Map<Node, Long> values = values(rows, column);
    List<Node> things = things(rows, values);
    for (Clause.Kind kind : FACETS) {
      DataProbe.Facet facet = facet(kind, column, table.get(), things);
      facet
          .counts()
          .forEach(
              (term, count) -> {
                add(PatternBlock.Mode.REQUIRED, kind, term, count);
                if (kind.makesColumn()) {
                  add(PatternBlock.Mode.OPTIONAL, kind, term, count);
                }
                if (count < things.size() && facet.complete()) {
                  add(PatternBlock.Mode.NOT, kind, term, things.size() - count);
                }
              });
    }
    sameness(rows, columns, column);
    withSearched(values, rows, column, table.get())
        .forEach(
            (term, count) -> {
              add(PatternBlock.Mode.REQUIRED, Clause.Kind.IS, term, count);
              if (count < rows.size()) {
                add(PatternBlock.Mode.NOT, Clause.Kind.IS, term, rows.size() - count);
              }
            });
  }

  private void sameness(Rows rows, List<String> columns, String column) {
    int[] own = rows.ids(rows.column(column));
    for (String other : columns) {
      int[] ids = rows.ids(rows.column(other));
      long equal = IntStream.range(0, own.length).filter(row -> own[row] == ids[row]).count();
      if (equal > 0 && equal < own.length) {
        candidates.add(new Candidate(same(PatternBlock.Mode.REQUIRED, other), equal));
        candidates.add(new Candidate(same(PatternBlock.Mode.NOT, other), own.length - equal));
      }
    }
  }

  private static Step.Match same(PatternBlock.Mode mode, String column) {
    return new Step.Match(mode, Clause.Kind.SAME, Node.ANY, column, "");
  }

  /** What the things would have if the last step had not narrowed them. */
  private void alternatives(Clause last) {
    GraphPattern pattern = draft.pattern().assuming(draft.pattern().scopeOf(last.subject()));
    for (Clause clause : pattern.clauses()) {
      if (isLastOrItsRival(clause, last) && pattern.clauses().contains(clause)) {
        pattern = pattern.without(clause);
      }
    }
    if (pattern.isEmpty() || !pattern.columns().contains(last.subject()) || !pattern.bindsRoot()) {
      fromAllData(PatternBlock.Mode.OR);
      return;
    }
    ElementGroup table = PatternSparql.of(pattern);
    Rows rows = survey.sample(List.of(last.subject()), table);
    Map<Node, Long> values = values(rows, last.subject());
    if (last.kind() == Clause.Kind.IS || last.kind() == Clause.Kind.SAME) {
      withSearched(values, rows, last.subject(), table)
          .forEach((term, count) -> add(PatternBlock.Mode.OR, Clause.Kind.IS, term, count));
      return;
    }
    List<Node> things = things(rows, values);
    for (Clause.Kind kind : FACETS) {
      facet(kind, last.subject(), table, things)
          .counts()
          .forEach((term, count) -> add(PatternBlock.Mode.OR, kind, term, count));
    }
  }

  private boolean isLastOrItsRival(Clause clause, Clause last) {
    boolean inUnion = last.mode() == PatternBlock.Mode.OR && draft.pattern().isHead(last);
    return clause.subject().equals(last.subject())
        && (inUnion
            ? clause.scope().stream()
                .anyMatch(block -> block.id() == last.scope().get(last.scope().size() - 1).id())
            : clause.kind() == last.kind()
                && clause.term().equals(last.term())
                && clause.object().equals(last.object()));
  }

  private DataProbe.Facet facet(
      Clause.Kind kind, String column, ElementGroup table, List<Node> things) {
    if (things.stream().allMatch(Node::isLiteral)) {
      return new DataProbe.Facet(Map.of(), true);
    }
    DataProbe.Facet facet = survey.facet(kind, column, table, things);
    if (!facet.complete()) {
      notes.add(sampledTriples());
    }
    return facet;
  }

  private List<Node> things(Rows rows, Map<Node, Long> values) {
    if (rows.size() >= DataProbe.ROWS || values.size() > DataProbe.VALUES) {
      notes.add(
          Note.warning(
              "Suggestions and their counts come from a sample of %s in %s. Rarer steps may fit too."
                  .formatted(
                      Wording.count(Math.min(values.size(), DataProbe.VALUES), "value"),
                      Wording.count(rows.size(), "row"))));
    }
    return values.keySet().stream().limit(DataProbe.VALUES).toList();
  }

  /** The values of the sample, and beyond it those whose own text holds what is searched for. */
  private Map<Node, Long> withSearched(
      Map<Node, Long> values, Rows sample, String column, ElementGroup table) {
    Map<Node, Long> all = new HashMap<>(values);
    if (sample.size() >= DataProbe.ROWS && !search.isEmpty()) {
      ElementGroup narrowed =
          Patterns.group(List.of(table, DataProbe.holding(Var.alloc(column), search)));
      all.putAll(values(survey.sample(List.of(column), narrowed), column));
    }
    return DataProbe.commonestFirst(Maps.filterKeys(all, TermNotation::isWritable));
  }

  private static Map<Node, Long> values(Rows rows, String column) {
    Map<Node, Long> counts = new LinkedHashMap<>();
    for (int id : rows.ids(rows.column(column))) {
      if (id != Rows.UNBOUND) {
        counts.merge(rows.term(id), 1L, Long::sum);
      }
    }
    return counts;
  }

  private Note sampledTriples() {
    return Note.warning(
        "Classes and properties were counted on a sample of %s. Search to find rarer ones."
            .formatted(Wording.count(survey.mostTriples(), "triple")));
  }

  private void add(PatternBlock.Mode mode, Clause.Kind kind, Node term, long count) {
    candidates.add(new Candidate(new Step.Match(mode, kind, term, "", ""), count));
  }
}
