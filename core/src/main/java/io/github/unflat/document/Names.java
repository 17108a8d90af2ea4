package io.github.unflat.document;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.github.unflat.Note;
import io.github.unflat.internal.TripleTerms;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Column;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.table.internal.DataFacts;
import io.github.unflat.table.internal.Headings;
import io.github.unflat.table.internal.Wishes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * Names for the terms and variables of one result. A term shows its {@code ?xLabel}, else its label
 * in the data, else its decoded local name. Programs may rely on these names; {@link #forPeople}
 * gives those that read best. Not thread-safe.
 */
public final class Names {
  private static final int LONGEST_ABBREVIATION = 4;

  private final Origin origin;
  private final Schema schema;
  private final Supplier<List<Row>> rows;
  private final List<Var> variables;
  private final List<String> hidden;
  private final @Nullable TermNames readable;
  private final Supplier<LabelColumns> labelColumns = Suppliers.memoize(this::findLabelColumns);
  private final Supplier<Map<Node, String>> selected =
      Suppliers.memoize(() -> labelColumns.get().all());
  private final Supplier<RepeatedLabels> repeated = Suppliers.memoize(this::findRepeatedLabels);
  private final Headings headings;
  private final Map<Node, String> labels = new HashMap<>();
  private final Set<Node> asked = new HashSet<>();
  private final BlankNames blanks = new BlankNames(this::className);

  private Names(Origin origin, Schema schema, Supplier<List<Row>> rows, boolean forPeople) {
    this.origin = origin;
    this.schema = schema;
    this.rows = rows;
    this.variables = schema.variables();
    this.hidden = Wishes.of(origin).hide();
    this.readable = forPeople ? new TermNames(origin) : null;
    this.headings = Headings.forPeople(origin.query());
  }

  /** Names for flat rows. */
  public static Names of(Rows rows) {
    return new Names(rows.origin(), Schema.flat(rows.variables()), rows::asList, false);
  }

  /** Names for a nested table. */
  public static Names of(NestedTable table) {
    return new Names(table.origin(), table.schema(), table::rows, false);
  }

  /** Names for terms that come from no table, and so have no label columns. */
  public static Names of(Origin origin) {
    return new Names(origin, Schema.flat(List.of()), List::of, false);
  }

  /**
   * The names to put into a document, which any release may improve. A code shows its prefix, an
   * address is whole, a blank node shows its class, and {@code ?x_label} is a label column too.
   */
  public Names forPeople() {
    return new Names(origin, schema, rows, true);
  }

  private LabelColumns findLabelColumns() {
    boolean folds = Wishes.of(origin).naming() != Wishes.Naming.ID;
    return new LabelColumns(
        schema,
        () -> rows.get().iterator(),
        owner ->
            readable == null
                ? List.of(Variables.label(owner))
                : Stream.of("Label", "_label", "_Label", "label")
                    .map(suffix -> Var.alloc(owner.getVarName() + suffix))
                    .filter(
                        label ->
                            folds
                                && !hidden.contains(owner.getVarName())
                                && !hidden.contains(label.getVarName()))
                    .toList());
  }

  private RepeatedLabels findRepeatedLabels() {
    return new RepeatedLabels(
        schema,
        rows.get(),
        term -> Objects.requireNonNullElseGet(label(term), () -> TermText.of(term)));
  }

  /** Looks up the labels of many terms at once, so that later calls need no request. */
  public void prefetch(Collection<Node> terms) {
    List<Node> wanted =
        Stream.concat(
                terms.stream().flatMap(TripleTerms::parts),
                variables.stream().flatMap(variable -> headings.source(variable).stream()))
            .filter(
                term -> !term.isLiteral() && !selected.get().containsKey(term) && asked.add(term))
            .toList();
    if (!wanted.isEmpty()) {
      labels.putAll(origin.labels().of(wanted));
    }
    if (readable != null) {
      blanks.meet(wanted.stream().filter(term -> term.isBlank() && label(term) == null).toList());
    }
  }

  private @Nullable String label(Node term) {
    String label = selected.get().getOrDefault(term, labels.get(term));
    return label == null || label.isBlank() ? null : label;
  }

  private Optional<String> className(Node blank) {
    return readable == null
        ? Optional.empty()
        : DataFacts.of(origin.labels())
            .type(blank)
            .map(type -> requireNonNull(values(List.of(type)).get(type)).text());
  }

  /** The value of each term, in order. Those that would look the same get a qualifier. */
  public Map<Node, Value> values(Collection<Node> terms) {
    prefetch(terms);
    return values(terms, Map.of(), readable == null ? TermNames.Style.LABEL : readable.style());
  }

  /** The same for the terms of one column, whose own label column and neighbours have a say. */
  public Map<Node, Value> values(Var column, Collection<Node> terms) {
    prefetch(terms);
    TermNames.Style style =
        readable == null
            ? TermNames.Style.LABEL
            : readable.style(
                column, () -> terms.stream().anyMatch(Node::isURI) && isBesideItsLabel(column));
    return values(terms, labelColumns.get().of(column), style);
  }

  private boolean isBesideItsLabel(Var column) {
    TermNames names = requireNonNull(readable);
    return variables.stream().noneMatch(other -> foldedInto(other).equals(Optional.of(column)))
        && variables.stream()
            .filter(other -> !isFolded(other) && !hidden.contains(other.getVarName()))
            .anyMatch(other -> names.labels(other, column) || repeated.get().spells(other, column));
  }

  private Map<Node, Value> values(
      Collection<Node> terms, Map<Node, String> own, TermNames.Style style) {
    Map<Node, Value> values = new LinkedHashMap<>();
    for (Node term : terms) {
      values.computeIfAbsent(term, unused -> value(term, own.get(term), style));
    }
    if (readable == null) {
      Qualifiers.tellApart(values);
    } else {
      Qualifiers.tellApartBriefly(values);
    }
    return values;
  }

  private Value value(Node term, @Nullable String own, TermNames.Style style) {
    String label = own == null ? label(term) : own.isBlank() ? null : own;
    if (readable != null && term.isURI()) {
      return readable.resource(term, label, selected.get().containsKey(term), style);
    }
    if (label != null) {
      return new Value(label, TermText.kind(term), term, "");
    }
    if (readable != null && term.isTripleTerm()) {
      return new Value(
          TermText.of(term.getTriple(), part -> value(part, null, style).text()),
          Value.Kind.TEXT,
          term,
          "");
    }
    return term.isBlank() ? new Value(blanks.of(term), Value.Kind.BLANK, term, "") : Value.of(term);
  }

  /** The heading of a column. A cryptic variable takes it from its property or class. */
  public String heading(Var variable) {
    prefetch(List.of());
    String heading =
        headings
            .given(variable, origin)
            .or(
                () ->
                    headings
                        .source(variable)
                        .filter(this::isLabelledReadably)
                        .map(this::label)
                        .map(Headings::fromLabel))
            .orElseGet(() -> headings.heading(variable));
    Var subject = headings.subject(variable);
    return !subject.equals(variable)
            && variables.contains(subject)
            && !hidden.contains(subject.getVarName())
        ? heading + " label"
        : heading;
  }

  private boolean isLabelledReadably(Node term) {
    return DataFacts.of(origin.labels()).foreignLanguage(term).isEmpty()
        || Identifiers.isOpaque(term.getURI());
  }

  /** The heading of a column of tables: the plural of its key's, unless someone named it. */
  String heading(Column.Table table) {
    List<Var> inside = table.schema().variables();
    Headings released = Headings.forSchemas(origin.query());
    boolean automatic =
        table.name().isEmpty()
            || inside.stream()
                .anyMatch(
                    key ->
                        table
                            .name()
                            .matches(Pattern.quote(released.tableName(key)) + "(List\\d*)?"));
    return automatic ? Wording.headingPlural(subject(inside.get(0))) : Wording.words(table.name());
  }

  /**
   * Whether this is an {@code ?xLabel} that the values of {@code ?x} show, and so needs no column.
   */
  public boolean isFolded(Var variable) {
    return foldedInto(variable).isPresent();
  }

  Optional<Var> foldedInto(Var variable) {
    return labelColumns.get().foldedInto(variable);
  }

  /**
   * A title for the result: the query's {@code #title:}, or the plural of a column's heading where
   * that is a kind of thing, or else "Results".
   */
  public String title(Var key) {
    // A class tells the kind of thing better than an abbreviation of it does.
    String heading = subject(key);
    Optional<String> type = headings.type(foldedInto(key).orElse(key)).flatMap(Headings::noun);
    String kind =
        type.filter(
                name ->
                    heading.length() <= LONGEST_ABBREVIATION
                        && !name.endsWith(heading)
                        && name.startsWith(heading.substring(0, 1)))
            .orElse(heading);
    String plural = Wording.headingPlural(kind);
    boolean isPlural = plural.endsWith("s") || !plural.equals(kind) || type.isPresent();
    return origin
        .query()
        .flatMap(SelectQuery::title)
        .orElse(
            plural.length() < 3 || !isPlural || !holdsThings(foldedInto(key).orElse(key))
                ? "Results"
                : plural.substring(0, 1).toUpperCase(Locale.ROOT) + plural.substring(1));
  }

  private boolean holdsThings(Var key) {
    int column = schema.columns().indexOf(new Column.Term(key));
    boolean literals =
        column >= 0
            && headings.subject(key).equals(key)
            && rows.get().stream()
                .flatMap(row -> Stream.ofNullable(row.term(column)))
                .findFirst()
                .map(Node::isLiteral)
                .orElseGet(() -> headings.type(key).isEmpty());
    return !literals && !headings.isRole(key) && !new ColumnRoles(origin.query()).isAggregate(key);
  }

  private String subject(Var key) {
    return heading(foldedInto(key).orElse(key));
  }

  /** What a view must pass on: the result's notes, failed label look-ups, and the query. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(origin.withNotes(origin.labels().notes()).notes());
    origin.query().ifPresent(query -> notes.add(Note.query(query.text().strip())));
    return notes;
  }
}
