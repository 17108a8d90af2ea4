package io.github.unflat.builder.internal.english;

import static java.util.stream.Collectors.joining;

import io.github.unflat.builder.Span;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.step.Step;
import io.github.unflat.table.Origin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says a draft in English: a line for its pattern, and one for each operation and order. */
public final class English {
  private final Draft draft;
  private final GraphPattern pattern;
  private final Nouns nouns;
  private final Set<String> described = new HashSet<>();
  private final Set<Integer> active = new HashSet<>();

  private English(Draft draft, Origin origin) {
    this.draft = draft;
    pattern = draft.pattern();
    nouns = new Nouns(draft, origin);
  }

  public static List<Span> lines(Draft draft, Origin origin) {
    if (draft.pattern().isEmpty()) {
      return List.of(
          line("give me ", new Span("something", List.of(), Optional.empty(), true, false)));
    }
    return new English(draft, origin).lines();
  }

  public static String focusStep(String name, List<Integer> path) {
    return "focus "
        + name
        + " "
        + (path.isEmpty()
            ? "0"
            : path.stream().map(at -> String.valueOf(at + 1)).collect(joining(".")));
  }

  private List<Span> lines() {
    TableQuery table = Saturation.atFocus(draft).orElseThrow();
    for (TableQuery part : table.parts().toList()) {
      if (part instanceof TableQuery.Bind bind) {
        active.add(bind.id());
      } else if (part instanceof TableQuery.Aggreg aggregated) {
        active.add(aggregated.aggregation().id());
      }
      active.addAll(part.filters());
    }
    List<Span> lines = new ArrayList<>(List.of(line("give me ", thing(pattern.root()))));
    for (Operation operation : draft.operations()) {
      if (operation instanceof Aggregation aggregation) {
        lines.add(dimmedIfIdle(aggregation(aggregation), operation));
      } else if (operation instanceof Ranking ranking) {
        lines.add(dimmedIfIdle(ranking(ranking), operation));
      } else if (operation instanceof Computation computation
          && draft.negatedColumn(computation).isEmpty()) {
        lines.add(dimmedIfIdle(computation(computation), operation));
      }
    }
    List<Draft.Order> orders = new ArrayList<>(draft.orders());
    // A ranking has said its own order.
    draft
        .rankings()
        .reduce((first, last) -> last)
        .filter(last -> orders.equals(Draft.EMPTY.sortedAs(last).orders()))
        .ifPresent(last -> orders.clear());
    for (Draft.Order order : orders) {
      lines.add(
          Spans.dimmedIf(
              line(
                  order == orders.get(0) ? "and sort by " : "and then by ",
                  Spans.leadingTo(
                      Spans.of("the " + nouns.of(order.column())),
                      "focus " + order.column(),
                      false),
                  order.descending() ? ", highest first" : ", lowest first"),
              !table.columns().contains(order.column())));
    }
    return lines;
  }

  private Span dimmedIfIdle(Span span, Operation operation) {
    boolean isEdited =
        draft.focus() instanceof Focus.OnExpression on && operation.names().contains(on.name());
    return Spans.dimmedIf(span, !active.contains(operation.id()) && !isEdited);
  }

  /**
   * A column where it is introduced: by its class if it has one, and with all that is said of it.
   */
  private Span thing(String column) {
    Optional<Clause> type = nouns.classOf(column);
    String noun = type.map(clause -> nouns.word(clause.term())).orElse(nouns.of(column));
    return introduce(column, Nouns.withArticle(noun), noun, type);
  }

  private Span introduce(String column, String phrase, String noun, Optional<Clause> said) {
    String alias = noun.equals(nouns.of(column)) ? "" : " (the " + nouns.of(column) + ")";
    Span head = column(column, phrase + alias);
    if (!described.add(column)) {
      return head;
    }
    List<Clause> clauses = new ArrayList<>(pattern.clauses());
    clauses.removeIf(clause -> !clause.subject().equals(column));
    said.ifPresent(clauses::remove);
    List<Span> relatives = relatives(clauses, pattern.scopeOf(column).size());
    for (Operation operation : draft.operations()) {
      if (operation instanceof Computation condition
          && draft.negatedColumn(condition).equals(Optional.of(column))) {
        relatives.add(dimmedIfIdle(line("where ", expression(condition)), condition));
      }
    }
    if (relatives.isEmpty()) {
      return head;
    }
    // Without brackets, "and that" could be about this column or the one that it hangs on.
    boolean bracketed = !column.equals(pattern.root()) && pattern.columns().size() > 2;
    return line(head, bracketed ? " (" : " ", joined(relatives, ", and "), bracketed ? ")" : "");
  }

