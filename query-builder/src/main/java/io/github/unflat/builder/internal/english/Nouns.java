package io.github.unflat.builder.internal.english;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.github.unflat.builder.Span;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Expression;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.OperatorCatalog;
import io.github.unflat.builder.internal.step.PatternEdits;
import io.github.unflat.builder.internal.step.Step;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Origin;
import io.github.unflat.table.internal.Headings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** The English for the columns, terms and expressions of a draft. */
public final class Nouns {
  private final Draft draft;
  private final Origin origin;
  private final Map<Node, String> labels = new HashMap<>();
  private final Set<Node> asked = new HashSet<>();
  private final Map<String, String> nouns = new HashMap<>();

  public Nouns(Draft draft, Origin origin) {
    this.draft = draft;
    this.origin = origin;
    prefetch(Lists.transform(draft.pattern().clauses(), Clause::term));
  }

  public void prefetch(Collection<Node> terms) {
    List<Node> wanted = terms.stream().filter(term -> term.isURI() && asked.add(term)).toList();
    if (!wanted.isEmpty()) {
      labels.putAll(origin.labels().of(wanted));
    }
  }

  /** A value: a resource by its label, text in quotes, a number or date as it is. */
  String value(Node term) {
    Value value = Value.of(term);
    return value.kind() == Value.Kind.TEXT
        ? "\"" + Wording.trim(value.text(), 80) + "\""
        : Wording.trim(labels.getOrDefault(term, value.text()), 80);
  }

  /** A class or a property. */
  String word(Node term) {
    String name = Wording.trim(labels.getOrDefault(term, Value.of(term).text()), 80);
    return Headings.phrase(Wording.words(name).replaceFirst("^had (?=\\S)", "past "));
  }

  PropertyPhrase property(Node term) {
    return PropertyPhrase.of(word(term));
  }

  static String withArticle(String noun) {
    return (noun.matches("(?is)(?!eu|uni|us[ae]|one)[aeiou].*") ? "an " : "a ") + noun;
  }

  public String describe(Step.Match step) {
    return switch (step.kind()) {
      case CLASS -> withArticle(word(step.term()));
      case IS -> value(step.term());
      case SAME -> "the same as the " + of(step.column());
      case PROPERTY -> {
        PropertyPhrase phrase = property(step.term());
        yield (phrase.isVerb() ? phrase.verb() : "has")
            + " "
            + (phrase.noun().isEmpty() ? "…" : withArticle(phrase.noun()));
      }
      case INVERSE -> {
        PropertyPhrase phrase = property(step.term());
        yield phrase.isVerb() ? "that … " + word(step.term()) : "is the " + phrase.noun() + " of …";
      }
    };
  }

  /** A column, without an article. */
  public String of(String column) {
    String noun = nouns.get(column);
    if (noun == null) {
      noun =
          draft.maker(column).isEmpty()
              ? ofPattern(column)
              : draft
                  .measure(column)
                  .map(measure -> measure(measure.function(), measure.column()))
                  .orElseGet(() -> named(column));
      nouns.put(column, noun);
    }
    return noun;
  }

  public String measure(Aggregate function, String column) {
    return switch (function) {
      case ROWS -> function.phrase;
      case COUNT, LIST, GROUP_CONCAT -> function.phrase + " " + plural(of(column));
      default ->
          function.phrase
              + (of(column).startsWith(function.phrase + " ")
                  ? " of the " + plural(of(column))
                  : " " + of(column));
    };
  }

  public String ranking(boolean highest, int count, String column) {
    return "the %s with the %s %s"
        .formatted(
            count == 1 ? "one" : Wording.number(count), highest ? "highest" : "lowest", of(column));
  }

