package io.github.unflat.builder;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multimaps;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Whatever is suggested can be taken, and gives a query that Jena runs. */
class RandomWalkTest {
  private static final int WALKS = Integer.getInteger("walks", 24);
  private static final int STEPS = 25;

  /** What may differ from one evaluation to the next. */
  private static final Pattern CHANCY = Pattern.compile("(?i)(now|sample|group_concat)\\s*\\(");

  private static final Set<Suggestion.Group> PATTERN_GROUPS =
      EnumSet.of(
          Suggestion.Group.CLASS,
          Suggestion.Group.PROPERTY,
          Suggestion.Group.INVERSE,
          Suggestion.Group.VALUE,
          Suggestion.Group.OPTIONAL,
          Suggestion.Group.NOT,
          Suggestion.Group.OR);

  private final Graph data = Questions.graph(Questions.TOWNS);
  private final Question start = Question.on(Source.of(data));

  @Test
  void everySuggestedStepGivesAWellFormedQuery() {
    Set<String> kinds = new TreeSet<>();
    SoftAssertions softly = new SoftAssertions();
    for (int seed = 0; seed < WALKS; seed++) {
      List<String> taken = new ArrayList<>();
      Random random = new Random(seed);
      softly
          .assertThatCode(() -> walk(random, taken))
          .as(() -> String.join("; ", taken))
          .doesNotThrowAnyException();
      taken.forEach(step -> kinds.add(keyword(step)));
    }
    softly.assertAll();
    assertThat(kinds)
        .contains(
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
  }

  @Test
  void anEndpointGivesWhatAFileGivesAllAlongAWalk() {
    Questions.withEndpoint(
        data,
        endpoint -> {
          Question remote = Question.on(endpoint, Map.of("", "http://example.org/"));
          for (int seed = 0; seed < WALKS / 8; seed++) {
            Random random = new Random(-seed);
            Question here = start;
            for (int step = 0; step < STEPS; step++) {
              here = here.then(pick(here, random, step < seed % 8).step());
              Question there = remote.replay(here.stepFile(), "walk");
              if (!CHANCY.matcher(here.sparql()).find()) {
                assertThat(there.suggestions().steps())
                    .as(here.stepFile())
                    .isEqualTo(here.suggestions().steps());
                assertThat(withoutBlankLabels(there))
                    .as(here.stepFile())
                    .isEqualTo(withoutBlankLabels(here));
              }
            }
          }
        });
  }

  private static List<String> withoutBlankLabels(Question question) {
    return Questions.table(question).stream()
        .map(row -> row.replaceAll("_:\\S+", "_"))
        .sorted()
        .toList();
  }

  private void walk(Random random, List<String> taken) {
    Question question = start;
    boolean hadRows = true;
    // Some walks dwell on the pattern, which takes many steps to become tangled.
    int patternSteps = random.nextInt(3) * 6;
    for (int step = 0; step < STEPS; step++) {
      Suggestion next = pick(question, random, step < patternSteps);
      taken.add(next.step());
      Question after = question.then(next.step());
      assertThat(after.undo()).contains(question);
      question = after;
      checkEnglish(question);
      boolean hasRows = checkTable(question);
      if (hadRows && (PATTERN_GROUPS.contains(next.group()) || next.step().startsWith("same "))) {
        assertThat(hasRows).as("a pattern step leaves rows").isTrue();
      }
      hadRows = hasRows;
    }
    Question replayed = start.replay(question.stepFile(), "walk");
    assertThat(replayed).isEqualTo(question);
    assertThat(replayed.english()).isEqualTo(question.english());
  }

  /** A group or a keyword first, so that the many functions do not crowd out the rest. */
  private static Suggestion pick(Question question, Random random, boolean patternOnly) {
    Suggestions offered = question.suggestions();
    List<List<Suggestion>> groups =
        new ArrayList<>(
            random.nextBoolean()
                ? offered.byGroup().values()
                : Multimaps.asMap(Multimaps.index(offered.all(), one -> keyword(one.step())))
                    .values());
    if (patternOnly) {
      groups.removeIf(
          group ->
              !PATTERN_GROUPS.contains(group.get(0).group())
                  && !Set.of(Suggestion.Group.FOCUS, Suggestion.Group.COLUMN)
                      .contains(group.get(0).group()));
    }
    if (groups.isEmpty()) {
      return pick(question, random, false);
    }
    List<Suggestion> group = groups.get(random.nextInt(groups.size()));
    return group.get(random.nextInt(group.size()));
  }

  private static String keyword(String step) {
    return step.replaceFirst(" .*", "");
  }

  private static void checkEnglish(Question question) {
    List<Span> spans = question.english().stream().flatMap(Span::walk).toList();
    assertThat(spans).as("the focus is marked").anyMatch(Span::focused);
    spans.stream().flatMap(span -> span.step().stream()).distinct().forEach(question::then);
  }

  private boolean checkTable(Question question) {
    Rows rows = question.rows();
    if (rows.nesting().isPresent()) {
      return !rows.nesting().get().rows().isEmpty();
    }
    Query standard = QueryFactory.create(question.sparql(), Syntax.syntaxSPARQL_11);
    // Unoptimised, Jena follows the standard's definitions to the letter.
    Rows expected =
        Rows.of(QueryExec.graph(data).query(standard).set(ARQ.optimization, false).select());
    assertThat(Var.varNames(rows.variables())).isEqualTo(question.columns());
    assertThat(keys(rows, question.dimensions())).doesNotHaveDuplicates();
    if (!CHANCY.matcher(question.sparql()).find()) {
      assertThat(keys(rows, question.columns()))
          .containsExactlyInAnyOrderElementsOf(keys(expected, question.columns()));
    }
    return rows.size() > 0;
  }

  private static List<List<Optional<Node>>> keys(Rows rows, List<String> columns) {
    return rows.asList().stream()
        .map(
            row ->
                columns.stream()
                    .map(column -> Optional.ofNullable(row.term(rows.column(column))))
                    .toList())
        .toList();
  }
}
