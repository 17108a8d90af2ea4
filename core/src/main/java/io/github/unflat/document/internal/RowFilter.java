package io.github.unflat.document.internal;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Scalar;
import io.github.unflat.UsageException;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.Prefixes;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Wishes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** Tells the outer rows in which each of the user's terms is met by some value. */
public final class RowFilter {
  private static final Pattern COMPARISON =
      Pattern.compile("(?s)[?$]?([\\p{L}\\p{M}\\p{N}_]+) *(<=|>=|[=<>]) *(.*)");

  /**
   * A term of the filter.
   *
   * @param column empty for a word, which any column may hold
   */
  private record Term(String column, String operator, String text) {
    static Term parse(String typed) {
      Matcher parts = COMPARISON.matcher(typed.strip());
      Term term =
          parts.matches()
              ? new Term(parts.group(1), parts.group(2), unquoted(parts.group(3)))
              : new Term("", "", unquoted(typed.strip()));
      if (term.operator.matches("[<>]=?") && Scalar.of(term.text).isEmpty()) {
        throw new UsageException(
            "--filter %s needs a number or a date after %s, as in %s%s1000."
                .formatted(Wording.quote(typed), term.operator, term.column, term.operator));
      }
      return term;
    }

    private static String unquoted(String text) {
      return text.replaceFirst("(?s)^\"(.*)\"$", "$1");
    }

    /** Whether a number or a time meets it. A time is compared with a whole number by its year. */
    boolean holds(Scalar value) {
      Scalar bound = Scalar.of(text).orElse(null);
      if (bound == null || (value.start().isEmpty() && bound.start().isPresent())) {
        return false;
      }
      BigDecimal amount =
          bound.start().isPresent()
              ? value.amount()
              : value
                  .start()
                  .map(time -> BigDecimal.valueOf(time.getYear()))
                  .orElseGet(value::amount);
      return operator.indexOf("<=>".charAt(1 + Integer.signum(amount.compareTo(bound.amount()))))
          >= 0;
    }
  }

  private final ShownValues values;
  private final Map<String, String> prefixes;

  private RowFilter(ShownValues values, Origin origin) {
    this.values = values;
    this.prefixes = origin.prefixes();
  }

  /** The test that the wishes of an origin ask for. */
  public static Predicate<Row> of(Schema schema, ShownValues values, Origin origin) {
    RowFilter filter = new RowFilter(values, origin);
    return Wishes.of(origin).filter().stream()
        .map(typed -> filter.somewhere(schema, Term.parse(typed)))
        .reduce(row -> true, Predicate::and);
  }

  /** For each term, which values of flat rows meet it. */
  static List<BiPredicate<Var, Node>> terms(ShownValues values, Origin origin) {
    RowFilter filter = new RowFilter(values, origin);
    List<BiPredicate<Var, Node>> terms = new ArrayList<>();
    for (Term term : Lists.transform(Wishes.of(origin).filter(), Term::parse)) {
      Map<Var, Predicate<Node>> tests = new HashMap<>();
      terms.add(
          (column, node) ->
              (term.column().isEmpty() || term.column().equals(column.getVarName()))
                  && tests.computeIfAbsent(column, unused -> filter.test(column, term)).test(node));
    }
    return terms;
  }

  /**
   * The column that a term names, if it names one.
   *
   * @throws UsageException if the term makes no sense
   */
  public static Optional<String> column(String term) {
    return Optional.of(Term.parse(term).column()).filter(name -> !name.isEmpty());
  }

  /** Says how many rows a filter has kept. */
  static Note note(BigInteger kept, BigInteger all, List<String> terms) {
    return Note.info(
        "%s of %s %s %s (--filter)."
            .formatted(
                Wording.number(kept),
                Wording.number(all) + (all.equals(BigInteger.ONE) ? " row" : " rows"),
                kept.equals(BigInteger.ONE) ? "matches" : "match",
                Wording.list(Lists.transform(terms, term -> Wording.quote(Term.unquoted(term))))));
  }

  /** The length of a list, with the rows that a limit has left out. */
  static long length(Cell cell) {
    return cell instanceof Cell.Table list ? list.rows().size() + list.omitted() : 0;
  }

  private Predicate<Row> somewhere(Schema schema, Term term) {
    Predicate<Row> any = row -> false;
    for (int i = 0; i < schema.columns().size(); i++) {
      int index = i;
      Column column = schema.columns().get(i);
      boolean named = column.name().equals(term.column());
      if (column instanceof Column.Table list) {
        Predicate<Row> inner = somewhere(list.schema(), term);
        any =
            named && !list.schema().variables().contains(Var.alloc(list.name()))
                ? any.or(
                    row ->
                        term.holds(
                            Scalar.of(Long.toString(length(row.cells().get(index)))).orElseThrow()))
                : any.or(row -> row.table(index).stream().anyMatch(inner));
      } else if (named || term.column().isEmpty()) {
        Predicate<Node> test = test(Var.alloc(column.name()), term);
        any =
            any.or(
                row -> row.cells().get(index) instanceof Cell.Term cell && test.test(cell.node()));
      }
    }
    return any;
  }

  private Predicate<Node> test(Var column, Term term) {
    String wanted = NameKey.fold(term.text());
    Map<Node, Boolean> known = new HashMap<>();
    return node ->
        known.computeIfAbsent(node, unused -> meets(values.of(column, node), term, wanted));
  }

  private boolean meets(Value value, Term term, String wanted) {
    Node node = value.term();
    if (node.isURI()
        && term.operator().matches("=?")
        && node.getURI().equals(Prefixes.expand(term.text(), prefixes))) {
      return true;
    }
    if (term.column().isEmpty()) {
      return NameKey.fold(value.text()).contains(wanted)
          || (node.isURI() && NameKey.fold(Value.of(node).text()).equals(wanted));
    }
    return Scalar.of(value.text()).filter(term::holds).isPresent()
        || (term.operator().equals("=")
            && Stream.of(value.text(), value.fullText(), Value.of(node).text())
                .anyMatch(text -> NameKey.fold(text).equals(wanted)));
  }
}