  /** The heading of each column that the user has not named, where the English says more. */
  public Map<Var, String> headings(List<String> columns) {
    Map<Var, String> headings = new LinkedHashMap<>();
    for (String column : columns) {
      boolean automatic =
          draft.maker(column).isEmpty()
              ? !draft.pattern().makers(column).isEmpty()
                  && !wasNamed(column)
                  && !of(column).matches("thing( \\d+)?|.* value")
              : draft
                  .measure(column)
                  .filter(
                      one ->
                          column.matches(
                              "(?i)" + Pattern.quote(one.function().stem + one.column()) + "\\d*"))
                  .isPresent();
      if (automatic) {
        headings.put(Var.alloc(column), of(column));
      }
    }
    return headings;
  }

  private static String plural(String noun) {
    return noun.startsWith("number of ") ? "values of the " + noun : Wording.plural(noun);
  }

  /** Its class or property, unless another column would be called the same. Then its name tells. */
  private String ofPattern(String column) {
    String noun = natural(column);
    List<String> alike =
        draft.pattern().columns().stream().filter(other -> natural(other).equals(noun)).toList();
    if (alike.size() == 1) {
      return noun;
    }
    int number = alike.indexOf(column) + 1;
    return wasNamed(column) ? named(column) : number == 1 ? noun : noun + " " + number;
  }

  private String natural(String column) {
    Optional<PropertyPhrase> property =
        Optional.of(draft.pattern().makers(column))
            .filter(all -> all.size() == 1 && all.get(0).kind() == Clause.Kind.PROPERTY)
            .map(all -> property(all.get(0).term()))
            .filter(phrase -> !phrase.noun().isEmpty());
    return property
        .filter(phrase -> !phrase.isVague())
        .map(PropertyPhrase::noun)
        .or(() -> classOf(column).map(clause -> word(clause.term())))
        .or(
            () ->
                wasNamed(column) ? Optional.of(named(column)) : property.map(PropertyPhrase::noun))
        .orElse("thing");
  }

  /** Whether its name is other than the one that its step gives by itself. */
  private boolean wasNamed(String column) {
    List<Clause> makers = draft.pattern().makers(column);
    return makers.size() != 1
        || !column.matches(
            Pattern.quote(PatternEdits.objectStem(makers.get(0).kind(), makers.get(0).term()))
                + "\\d*");
  }

  /** The first class that a column must have. */
  Optional<Clause> classOf(String column) {
    return draft.pattern().clauses().stream()
        .filter(clause -> clause.kind() == Clause.Kind.CLASS && clause.subject().equals(column))
        .filter(clause -> !draft.pattern().isHead(clause))
        .findFirst();
  }

  private static String named(String column) {
    return Wording.words(column).replaceFirst("(?<=\\p{Ll}{2})(\\d+)$", " $1");
  }

  public String expression(Expression expression) {
    return spans(expression, List.of(), (span, path) -> span).toString();
  }

  /** An expression, each part of which is handed to {@code mark} with its path. */
  Span spans(
      Expression expression, List<Integer> path, BiFunction<Span, List<Integer>, Span> mark) {
    if (expression instanceof Expression.Reference reference) {
      return mark.apply(Spans.of("the " + of(reference.column())), path);
    } else if (expression instanceof Expression.Constant constant) {
      return mark.apply(Spans.of(value(constant.term())), path);
    } else if (!(expression instanceof Expression.Call)) {
      return mark.apply(Spans.of("___"), path);
    }
    Operator operator = ((Expression.Call) expression).operator();
    List<String> words = Splitter.on('_').splitToList(operator.phrase());
    List<Span> parts = new ArrayList<>(List.of(Spans.of(words.get(0))));
    for (int at = 0; at < operator.arity(); at++) {
      Expression argument = expression.arguments().get(at);
      boolean bracketed =
          argument instanceof Expression.Call inner
              && inner.operator().precedence()
                  < Math.min(OperatorCatalog.TIGHTEST, operator.precedence() + (at > 0 ? 1 : 0));
      parts.add(Spans.of(bracketed ? "(" : ""));
      parts.add(
          spans(argument, ImmutableList.<Integer>builder().addAll(path).add(at).build(), mark));
      parts.add(Spans.of((bracketed ? ")" : "") + words.get(at + 1)));
    }
    parts.removeIf(Spans.of("")::equals);
    return mark.apply(Spans.of(parts), path);
  }
}
