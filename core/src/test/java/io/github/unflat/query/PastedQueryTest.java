package io.github.unflat.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Definitions;
import io.github.unflat.testing.Inline;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries as they come from Wikidata's page, a slide or a chat. */
class PastedQueryTest {
  private static final String CASTS =
      "f\tc\ta\n<urn:f>\t<urn:c1>\t<urn:a1>\n<urn:f>\t<urn:c1>\t<urn:a2>\n"
          + "<urn:f>\t<urn:c2>\t<urn:a1>\n<urn:f>\t<urn:c2>\t<urn:a2>\n";

  @ParameterizedTest
  @ValueSource(chars = {'\u000B', '\u00A0', '\u200B', '\u2028', '\u202F', '\u3000', '\uFEFF'})
  void invisibleCharacterIsASpaceBetweenTokensAndStaysInALiteral(char invisible) {
    SelectQuery query =
        SelectQuery.parse("SELECT~?x~{~BIND~('a~b'~AS~?x)~}".replace('~', invisible));

    assertThat(Inline.data("").select(query).get(0, 0).getLiteralLexicalForm())
        .isEqualTo("a" + invisible + "b");
    assertThat(query.standardText()).isEqualTo("SELECT ?x { BIND ('a" + invisible + "b' AS ?x) }");
  }

  @Test
  void invisibleCharacterInsideAKeywordIsNamed() {
    assertThatThrownBy(
            () -> SelectQuery.parse("SELECT ?x { OPTI\u200BONAL { ?x ?p ?y } }").requireSyntax())
        .hasMessageContaining("U+200B");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?f ?c ?a WITH { SELECT ?f ?c { ?f wdt:P86 ?c } } AS %music { INCLUDE %music. ?f wdt:P161 ?a }",
        "SELECT ?f ?c ?a WITH { SELECT ?f { ?f a ?t } } AS %a WITH { SELECT * { INCLUDE %a ?f wdt:P86 ?c } } AS %b WHERE { INCLUDE %b ?f wdt:P161 ?a }",
        "SELECT ?f ?c (SAMPLE(?a) AS ?a) { ?f wdt:P86 ?c; wdt:P161 ?a } GROUP BY ?f ?c"
      })
  void blazegraphsSyntaxIsAnalysedAndSentAsTyped(String text) {
    SelectQuery query = SelectQuery.parse(text);
    Rows rows = Inline.results(CASTS);

    assertThat(query.syntax().orElseThrow().getResultVars()).containsExactly("f", "c", "a");
    assertThat(query.isStandard()).isFalse();
    assertThat(query.standardText()).endsWith(text);
    assertThat(Definitions.flatten(Nesting.of(rows.withOrigin(rows.origin().withQuery(query)))))
        .containsExactlyInAnyOrderElementsOf(Definitions.solutions(rows));
    assertThatThrownBy(() -> Inline.data("").select(query)).isInstanceOf(UnflatException.class);
  }

  @Test
  void namedSubqueryThatIncludesItselfIsNotAnalysed() {
    assertThat(
            SelectQuery.parse("SELECT * WITH { SELECT * { INCLUDE %a } } AS %a { INCLUDE %a }")
                .syntax())
        .isEmpty();
  }

  @Test
  void autoLanguageBecomesTheChosenLanguagesOrEnglish() {
    SelectQuery query =
        SelectQuery.parse(
            "SELECT * { ?x ?p 'Oslo'@[AUTO_LANGUAGE] FILTER (LANG(?y) = '[AUTO_LANGUAGE]')"
                + " SERVICE wikibase:label { bd:serviceParam wikibase:language '[AUTO_LANGUAGE],mul' } }");

    assertThat(query.inLanguages(List.of("de", "fr")).text())
        .contains("'Oslo'@de ", "= 'de')", "'de,fr,mul'");
    assertThat(query.inLanguages(List.of()).text()).contains("'Oslo'@en ", "'en,mul'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#defaultView:Map\\nSELECT * {} | Map",
        "SELECT * {} #defaultView:ImageGrid{\"hide\": [\"?x\"]} | ImageGrid",
        "SELECT * { ?x ?p '#defaultView:Map' } |"
      })
  void onlyACommentAsksForAView(String text, String view) {
    assertThat(SelectQuery.parse(text.replace("\\n", "\n")).defaultView())
        .isEqualTo(Optional.ofNullable(view));
  }
}
