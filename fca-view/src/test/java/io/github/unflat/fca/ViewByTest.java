package io.github.unflat.fca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Input;
import java.util.List;
import org.apache.jena.graph.GraphMemFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewByTest {
  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";

  private static Rows rows(String variables, String values) {
    return Source.of(GraphMemFactory.createDefaultGraph())
        .select(
            PREFIXES + "SELECT %s { VALUES (%s) { %s } }".formatted(variables, variables, values));
  }

  private static List<String> attributesOf(FormalContext context, String object) {
    return Lists.transform(
        context.attributesOf(context.objects().indexOf(object)), context.attributes()::get);
  }

  private static FormalContext scaled(Scale scale, String values) {
    return ViewBy.automatic().scale("v", scale).context(rows("?x ?v", values));
  }

  @Test
  void theSameRowsCanBeViewedByAnyColumn() {
    Rows rows = rows("?x ?y ?z", "(:a :p 1) (:a :q UNDEF) (:b :p 1)");
    assertThat(attributesOf(ViewBy.automatic().context(rows), "a"))
        .containsExactly("y=p", "y=q", "z=1");
    assertThat(attributesOf(ViewBy.variable("?y").context(rows), "q")).containsExactly("x=a");
  }

  @Test
  void termsThatLookAlikeStayApart() {
    FormalContext context =
        ViewBy.automatic().context(rows("?x ?v", "(:a 1) (<http://other.org/a> '1') (:b 01)"));
    assertThat(context.objects())
        .containsExactly("a (<http://example.org/a>)", "a (<http://other.org/a>)", "b");
    assertThat(context.attributes()).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void labelColumnsNameThingsAndAreNoAttributes() {
    FormalContext context =
        ViewBy.automatic().context(rows("?x ?xLabel ?y ?yLabel", "(:Q1 'Prado' :Q2 'Goya')"));
    assertThat(attributesOf(context, "Prado")).containsExactly("y=Goya");
  }

  @Test
  void ordinalScalesCompareByValue() {
    String values = "(:a 9) (:b 10) (:c '10.0') (:d 1e2)";
    assertThat(attributesOf(scaled(Scale.ORDINAL, values), "c")).containsExactly("v>=9", "v>=10");
    assertThat(attributesOf(scaled(Scale.ORDINAL_DOWN, values), "c"))
        .containsExactly("v<=10", "v<=1e2");
    assertThat(Lattice.of(scaled(Scale.INTERORDINAL, values)).size()).isEqualTo(7);
  }

  @Test
  void datesAreOrderedInTime() {
    FormalContext context =
        scaled(
            Scale.ORDINAL,
            "(:a '2020-01-01T23:00:00-05:00'^^xsd:dateTime) (:b '2020-01-02'^^xsd:date) (:c '-0500-01-01')");
    assertThat(context.attributes())
        .containsExactly("v>=-0500-01-01", "v>=2020-01-02", "v>=2020-01-01T23:00:00-05:00");
  }

  @Test
  void binsHaveEqualWidthsAndTrueNames() {
    FormalContext context = scaled(Scale.bins(4), "(:a 0) (:b 24.9) (:c 25) (:d 100) (:e 'n/a')");
    assertThat(context.attributes())
        .containsExactly("v=[0,25)", "v=[25,50)", "v=[75,100]", "v=n/a");
    assertThat(attributesOf(context, "c")).containsExactly("v=[25,50)");
    assertThat(scaled(Scale.bins(3), "(:a 5) (:b 5)").attributes()).containsExactly("v=[5,5]");
    assertThat(scaled(Scale.bins(2), "(:a '2020-01-01') (:b '2020-12-31')").attributes())
        .containsExactly("v=[2020-01-01,2020-07-01)", "v=[2020-07-01,2020-12-31]");
  }

  @Test
  void aColumnWithNoOrderRefusesAScale() {
    assertThatThrownBy(() -> scaled(Scale.ORDINAL, "(:a 'red')"))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining("?v holds no numbers");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?f :musicComposer ?x ; :starring ?a . ?a :birthYear ?y",
        "?f :starring ?a { ?f :musicComposer ?x } UNION { ?a :birthYear ?y }",
        "?f :musicComposer ?x . ?a :birthYear ?y",
        "{ ?f :musicComposer ?x } UNION { ?a :birthYear ?y }",
        "?f :musicComposer ?x OPTIONAL { ?f :starring ?a . ?a :birthYear ?y FILTER (?y > 1970) }"
      })
  void nestedAnswersGiveTheContextOfTheFlatRows(String pattern) {
    Source films = Source.files(Prerequisites.example("films.ttl"));
    SelectQuery query = SelectQuery.parse(PREFIXES + "SELECT ?f ?x ?a ?y { " + pattern + " }");
    for (String key : List.of("f", "x", "a", "y")) {
      FormalContext flat = ViewBy.variable(key).context(films.select(query));
      Rows saved = Nesting.automatic().apply(films, query).flatten();
      for (Input input : List.of(Input.of(films, query), Input.of(saved))) {
        FormalContext nested = ViewBy.variable(key).context(input);
        assertThat(nested.objects()).isNotEmpty().hasSameElementsAs(flat.objects());
        for (String object : flat.objects()) {
          assertThat(attributesOf(nested, object))
              .containsExactlyInAnyOrderElementsOf(attributesOf(flat, object));
        }
      }
    }
  }

  @Test
  void aHundredMillionFlatRowsAreNeverBuilt() {
    Input star =
        Input.of(
            Source.files(Prerequisites.shared("data/mondial-europe.ttl")),
            SelectQuery.read(Prerequisites.example("queries/mondial-star.rq")));
    assertThat(ViewBy.automatic().context(star).objects()).hasSize(46);
    Rows saved = star.nest(Nesting.automatic()).flatten();
    assertThat(ViewBy.automatic().context(saved)).isEqualTo(ViewBy.automatic().context(star));
    assertThat(ViewBy.variable("organization").context(saved).objects())
        .hasSameElementsAs(ViewBy.variable("organization").context(star).objects());
  }
}