  private List<Span> relatives(List<Clause> clauses, int depth) {
    List<Span> relatives = new ArrayList<>();
    Set<Integer> blocksDone = new HashSet<>();
    for (Clause clause : clauses) {
      if (clause.scope().size() == depth) {
        relatives.add(relative(clause, PatternBlock.Mode.REQUIRED));
      } else if (blocksDone.add(clause.scope().get(depth).id())) {
        PatternBlock block = clause.scope().get(depth);
        PatternBlock.Mode mode =
            block.mode() == PatternBlock.Mode.OR ? PatternBlock.Mode.REQUIRED : block.mode();
        relatives.add(
            joined(
                clauses.stream()
                    .filter(
                        one ->
                            one.scope().size() > depth && one.scope().get(depth).id() == block.id())
                    .map(one -> relative(one, mode))
                    .toList(),
                mode == PatternBlock.Mode.NOT ? " and " : " or "));
      }
    }
    return relatives;
  }

  private Span relative(Clause clause, PatternBlock.Mode mode) {
    String that = mode == PatternBlock.Mode.OPTIONAL ? "that optionally " : "that ";
    String is = that + (mode == PatternBlock.Mode.NOT ? "is not " : "is ");
    if (!clause.kind().makesColumn()) {
      Step.Match step = new Step.Match(mode, clause.kind(), clause.term(), clause.object(), "");
      return Spans.leadingTo(
          Spans.of(is + nouns.describe(step)), "focus " + clause.subject(), false);
    }
    PropertyPhrase property = nouns.property(clause.term());
    String object = clause.object();
    if (property.isVerb()) {
      String verb = mode == PatternBlock.Mode.NOT ? property.negatedVerb() : property.verb();
      return clause.kind() == Clause.Kind.PROPERTY
          ? line(that + verb + " ", thing(object))
          : line(that, thing(object), " " + verb);
    }
    String noun = property.noun();
    if (clause.kind() == Clause.Kind.INVERSE) {
      return line(is + "the " + noun + " of ", thing(object));
    }
    String phrase = mode == PatternBlock.Mode.NOT ? "no " + noun : Nouns.withArticle(noun);
    return line(that + "has ", introduce(object, phrase, noun, Optional.empty()));
  }

  private Span ranking(Ranking ranking) {
    return line(
        ranking.each().isEmpty()
            ? "and keep "
            : "and for each " + nouns.of(ranking.each()) + ", keep ",
        Spans.leadingTo(
            Spans.of(nouns.ranking(ranking.highest(), ranking.count(), ranking.column())),
            "focus " + ranking.column(),
            false));
  }

  private Span computation(Computation computation) {
    String name = computation.name();
    return computation.isFilter()
        ? line("and where ", expression(computation))
        : line("and give me ", column(name, nouns.of(name)), " = ", expression(computation));
  }

  private Span expression(Computation computation) {
    String name = computation.name();
    List<Integer> focused =
        draft.focus() instanceof Focus.OnExpression on && on.name().equals(name) ? on.path() : null;
    return nouns.spans(
        computation.expression(),
        List.of(),
        (span, path) ->
            Spans.dimmedIf(
                Spans.leadingTo(span, focusStep(name, path), path.equals(focused)),
                focused != null && isBeside(path, focused)));
  }

  /** Whether two parts of an expression lie apart, neither inside the other. */
  private static boolean isBeside(List<Integer> path, List<Integer> other) {
    int shared = Math.min(path.size(), other.size());
    return !path.subList(0, shared).equals(other.subList(0, shared));
  }

  private Span aggregation(Aggregation aggregation) {
    List<Span> groups = new ArrayList<>();
    for (String group : aggregation.groups()) {
      groups.add(
          Spans.leadingTo(
              Spans.of("each " + nouns.of(group)),
              "focus " + group + " in " + aggregation.names().get(0),
              draft.focus().equals(new Focus.OnColumn(group, aggregation.id()))));
    }
    List<Span> measures = new ArrayList<>();
    for (Measure measure : aggregation.measures()) {
      measures.add(column(measure.name(), "the " + nouns.of(measure.name())));
    }
    return groups.isEmpty()
        ? line("and give me ", joined(measures, " and "))
        : line("and for ", joined(groups, " and "), ", give me ", joined(measures, " and "));
  }

  private Span column(String name, String text) {
    boolean focused =
        draft.focus() instanceof Focus.OnColumn on
            && on.column().equals(name)
            && draft
                .aggregation(on.table())
                .filter(table -> table.groups().contains(name))
                .isEmpty();
    return Spans.leadingTo(Spans.of(text), "focus " + name, focused);
  }

  private static Span joined(List<Span> spans, String separator) {
    return line(spans.stream().flatMap(span -> Stream.of(separator, span)).skip(1).toArray());
  }

  /** Spans and plain strings, one after the other. */
  private static Span line(Object... parts) {
    return Spans.of(
        Stream.of(parts)
            .filter(part -> !"".equals(part))
            .map(part -> part instanceof Span span ? span : Spans.of((String) part))
            .toList());
  }
}
