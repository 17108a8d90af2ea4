package io.github.unflat.fca;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableMap;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.testing.Inline;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  /** Ships of three kinds, in five ports and four colours. Each kind has gear of its own. */
  private static Input fleet() {
    StringBuilder data = new StringBuilder();
    Map<String, Integer> kinds = ImmutableMap.of("ferry", 120, "trawler", 60, "tug", 20);
    Map<String, String> gear = Map.of("ferry", "ramp", "trawler", "net", "tug", "winch");
    Set<String> gaps = Set.of("ferry17", "trawler42", "tug3");
    kinds.forEach(
        (kind, count) -> {
          for (int i = 0; i < count; i++) {
            data.append(
                ":%s%s :kind :%s; :port :port%s; :colour :colour%s"
                    .formatted(kind, i, kind, i % 5, i % 4));
            data.append(gaps.contains(kind + i) ? " .\n" : "; :gear :" + gear.get(kind) + " .\n");
          }
        });
    return Input.of(
        Inline.data(data.toString()),
        Inline.query(
            "SELECT * { ?ship :kind ?kind; :port ?port; :colour ?colour OPTIONAL { ?ship :gear ?gear } }"));
  }

  private static Presentation present(Input input, String confidence) {
    return new LatticeView().present(input, Options.none().with("min-confidence", confidence));
  }

  private static List<List<Content>> rows(Document document, String title) {
    return document
        .walk()
        .flatMap(block -> block instanceof Table table ? Stream.of(table) : Stream.empty())
        .filter(table -> table.title().startsWith(title))
        .findFirst()
        .orElseThrow()
        .body()
        .rows();
  }

  private static String text(List<Content> row) {
    return row.stream()
        .map(
            content ->
                content instanceof Content.Nested list
                    ? list.rows().stream().map(RulesTest::text).collect(joining(", "))
                    : ((Value) content).text())
        .collect(joining(" | "));
  }

  @Test
  void theFirstScreenOfRulesNamesThreePlantedGaps() {
    Presentation fleet = present(fleet(), "90%");
    List<String> gaps =
        List.of(
            "kind=ferry | gear=ramp | 119 of 120 | ferry17",
            "kind=trawler | gear=net | 59 of 60 | trawler42",
            "kind=tug | gear=winch | 19 of 20 | tug3");

    assertThat(rows(fleet.brief(), "Rules")).map(RulesTest::text).isEqualTo(gaps);
    assertThat(rows(fleet.document(), "Strongest rules")).map(RulesTest::text).isEqualTo(gaps);
  }

  @Test
  void theWholeTableLinksExceptionsAndAnImplicationNamesItsObjects() {
    Document document = present(fleet(), "0.9").document();
    List<Content> first = rows(document, "Rules").get(0);

    assertThat(text(first)).isEqualTo("kind=ferry | gear=ramp | 119 | 0.991 | ferry17");
    assertThat(((Value) ((Content.Nested) first.get(4)).rows().get(0).get(0)).link())
        .contains("http://example.org/ferry17");
    assertThat(rows(document, "Implications"))
        .map(RulesTest::text)
        .anyMatch(row -> row.startsWith("gear=winch | kind=tug | 19 | tug"));
  }

  @Test
  void jsonHasTheDocumentedShapeAndAConfidenceAtTheMinimumCounts() throws IOException {
    Input input =
        Input.of(
            Inline.results(
                "x,y\n"
                    + IntStream.range(0, 10)
                        .mapToObj(i -> "o" + i + (i == 3 ? ",\n" : ",a\n"))
                        .collect(joining())));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    present(input, "90%").export("json", out);
    ObjectMapper json = new ObjectMapper();

    assertThat(json.readTree(out.toByteArray()).get("rules"))
        .isEqualTo(
            json.readTree(
                """
            [{"premise": [], "conclusion": [0], "support": 9, "confidence": 0.9, "exceptions": [3]}]
            """));
    assertThat(present(input, "0.901").stats()).containsEntry("rules", 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 70, 75, 100})
  void rulesAreThoseThatBruteForceFinds(int percent) {
    Random random = new Random(percent);
    for (int round = 0; round < 60; round++) {
      FormalContext context = randomContext(random);
      int minSupport = random.nextInt(4);
      List<Rule> rules =
          Lattice.of(context, Search.all().withMinSupport(minSupport)).rules(percent / 100.0);

      assertThat(rules)
          .map(
              rule ->
                  List.of(
                      rule.premise(),
                      rule.conclusion(),
                      List.of(rule.support()),
                      rule.exceptions()))
          .containsExactlyInAnyOrderElementsOf(
              bruteForce(context, Math.max(1, minSupport), percent));
      assertThat(rules)
          .isSortedAccordingTo(
              Comparator.comparing(Rule::support).thenComparing(Rule::confidence).reversed());
      for (Rule rule : rules) {
        List<Integer> needed = rule.reduced().premise();
        assertThat(context.extent(needed)).isEqualTo(context.extent(rule.premise()));
        assertThat(needed)
            .allMatch(
                one ->
                    context.extent(without(needed, List.of(one))).size() > rule.premiseSupport());
      }
    }
  }

  private static FormalContext randomContext(Random random) {
    List<String> attributes = List.of("a", "b", "c", "d", "e", "f");
    List<List<Integer>> rows =
        Stream.generate(() -> members(random.nextInt(64) | random.nextInt(64)))
            .limit(random.nextInt(14))
            .toList();
    return FormalContext.of(Collections.nCopies(rows.size(), "o"), attributes, rows);
  }

  private static List<List<List<Integer>>> bruteForce(
      FormalContext context, int minSupport, int percent) {
    List<List<Integer>> intents =
        IntStream.range(0, 64)
            .mapToObj(set -> context.intent(context.extent(members(set))))
            .distinct()
            .toList();
    List<List<List<Integer>>> rules = new ArrayList<>();
    for (List<Integer> upper : intents) {
      for (List<Integer> lower : intents) {
        int support = context.extent(lower).size();
        long between =
            intents.stream()
                .filter(one -> one.containsAll(upper) && lower.containsAll(one))
                .count();
        if (between == 2
            && support >= minSupport
            && 100 * support >= percent * context.extent(upper).size()) {
          rules.add(
              List.of(
                  upper,
                  without(lower, upper),
                  List.of(support),
                  without(context.extent(upper), context.extent(lower))));
        }
      }
    }
    return rules;
  }

  private static List<Integer> members(int set) {
    return BitSet.valueOf(new long[] {set}).stream().boxed().toList();
  }

  private static List<Integer> without(List<Integer> all, List<Integer> some) {
    return all.stream().filter(one -> !some.contains(one)).toList();
  }
}
