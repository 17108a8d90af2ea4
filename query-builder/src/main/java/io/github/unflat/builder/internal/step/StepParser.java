package io.github.unflat.builder.internal.step;

import com.google.common.base.Splitter;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.OperatorCatalog;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.StepRefusal;
import io.github.unflat.builder.internal.model.TermNotation;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** Reads one line of a step file. */
public final class StepParser {
  /**
   * A string with its suffix, an IRI, a comment or a word. Possessive, so that no text is too long.
   */
  private static final Pattern WORD =
      Pattern.compile(
          "(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+')(?:\\^\\^<[^<>\\s]*+>|[^\\h#]*+)"
              + "|<[^<>\\s]*+>|#.*|(?:[^\\h#\\\\]++|\\\\.?)++",
          Pattern.DOTALL);

  private static final Pattern NAME =
      Pattern.compile(
          "[A-Za-z0-9_[\\p{L}&&[^\\x00-\\xBF]]][A-Za-z0-9_[\\p{L}\\p{Mn}&&[^\\x00-\\xBF]]]*");

  private static final List<String> KEYWORDS =
      List.of(
          "prefix",
          "class",
          "property",
          "inverse",
          "optional",
          "not",
          "or",
          "is",
          "same",
          "focus",
          "apply",
          "value",
          "column",
          "name",
          "aggregate",
          "group-by",
          "also",
          "share",
          "sort",
          "top",
          "bottom",
          "bin",
          "remove");

  private final Deque<String> words;
  private final TermNotation notation;
  private String last = "";

  private StepParser(String line, TermNotation notation) {
    this.words = new ArrayDeque<>(words(line));
    this.notation = notation;
  }

