package io.github.unflat.builder;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.builder.internal.english.English;
import io.github.unflat.builder.internal.english.Nouns;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.StepRefusal;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.model.TermNotation;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.builder.internal.sparql.DoubleCounting;
import io.github.unflat.builder.internal.sparql.PatternSparql;
import io.github.unflat.builder.internal.sparql.TableSparql;
import io.github.unflat.builder.internal.step.Step;
import io.github.unflat.builder.internal.step.StepParser;
import io.github.unflat.builder.internal.step.TableEdits;
import io.github.unflat.builder.internal.suggest.RefusalHints;
import io.github.unflat.builder.internal.suggest.Suggester;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.jspecify.annotations.Nullable;

/**
 * An analytical question about some data, built one step at a time. Immutable, and safe to share.
 *
 * <pre>{@code
 * Question question =
 *     Question.on(source).then("class :Country").then("property :area").then("aggregate SUM");
 * Rows table = question.rows();
 * List<String> next = question.suggestions().steps();
 * }</pre>
 *
 * <p>Questions that come from one {@link #on} share what they have learnt about the data, for ten
 * minutes. So a server should keep that first question, and {@link #replay} on it.
 */
public final class Question {

  private static final Pattern EMPTY_PREFIX = Pattern.compile("(.*\\^\\^)?:[^\"']*");

  private final DataProbe survey;
  private final TermNotation notation;
  private final Draft draft;
  private final List<String> lastLines;
  private final @Nullable Question previous;

  private Question(
      DataProbe survey,
      TermNotation notation,
      Draft draft,
      List<String> lastLines,
      @Nullable Question previous) {
    this.survey = survey;
    this.notation = notation;
    this.draft = draft;
    this.lastLines = lastLines;
    this.previous = previous;
  }

  /** The empty question. Steps may use the data's prefixes and the well-known ones. */
  public static Question on(Source source) {
    return on(source, Map.of());
  }

  /** The empty question, with more prefixes that steps need not declare. */
  public static Question on(Source source, Map<String, String> morePrefixes) {
    Map<String, String> prefixes = new LinkedHashMap<>(Prefixes.wellKnown());
    Map<String, String> own = new TreeMap<>(source.origin().prefixes()).descendingMap();
    prefixes.keySet().removeAll(own.keySet());
    prefixes.putAll(own);
    prefixes.keySet().removeAll(morePrefixes.keySet());
    prefixes.putAll(morePrefixes);
    return new Question(
        new DataProbe(source), new TermNotation(prefixes), Draft.EMPTY, List.of(), null);
  }

  /**
   * The question after one more step. A blank line or a comment changes nothing.
   *
   * @throws UnflatException if the step does not fit; the message says why, and what would
   */
  public Question then(String step) {
    try {
      return take(step);
    } catch (StepRefusal refusal) {
      throw new UnflatException(explain(step, refusal));
    }
  }

  /**
   * The question after the steps of a step file.
   *
   * @param name what messages call the text
   * @throws UnflatException with the line of the first step that does not fit
   */
  public Question replay(String steps, String name) {
    Question question = this;
    int number = 0;
    for (String line : steps.replaceFirst("^\uFEFF", "").lines().toList()) {
      Progress.report("steps", number++);
      try {
        question = question.take(line);
      } catch (StepRefusal refusal) {
        throw UnflatException.at(name, number, 0, question.explain(line, refusal));
      }
    }
    return question;
  }

  /** The question after the steps of a file in UTF-8, UTF-16 or Windows-1252. */
  public Question replay(Path file) {
    return replay(Decoding.read(file, null, note -> {}), file.toString());
  }

