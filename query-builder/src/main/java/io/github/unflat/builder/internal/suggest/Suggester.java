package io.github.unflat.builder.internal.suggest;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Multiset;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.builder.Suggestion;
import io.github.unflat.builder.Suggestion.Group;
import io.github.unflat.builder.Suggestions;
import io.github.unflat.builder.ValueType;
import io.github.unflat.builder.internal.english.English;
import io.github.unflat.builder.internal.english.Nouns;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Expression;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.OperatorCatalog;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.model.TermNotation;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.builder.internal.sparql.TableSparql;
import io.github.unflat.builder.internal.step.PatternEdits;
import io.github.unflat.builder.internal.step.Step;
import io.github.unflat.builder.internal.step.StepParser;
import io.github.unflat.builder.internal.step.TableEdits;
import io.github.unflat.builder.internal.suggest.PatternSuggester.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/**
 * Lists the next steps. One that needs no data is tried first, so nothing is offered and then
 * refused.
 */
public final class Suggester {
  /** Of one kind of step in one group. */
  private static final int LISTED = 200;

  /** Of one group, where each needs a query of its own. */
  private static final int TRIED = 8;

  private static final Map<ValueType, String> EXAMPLES =
      ImmutableMap.of(
          ValueType.NUMBER, "1",
          ValueType.TEXT, "\"text\"",
          ValueType.DATE, "\"2000-01-01\"^^xsd:date",
          ValueType.DATE_TIME, "\"2000-01-01T00:00:00\"^^xsd:dateTime",
          ValueType.BOOLEAN, "true",
          ValueType.RESOURCE, "<http://example.org/thing>");

  private final Draft draft;
  private final DataProbe survey;
  private final TermNotation notation;
  private final Search search;
  private final Nouns nouns;
  private final List<Suggestion> found = new ArrayList<>();
  private final Set<Note> notes = new LinkedHashSet<>();

  private Suggester(Draft draft, DataProbe survey, TermNotation notation, String search) {
    this.draft = draft;
    this.survey = survey;
    this.notation = notation;
    this.search = new Search(search);
    nouns = new Nouns(draft, survey.source().origin());
  }

  public static Suggestions suggest(
      Draft draft, DataProbe survey, TermNotation notation, String search) {
    Suggester suggester = new Suggester(draft, survey, notation, search);
    suggester.patterns();
    if (!draft.pattern().isEmpty()) {
      OrderSuggester orders =
          new OrderSuggester(
              draft, survey, suggester.nouns, suggester.search, suggester.focusName());
      orders.ofGroups().forEach(suggester::offer);
      suggester.groupings();
      suggester.fillings();
      suggester.aggregates();
      orders.ranges().forEach(suggester::offer);
      suggester.functions();
      orders.ofFocus().forEach(suggester::offer);
      suggester.edits();
      suggester.moves();
    }
    suggester.found.sort(Comparator.comparing(Suggestion::group));
    return new Suggestions(suggester.found, List.copyOf(suggester.notes));
  }

  private void patterns() {
    PatternSuggester patterns = new PatternSuggester(draft, survey, search.text());
    notes.addAll(patterns.notes());
    Map<Group, Map<Clause.Kind, List<Candidate>>> lists =
        patterns.candidates().stream()
            .collect(
                Collectors.groupingBy(
                    Candidate::group,
                    TreeMap::new,
                    Collectors.groupingBy(
                        one -> one.step().kind(), TreeMap::new, Collectors.toList())));
    int looked = search.text().isEmpty() ? LISTED : DataProbe.VALUES;
    nouns.prefetch(
        lists.values().stream()
            .flatMap(kinds -> kinds.values().stream())
            .flatMap(list -> list.stream().limit(looked))
            .map(one -> one.step().term())
            .toList());
    Map<Node, String> written = new HashMap<>();
    lists.forEach(
        (group, kinds) ->
            kinds
                .values()
                .forEach(list -> list(list, patterns.needsTrial(list.get(0).step()), written)));
  }