  /** The words of a line, without its comment. */
  public static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.startsWith("#"))
        .toList();
  }

  public static Step parse(String line, TermNotation notation) {
    StepParser parser = new StepParser(line, notation);
    Step step = parser.step();
    if (!parser.words.isEmpty()) {
      throw new StepRefusal(
          "the step should end before "
              + Wording.quote(parser.words.element())
              + ". A name is one word, as in gdpPerCapita, and text goes in quotes.");
    }
    return step;
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  private Step step() {
    String keyword = keyword("a step");
    return switch (keyword) {
      case "prefix" -> prefix();
      case "class", "property", "inverse", "is", "same", "optional", "not", "or" -> match(keyword);
      case "focus" -> focus();
      case "apply" -> apply();
      case "value" -> new Step.FillValue(notation.read(next("a value, such as 5 or \"text\"")));
      case "column" -> new Step.FillColumn(name());
      case "name" -> new Step.Name(name());
      case "aggregate" -> {
        Aggregate function = aggregate();
        yield new Step.StartAggregate(function, separator(function), alias());
      }
      case "group-by" -> new Step.GroupBy(name());
      case "also" -> {
        Aggregate function = aggregate();
        String column = function == Aggregate.ROWS ? "" : name();
        yield new Step.Also(function, column, separator(function), alias());
      }
      case "share" -> new Step.Share(alias());
      case "sort" -> sort();
      case "top", "bottom" ->
          new Step.Rank(keyword.equals("top"), count(), after("by"), after("each"));
      case "bin" -> new Step.Bin(width(), alias());
      case "remove" -> remove();
      default -> throw new StepRefusal(Wording.unknown("step", last, KEYWORDS));
    };
  }

  private Step prefix() {
    String prefix = next("a prefix, such as ex:");
    StepRefusal.unless(
        prefix.matches("(\\p{L}([\\p{L}\\p{N}_.-]*[\\p{L}\\p{N}_-])?)?:"),
        "a prefix line looks like: prefix ex: <http://example.org/>");
    String namespace = iri().getURI();
    skip(".");
    return new Step.Prefix(prefix.substring(0, prefix.length() - 1), namespace);
  }

  private Step.Match match(String keyword) {
    PatternBlock.Mode mode =
        switch (keyword) {
          case "optional" -> PatternBlock.Mode.OPTIONAL;
          case "not" -> PatternBlock.Mode.NOT;
          case "or" -> PatternBlock.Mode.OR;
          default -> PatternBlock.Mode.REQUIRED;
        };
    String expected = "class, property, inverse, is or same";
    return switch (mode == PatternBlock.Mode.REQUIRED ? keyword : keyword(expected)) {
      case "class" -> new Step.Match(mode, Clause.Kind.CLASS, iri(), "", alias());
      case "property" -> new Step.Match(mode, Clause.Kind.PROPERTY, iri(), "", alias());
      case "inverse" -> new Step.Match(mode, Clause.Kind.INVERSE, iri(), "", alias());
      case "is" ->
          new Step.Match(mode, Clause.Kind.IS, notation.read(next("a value")), "", alias());
      case "same" -> new Step.Match(mode, Clause.Kind.SAME, Node.ANY, name(), "");
      default -> throw expected(expected);
    };
  }

  private Step focus() {
    String column = name();
    if (words.isEmpty()) {
      return new Step.FocusColumn(column, "");
    } else if (skip("in")) {
      return new Step.FocusColumn(column, name());
    }
    String path = next("a path");
    if (!path.matches("0|[1-9](\\.[1-9]){0,99}")) {
      throw expected("argument positions, such as 1.2, or 0 for the whole expression");
    }
    return new Step.FocusExpression(
        column,
        path.equals("0")
            ? List.of()
            : Splitter.on('.').splitToStream(path).map(at -> Integer.parseInt(at) - 1).toList());
  }

  private Step apply() {
    Operator operator = OperatorCatalog.named(next("a function or operator"));
    String position = words.isEmpty() ? "1" : next("a position");
    int most = Math.max(1, operator.arity());
    if (!position.matches("[1-" + most + "]")) {
      throw new StepRefusal(
          "%s has %s, so the focus cannot stand at %s."
              .formatted(
                  operator.name(),
                  Wording.count(operator.arity(), "argument"),
                  Wording.quote(position)));
    }
    return new Step.Apply(operator, Integer.parseInt(position) - 1);
  }

  private Step sort() {
    return switch (keyword("asc, desc or none")) {
      case "asc" -> new Step.Sort(false, after("by"));
      case "desc" -> new Step.Sort(true, after("by"));
      case "none" -> new Step.Unsort();
      default -> throw expected("asc, desc or none");
    };
  }

  private Step remove() {
    if (words.isEmpty()) {
      return new Step.Remove();
    }
    if (skip("top") || skip("bottom")) {
      return new Step.Unrank();
    }
    return skip("apply")
        ? new Step.RemoveApply()
        : new Step.RemoveMatch(match(keyword("a pattern step")));
  }

  private Aggregate aggregate() {
    return Aggregate.named(next("an aggregate, such as COUNT"));
  }

  private String separator(Aggregate function) {
    if (function != Aggregate.GROUP_CONCAT || !skip("separator")) {
      return ", ";
    }
    Node text = notation.read(next("a separator in quotes"));
    if (!text.isLiteral()) {
      throw expected("a separator in quotes");
    }
    return text.getLiteralLexicalForm();
  }

  private Node iri() {
    Node term = notation.read(next("an IRI, such as ex:name or <http://example.org/name>"));
    if (!term.isURI()) {
      throw expected("an IRI");
    }
    return term;
  }

  private String alias() {
    return after("as");
  }

  /** The name after a word, if that word comes next. */
  private String after(String word) {
    return skip(word) ? name() : "";
  }

  private int count() {
    String what = "a number of rows, such as 3";
    if (!next(what).matches("0*[1-9]\\d{0,8}")) {
      throw expected(what);
    }
    return Integer.parseInt(last);
  }

  private BigDecimal width() {
    String what = "a width above 0, such as 10 or 0.5";
    if (!next(what).matches("(?=.{1,40}$)(?=.*[1-9])(\\d+|\\d*\\.\\d+)")) {
      throw expected(what);
    }
    return new BigDecimal(last);
  }

  private String name() {
    String name = next("a column's name").replaceFirst("^\\?", "");
    if (!isName(name)) {
      throw expected("a name made of letters, digits and _");
    }
    return name;
  }

  private boolean skip(String word) {
    return word.equalsIgnoreCase(words.peek()) && !next(word).isEmpty();
  }

  private String keyword(String what) {
    return next(what).toLowerCase(Locale.ROOT);
  }

  private String next(String what) {
    if (words.isEmpty()) {
      throw new StepRefusal(
          "expected " + what + (last.isEmpty() ? "." : " after " + Wording.quote(last) + "."));
    }
    last = words.pop();
    return last;
  }

  private StepRefusal expected(String what) {
    return new StepRefusal("expected " + what + ", not " + Wording.quote(last) + ".");
  }
}