  private Question take(String line) {
    StepRefusal.unless(line.lines().count() < 2, "a step is one line.");
    List<String> words = StepParser.words(line);
    if (words.isEmpty()) {
      return this;
    }
    List<String> lines = new ArrayList<>(List.of(String.join(" ", words)));
    TermNotation terms = notation;
    if (!words.get(0).equalsIgnoreCase("prefix")
        && words.stream().anyMatch(EMPTY_PREFIX.asMatchPredicate())) {
      terms = withOwnNamespace();
      if (terms != notation) {
        lines.add(0, "prefix : <" + terms.prefixes().get("") + ">");
      }
    }
    Step step = StepParser.parse(line, terms);
    if (step instanceof Step.Prefix prefix) {
      return new Question(
          survey, terms.with(prefix.prefix(), prefix.namespace()), draft, lines, this);
    }
    Draft next = TableEdits.apply(draft, step, survey);
    if (step instanceof Step.Match match) {
      checkAgainstData(match, next, terms);
    }
    return new Question(survey, terms, next, lines, this);
  }

  /** An endpoint declares no prefixes, so there ":" stands for the data's own vocabulary. */
  private TermNotation withOwnNamespace() {
    return notation.prefixes().containsKey("") || survey.source().isLocal()
        ? notation
        : survey.ownNamespace().map(namespace -> notation.with("", namespace)).orElse(notation);
  }

  /** A mistyped name would otherwise give an empty table, or under "not" a wrong one. */
  private void checkAgainstData(Step.Match step, Draft next, TermNotation terms) {
    if (step.kind() == Clause.Kind.SAME) {
      return;
    }
    GraphPattern pattern = next.pattern();
    boolean isRequired = step.mode() == PatternBlock.Mode.REQUIRED && !draft.pattern().isEmpty();
    if (isRequired) {
      String column = ((Focus.OnColumn) next.focus()).column();
      pattern = pattern.assuming(pattern.scopeOf(column));
    } else if (step.kind() == Clause.Kind.IS) {
      return;
    } else {
      pattern =
          GraphPattern.EMPTY.with(
              new Clause(step.kind(), "thing", step.term(), "other", List.of()));
    }
    StepRefusal.unless(
        survey.exists(PatternSparql.of(pattern)),
        "nothing %s %s %s."
            .formatted(
                isRequired ? "at the focus" : "in the data",
                switch (step.kind()) {
                  case IS -> "is";
                  case CLASS -> "has the class";
                  case INVERSE -> "is reached by the property";
                  default -> "has the property";
                },
                terms.write(step.term())));
  }

  private String explain(String line, StepRefusal refusal) {
    try {
      List<String> fitting =
          RefusalHints.among(suggestions(), String.join(" ", StepParser.words(line)));
      return refusal.getMessage()
          + (fitting.isEmpty()
              ? ""
              : " Steps that fit here include: " + String.join("; ", fitting));
    } catch (UnflatException sourceFailed) {
      return refusal.getMessage()
          + " The source could not say what would fit: "
          + sourceFailed.getMessage();
    }
  }

  /** The question before the last step, unless this is the empty one. */
  public Optional<Question> undo() {
    return Optional.ofNullable(previous);
  }

  /** The steps so far, without comments. */
  public List<String> steps() {
    List<String> steps = new ArrayList<>();
    for (Question question = this; question != null; question = question.previous) {
      steps.addAll(Lists.reverse(question.lastLines));
    }
    return List.copyOf(Lists.reverse(steps));
  }

  /** The steps as the text of a step file, which replays to an equal question. */
  public String stepFile() {
    return steps().stream().map(step -> step + "\n").collect(joining());
  }

  /** Whether there is nothing to ask yet, and so no SPARQL and no table. */
  public boolean isEmpty() {
    return draft.pattern().isEmpty();
  }

  /** The question in English, a span for each line. */
  public List<Span> english() {
    return English.lines(draft, survey.source().origin()).stream()
        .map(line -> line.keepingSteps(this::fits))
        .toList();
  }

  /** A column cannot have the focus while it waits for an expression with a hole. */
  private boolean fits(String focusStep) {
    return TableEdits.attempt(draft, StepParser.parse(focusStep, notation), survey).isPresent();
  }

  /** All steps that can be taken next. */
  public Suggestions suggestions() {
    return suggestions("");
  }

  /**
   * The next steps whose text or label holds every word of the search, in any case. Everyday words
   * find their steps too, as "largest" finds {@code top}, and a number becomes that step's number.
   */
  public Suggestions suggestions(String search) {
    return Suggester.suggest(draft, survey, withOwnNamespace(), search);
  }