  private void list(List<Candidate> candidates, boolean needsTrial, Map<Node, String> written) {
    Step.Match first = candidates.get(0).step();
    // Whether a step is well-formed depends on its kind and column, never on its term.
    if (first.kind() != Clause.Kind.SAME && after(first).isEmpty()) {
      return;
    }
    Set<Node> said = alreadySaid(first);
    Multiset<String> labels = HashMultiset.create();
    candidates.stream()
        .limit(DataProbe.VALUES)
        .forEach(one -> labels.add(nouns.describe(one.step())));
    int listed = 0;
    for (Candidate candidate : candidates) {
      Step.Match step = candidate.step();
      if (said.contains(step.term())
          || (step.kind() == Clause.Kind.SAME && after(step).isEmpty())) {
        continue;
      }
      String text = text(step, written);
      String label = step.mode().keyword.replace("optional", "optionally") + nouns.describe(step);
      if (labels.count(nouns.describe(step)) > 1) {
        label += " (" + text.substring(text.indexOf(' ', step.mode().keyword.length()) + 1) + ")";
      }
      if (!search.matches(text, label)) {
        continue;
      }
      if (listed++ == (needsTrial ? TRIED : LISTED)) {
        notes.add(
            Note.info(
                "Long lists of suggestions show only their start. Search to find the others."));
        return;
      }
      if (!needsTrial || after(step).filter(this::hasRows).isPresent()) {
        found.add(
            new Suggestion(
                text,
                candidate.group(),
                label,
                OptionalLong.of(candidate.count()),
                Optional.empty()));
      }
    }
  }

  /** Saying a class or a value twice adds nothing, and neither does "this or this". */
  private Set<Node> alreadySaid(Step.Match step) {
    if (!(draft.focus() instanceof Focus.OnColumn on) || step.kind() == Clause.Kind.SAME) {
      return Set.of();
    }
    boolean isOr = step.mode() == PatternBlock.Mode.OR;
    String subject =
        isOr
            ? PatternEdits.lastAt(draft.pattern(), on.column()).orElseThrow().subject()
            : on.column();
    return draft.pattern().clauses().stream()
        .filter(clause -> clause.subject().equals(subject) && clause.kind() == step.kind())
        .filter(clause -> isOr || (!clause.kind().makesColumn() && !draft.pattern().isHead(clause)))
        .map(Clause::term)
        .collect(Collectors.toSet());
  }

  private boolean hasRows(Draft next) {
    TableQuery table = Saturation.atFocus(next).orElseThrow().keeping(List.of());

    try {
      return survey.exists(new TableSparql(next, survey).group(table));
    } catch (UnflatException failure) {
      notes.add(
          Note.warning(
              "Some steps are left out, as the source failed to tell whether they leave rows."));
      return false;
    }
  }

  private String text(Step.Match step, Map<Node, String> written) {
    return step.mode().keyword
        + step.kind().keyword()
        + " "
        + (step.kind() == Clause.Kind.SAME
            ? step.column()
            : written.computeIfAbsent(step.term(), notation::write));
  }

  private void groupings() {
    Aggregation aggregation = draft.aggregation(draft.focusTable()).orElse(null);
    if (aggregation == null) {
      return;
    }
    List<String> columns = new ArrayList<>(inputColumns(aggregation));
    columns.sort(
        Comparator.comparingInt(column -> OrderSuggester.unlikeliness(draft, survey, column)));
    for (String column : columns) {
      offer("group-by " + column, Group.GROUPING, "for each " + nouns.of(column));
    }
  }

  private List<String> inputColumns(Operation operation) {
    return Saturation.ofFinished(draft)
        .inputOf(operation)
        .map(TableQuery::columns)
        .orElse(List.of());
  }

  private void fillings() {
    if (!(draft.focus() instanceof Focus.OnExpression)) {
      return;
    }
    EXAMPLES.forEach(
        (type, example) ->
            offer(inputSuggestion("value " + example, Group.INPUT, type.phrase(), type)));
    for (String column : draft.names()) {
      offer("column " + column, Group.COLUMN, "the " + nouns.of(column));
    }
  }

