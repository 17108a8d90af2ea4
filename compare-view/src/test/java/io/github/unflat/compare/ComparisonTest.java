package io.github.unflat.compare;

import static io.github.unflat.testing.Prerequisites.example;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.UsageException;
import io.github.unflat.document.Table;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.ViewContract;
import io.github.unflat.view.Input;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest extends ViewContract {
  private static final Options REPEATABLE = Options.none().with("repeatable", "true");

  @Override
  protected String name() {
    return "compare";
  }

  private static Input films(String query) {
    return Input.of(Source.files(example("films.ttl")), SelectQuery.read(example(query)));
  }

  private static String csv(Comparison comparison) throws IOException {
    return export(comparison, "csv");
  }

  @Test
  void publishedNestingIsSmallerAndInventsRows() throws IOException {
    assertThat(csv(Comparison.of(films("films-filter.rq"), REPEATABLE)).lines())
        .startsWith(
            "query,view,variant,cells,repeated,depth,invented,lost,millis,note",
            ",flat,default,28,11,1,0,0,,",
            ",nested,verified,19,2,3,0,0,,",
            ",nested,published,17,0,2,2,0,,The published algorithms are not verified. Here they invent 2 rows and lose 0.")
        .hasSize(8);
  }

  @Test
  void viewThatIsCutLosesRows() {
    Options options = Options.none().with("views", "flat").with("set", "flat.limit=4");

    assertThat(Comparison.of(films("films.rq"), options).measures())
        .singleElement()
        .satisfies(
            flat -> {
              assertThat(flat.lost()).isEqualTo(5);
              assertThat(flat.cells()).isEqualTo(16);
              assertThat(flat.millis()).isNotNegative();
            });
  }

  @Test
  void limitCutsWhatIsShownAndNotWhatIsMeasured() {
    Comparison comparison =
        Comparison.of(films("films.rq"), Options.none().with("views", "flat").with("limit", "2"));

    assertThat(comparison.measures().get(0).cells()).isEqualTo(36);
    assertThat(
            comparison
                .document()
                .walk()
                .filter(Table.class::isInstance)
                .map(table -> ((Table) table).body().omitted()))
        .containsExactly(7L);
  }

  @Test
  void tableAggregatesAreComparedWithTheirFlattening() {
    assertThat(Comparison.of(films("films-youngest.rq"), REPEATABLE).measures())
        .hasSize(2)
        .allMatch(row -> row.lost() == 0 && row.invented().signum() == 0);
  }

  @Test
  void flatTableThatIsTooLargeIsLeftOutAndSaidToBe() {
    String values = IntStream.range(0, 200).mapToObj(Integer::toString).collect(joining(", "));
    Input star =
        Input.of(
            Inline.data(":s :a %s ; :b %1$s ; :c %1$s .".formatted(values)),
            Inline.query("SELECT * { ?s :a ?a ; :b ?b ; :c ?c }"));

    Comparison comparison = Comparison.of(star, REPEATABLE);

    assertThat(comparison.measures()).extracting(Measures::cells).startsWith(null, 601L, null);
    assertThat(comparison.notes().get(0).text()).contains("flat", "8,000,000 rows");
  }

  @Test
  void studyNamesEachQueryAsTextThatNoSpreadsheetRuns() throws IOException {
    Map<String, Input> study =
        ImmutableMap.of("=a.rq", films("films.rq"), "b.rq", films("films-hidden.rq"));

    assertThat(csv(Comparison.ofEach(study, REPEATABLE.with("views", "flat"))).lines().skip(1))
        .containsExactly("'=a.rq,flat,default,36,19,1,0,0,,", "b.rq,flat,default,18,9,1,0,0,,");
  }

  @ParameterizedTest
  @CsvSource({
    "views, nestd, nested",
    "views, compare, itself",
    "set, nested.ordr=a, order",
    "set, nested, VIEW.OPTION=VALUE"
  })
  void mistakeInAnOptionIsRefused(String option, String value, String advice) {
    assertThatThrownBy(() -> Comparison.of(films("films.rq"), Options.none().with(option, value)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(advice);
  }
}