  /** The columns of the table at the focus. */
  public List<String> columns() {
    return Saturation.atFocus(draft).map(TableQuery::columns).orElse(List.of());
  }

  /** The columns whose values tell the rows of that table apart. */
  public List<String> dimensions() {
    return Saturation.atFocus(draft).map(TableQuery::dimensions).orElse(List.of());
  }

  /** The column of that table that has the focus, if one has. */
  public Optional<String> focusColumn() {
    String name =
        draft.focus() instanceof Focus.OnExpression on
            ? on.name()
            : draft.focus() instanceof Focus.OnColumn on ? on.column() : "";
    return Optional.of(name).filter(columns()::contains);
  }

  /**
   * The query for the table at the focus. It is standard SPARQL 1.1, unless the table has a list.
   *
   * @throws UnflatException if the question is empty
   */
  public String sparql() {
    return text(TableSparql.select(table(), draft, survey).query());
  }

  /**
   * The table at the focus. Its notes warn of values that were counted twice or left out.
   *
   * @throws UnflatException if the question is empty
   */
  public Rows rows() {
    return rows(Query.NOLIMIT);
  }

  /** At most so many rows of that table, with a note if there are more. Lists stay whole. */
  public Rows rows(int limit) {
    checkArgument(limit >= 0, "A limit cannot be negative.");
    return rows((long) limit);
  }

  private Rows rows(long limit) {
    TableQuery table = table();
    TableSparql.Shown sparql = TableSparql.select(table, draft, survey);
    Query query = sparql.query();
    SelectQuery whole = SelectQuery.parse(text(query));
    if (limit >= 0) {
      query.setLimit(limit + 1);
    }
    Rows rows = survey.source().select(limit < 0 ? whole : SelectQuery.parse(text(query)));
    List<Note> notes = new ArrayList<>(DoubleCounting.warnings(table, draft, survey));
    for (String measure : sparql.withGaps()) {
      String column = draft.measure(measure).orElseThrow().column();
      notes.add(
          Note.info(
              "%s leaves out the rows in which %s has no usable value."
                  .formatted(measure, column)));
    }
    Origin origin =
        rows.origin()
            .withHeadings(new Nouns(draft, survey.source().origin()).headings(table.columns()));
    if (limit >= 0) {
      // The extra row only shows whether there are more, so the rows are told of the query without
      // it.
      NestedTable lists = rows.nesting().orElse(null);
      origin = origin.withQuery(whole);
      if ((lists == null ? rows.size() : lists.rows().size()) > limit) {
        notes.add(
            Note.warning(
                "Only the first " + Wording.count(limit, "row") + " of the table were read."));
        rows =
            lists == null
                ? rows.head((int) limit)
                : new NestedTable(
                        lists.schema(),
                        new Cell.Table(lists.rows().subList(0, (int) limit), 0),
                        origin)
                    .flatten();
      }
    }
    return rows.withOrigin(origin.withNotes(notes));
  }

  private TableQuery table() {
    return Saturation.atFocus(draft)
        .orElseThrow(
            () ->
                new UnflatException(
                    "The question has no steps yet. Start with one such as: class ex:Country"));
  }

  /** The query's text, with just the prefixes that it uses. */
  private String text(Query query) {
    String full = query.toString();
    notation
        .preferred()
        .forEach(
            (prefix, namespace) -> {
              if (Pattern.compile("<" + Pattern.quote(namespace) + "[^/#>]*>")
                  .matcher(full)
                  .find()) {
                query.setPrefix(prefix, namespace);
              }
            });
    String text = query.toString();
    query.getPrefixMapping().clearNsPrefixMap();
    return text;
  }

  Draft draft() {
    return draft;
  }

  /** Questions are equal if they ask the same of one source, with the same focus, however built. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question question
        && survey.source().equals(question.survey.source())
        && draft.equals(question.draft);
  }

  @Override
  public int hashCode() {
    return draft.hashCode();
  }

  @Override
  public String toString() {
    return stepFile();
  }
}