  private void aggregates() {
    String subject = focusName();
    for (Aggregate function : Aggregate.values()) {
      offer("aggregate " + function, Group.AGGREGATE, "the " + nouns.measure(function, subject));
    }
    offer(
        inputSuggestion(
            "aggregate GROUP_CONCAT separator \"; \"",
            Group.AGGREGATE,
            "the " + nouns.measure(Aggregate.GROUP_CONCAT, subject) + ", with a separator",
            ValueType.TEXT));
    offer("share", Group.AGGREGATE, "the share of the " + nouns.measure(Aggregate.SUM, subject));
    Aggregation aggregation = draft.aggregation(draft.focusTable()).orElse(null);
    if (aggregation == null) {
      return;
    }
    for (Aggregate function : Aggregate.values()) {
      for (String column : function == Aggregate.ROWS ? List.of("") : inputColumns(aggregation)) {
        if (aggregation.measures().stream()
            .noneMatch(one -> one.function() == function && one.column().equals(column))) {
          offer(
              ("also " + function + " " + column).strip(),
              Group.AGGREGATE,
              "also the " + nouns.measure(function, column));
        }
      }
    }
  }

  private void functions() {
    boolean atHole =
        draft.focus() instanceof Focus.OnExpression on
            && draft
                .computation(on.name())
                .orElseThrow()
                .expression()
                .at(on.path())
                .equals(Expression.HOLE);
    String subject =
        draft.focus() instanceof Focus.OnColumn ? "the " + nouns.of(focusName()) : "this";
    for (Operator operator : OperatorCatalog.all()) {
      for (int position = 0; position < (atHole ? 1 : operator.arity()); position++) {
        List<String> arguments = new ArrayList<>(Collections.nCopies(operator.arity(), "…"));
        if (!atHole) {
          arguments.set(position, subject);
        }
        offer(
            "apply " + operator + (position == 0 ? "" : " " + (position + 1)),
            Group.FUNCTION,
            operator.phrase().replace("_", "%s").formatted(arguments.toArray()));
      }
    }
  }

  private void edits() {
    String name = focusName();

    offer(
        inputSuggestion(
            "name " + draft.newName("", "named"), Group.EDIT, "name it", ValueType.TEXT));
    offer("remove", Group.EDIT, "remove it");
    offer("remove apply", Group.EDIT, "remove the function, and keep its argument");
    for (Clause clause : draft.pattern().clauses()) {
      if (clause.subject().equals(name) && !clause.kind().makesColumn()) {
        Step.Match step =
            new Step.Match(
                PatternBlock.Mode.REQUIRED, clause.kind(), clause.term(), clause.object(), "");
        offer(
            "remove " + text(step, new HashMap<>()), Group.EDIT, "remove: " + nouns.describe(step));
      }
    }
  }

  private void moves() {
    for (String name : draft.names()) {
      move("focus " + name, "the " + nouns.of(name));
      Computation computation = draft.computation(name).orElse(null);
      if (computation != null) {
        for (List<Integer> path : computation.expression().paths()) {
          if (!new Focus.OnExpression(name, path).equals(draft.focusOn(name))) {
            move(
                English.focusStep(name, path), nouns.expression(computation.expression().at(path)));
          }
        }
      }
    }
    draft
        .aggregations()
        .forEach(
            aggregation -> {
              String measure = aggregation.names().get(0);
              for (String group : aggregation.groups()) {
                move(
                    "focus " + group + " in " + measure,
                    "the " + nouns.of(group) + " beside the " + nouns.of(measure));
              }
            });
  }

  private void move(String step, String label) {
    if (search.matches(step, label)
        && after(StepParser.parse(step, notation))
            .filter(next -> !next.equals(draft))
            .isPresent()) {
      found.add(suggestion(step, Group.FOCUS, label));
    }
  }

  private String focusName() {
    return draft.focus() instanceof Focus.OnExpression on
        ? on.name()
        : ((Focus.OnColumn) draft.focus()).column();
  }

  private void offer(String step, Group group, String label) {
    offer(suggestion(step, group, label));
  }

  /** Every suggestion leads to a table, so removing the whole question is none. */
  private void offer(Suggestion suggestion) {
    if (search.matches(suggestion.step(), suggestion.label())
        && after(StepParser.parse(suggestion.step(), notation))
            .filter(next -> !next.pattern().isEmpty())
            .isPresent()) {
      found.add(suggestion);
    }
  }

  private Optional<Draft> after(Step step) {
    return TableEdits.attempt(draft, step, survey);
  }

  private static Suggestion suggestion(String step, Group group, String label) {
    return new Suggestion(step, group, label, OptionalLong.empty(), Optional.empty());
  }

  private static Suggestion inputSuggestion(
      String step, Group group, String label, ValueType type) {
    return new Suggestion(step, group, label, OptionalLong.empty(), Optional.of(type));
  }
}
