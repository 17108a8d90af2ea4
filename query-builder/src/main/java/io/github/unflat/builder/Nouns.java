package io.github.unflat.builder;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.Headings;
import io.github.unflat.table.Origin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** The English for the columns, terms and expressions of a draft. */
final class Nouns {
  /** "flows into" and "located in" are no nouns, and so cannot follow "has a". */
  private static final Pattern VERB =
      Pattern.compile(
          "(is|was) .*|(.* )?(of|in|into|at|by|to|on|for|from|with|as|through)|\\w+s (to|in|into|of|with|through) .*");

  private static final Pattern THIRD_PERSON = Pattern.compile("(is|was|\\w+[^s]s) .*");

  private final Draft draft;
  private final Origin origin;
  private final Map<Node, String> labels = new HashMap<>();
  private final Set<Node> asked = new HashSet<>();
  private final Map<String, String> nouns = new HashMap<>();

  Nouns(Draft draft, Origin origin) {
    this.draft = draft;
    this.origin = origin;
    prefetch(Lists.transform(draft.pattern().clauses(), Clause::term));
  }

  void prefetch(Collection<Node> terms) {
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
    return Headings.phrase(Wording.trim(labels.getOrDefault(term, Value.of(term).text()), 80));
  }

  static boolean isVerb(String word) {
    return VERB.matcher(word).matches();
  }

  /** "flows into" as it is, and "located in" as "is located in". */
  static String verb(String word) {
    return THIRD_PERSON.matcher(word).matches() ? word : "is " + word;
  }

  static String withArticle(String noun) {
    return (noun.matches("(?is)(?!eu|uni|us[ae]|one)[aeiou].*") ? "an " : "a ") + noun;
  }

  String describe(Step.Match step) {
    return switch (step.kind()) {
      case CLASS -> withArticle(word(step.term()));
      case IS -> value(step.term());
      case SAME -> "the same as the " + of(step.column());
      case PROPERTY -> {
        String word = word(step.term());
        yield isVerb(word) ? verb(word) + " …" : "has " + withArticle(word);
      }
      case INVERSE -> {
        String word = word(step.term());
        yield isVerb(word) ? "that … " + verb(word) : "is the " + word + " of …";
      }
    };
  }

  /** A column, without an article. */
  String of(String column) {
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

  String measure(Aggregate function, String column) {
    return switch (function) {
      case ROWS -> function.phrase;
      case COUNT, LIST, GROUP_CONCAT -> function.phrase + " " + plural(of(column));
      default -> function.phrase + " " + of(column);
    };
  }

  private static String plural(String noun) {
    return noun.startsWith("number of ") ? "values of the " + noun : Wording.plural(noun);
  }

  /** Its class or property, unless another column would be called the same. Then its name tells. */
  private String ofPattern(String column) {
    Optional<String> noun = natural(column);
    boolean shared =
        draft.pattern().columns().stream()
            .anyMatch(other -> !other.equals(column) && natural(other).equals(noun));
    return noun.isEmpty() || shared ? named(column) : noun.get();
  }

  private Optional<String> natural(String column) {
    GraphPattern pattern = draft.pattern();
    List<Clause> makers = pattern.makers(column);
    return Optional.of(makers)
        .filter(all -> all.size() == 1 && all.get(0).kind() == Clause.Kind.PROPERTY)
        .map(all -> word(all.get(0).term()))
        .filter(word -> !isVerb(word))
        .or(() -> classOf(column).map(clause -> word(clause.term())));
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

  String expression(Expression expression) {
    return spans(expression, List.of(), (span, path) -> span).toString();
  }

  /** An expression, each part of which is handed to {@code mark} with its path. */
  Span spans(
      Expression expression, List<Integer> path, BiFunction<Span, List<Integer>, Span> mark) {
    if (expression instanceof Expression.Reference reference) {
      return mark.apply(Span.of("the " + of(reference.column())), path);
    } else if (expression instanceof Expression.Constant constant) {
      return mark.apply(Span.of(value(constant.term())), path);
    } else if (!(expression instanceof Expression.Call)) {
      return mark.apply(Span.of("___"), path);
    }
    Operator operator = ((Expression.Call) expression).operator();
    List<String> words = Splitter.on('_').splitToList(operator.phrase());
    List<Span> parts = new ArrayList<>(List.of(Span.of(words.get(0))));
    for (int at = 0; at < operator.arity(); at++) {
      Expression argument = expression.arguments().get(at);
      boolean bracketed =
          argument instanceof Expression.Call inner
              && inner.operator().precedence()
                  < Math.min(Operators.TIGHTEST, operator.precedence() + (at > 0 ? 1 : 0));
      parts.add(Span.of(bracketed ? "(" : ""));
      parts.add(
          spans(argument, ImmutableList.<Integer>builder().addAll(path).add(at).build(), mark));
      parts.add(Span.of((bracketed ? ")" : "") + words.get(at + 1)));
    }
    parts.removeIf(Span.of("")::equals);
    return mark.apply(Span.of(parts), path);
  }
}
