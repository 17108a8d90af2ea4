package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

class CompletionTest extends BrowserSession {
  @BeforeAll
  void openTheEditor(@TempDir Path folder) throws IOException {
    String data =
        """
        @prefix : <http://example.org/> .
        :nile a :River ; :riverLength 6650 ; :mouth :med ; <http://other.example/width> 3 .
        :po a :River ; :riverLength 652 ; :mouth :med .
        :med a :Sea ; :maxDepth 5267 .
        """;
    Source source = Source.files(Files.writeString(folder.resolve("rivers.ttl"), data));
    open(serve(Workbench.builder().source(source)), "");
    settle();
  }

  /** Puts a query in the editor, with the cursor at its ¦. */
  private void write(String query) {
    browser
        .driver()
        .executeScript(
            """
        const editor = document.querySelector('.CodeMirror').CodeMirror;
        editor.closeHint();
        editor.setValue(arguments[0].replace('¦', ''));
        editor.setCursor(editor.posFromIndex(arguments[0].indexOf('¦')));
        editor.focus();
        """,
            query);
  }

  /** A list of hints takes no keys until it has caught up with the cursor. */
  private List<String> hints() {
    String caughtUp =
        """
        const editor = document.querySelector('.CodeMirror').CodeMirror;
        return editor.state.completionActive?.data?.to.ch === editor.getCursor().ch;
        """;
    browser.await("the hints", () -> browser.driver().executeScript(caughtUp));
    return browser.texts(".CodeMirror-hint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT * { ?x :riv¦ }                              => :riverLength
          SELECT * { ?x riv¦ }                               => :riverLength
          SELECT * { ?x :mouth ?m ; :riv¦ }                  => :riverLength
          SELECT * { ?x :mouth 1.5, "a ; b"@en . ?y :riv¦ }  => :riverLength
          SELECT * { ?x :mouth "1"^^xsd:int ; :riv¦ }        => :riverLength
          SELECT * { ?x ^:mouth/:riv¦ }                      => :riverLength
          SELECT * { ?x (:mouth|:riv¦ }                      => :riverLength
          SELECT * { ?x :mouth [ :riv¦ ] }                   => :riverLength
          SELECT * { FILTER (?a < 3) ?x :riv¦ }              => :riverLength
          SELECT * { VALUES ?x { :po } ?x :riv¦ }            => :riverLength
          SELECT * { FILTER NOT EXISTS { ?x :riv¦ } }        => :riverLength
          SELECT * { { SELECT ?x { ?x a :Sea } } ?x :riv¦ }  => :riverLength
          SELECT * { ?x wid¦ }                               => <http://other.example/width>
          PREFIX o: <http://other.example/> SELECT * { ?x wid¦ } => o:width
          PREFIX : <http://other.example/> SELECT * { ?x :¦ } => :width
          SELECT * { ?x a :riv¦ }                            => :River
          SELECT * { ?x rdf:type :¦ }                        => :River, :Sea
          SELECT * { ?x a :Sea, :riv¦ }                      => :River
          SELECT * { ?x a/rdfs:subClassOf* riv¦ }            => :River
          SELECT * { ?x :riverLength ?l ; :m¦ }              => :mouth, :maxDepth
          SELECT * { ?x a :Sea ; :m¦ }                       => :maxDepth, :mouth
          SELECT * { ?x :m¦ . ?x a :Sea }                    => :maxDepth, :mouth
          SELECT * { ?x :mouth ?y . ?y :m¦ }                 => :maxDepth, :mouth
          SELECT * { ?x :mouth/:m¦ }                         => :maxDepth, :mouth
          SELECT ?s¦ { ?sea :maxDepth "?said" }              => ?sea
          SELECT * { ?x rdfs¦ }                              => rdfs:
          SELECT * { ?x :mouth "1"^^xsd:dat¦ }               => xsd:date, xsd:dateTime
          PREFIX rdfs¦                                       => rdfs: <http://www.w3.org/2000/01/rdf-schema#>
          sel¦                                               => SELECT
          SELECT d¦                                          => DISTINCT
          SELECT (cou¦                                       => COUNT(
          SELECT * { ?x a :Sea . opt¦ }                      => OPTIONAL
          SELECT * { ?x a :Sea FILTER not¦ }                 => NOT EXISTS
          SELECT * { ?x a :Sea } o¦                          => ORDER BY, OFFSET
          SELECT * { ?x a :Sea } ORDER BY de¦                => DESC(
          SELECT * { ?x a :Sea } LIMIT 5 vi¦                 => VIEW BY
          SELECT * { ?x a :Sea } LIMIT o¦                    => ``
          SELECT * { ?x :mouth "the :riv¦" }                 => ``
          SELECT * { ?x # :riv¦                              => ``
          SELECT * { ?x <http://example.org/riv¦             => ``
          """)
  void whatIsOfferedFitsThePosition(String query, String offered) {
    write(query);
    press(Keys.chord(Keys.CONTROL, Keys.SPACE));
    assertThat(String.join(", ", hints())).isEqualTo(offered);
  }

  @Test
  void classesAndPropertiesAreOfferedBeforeALetterIsTyped() {
    write("SELECT * { ?x¦ }");
    press(" a ");
    assertThat(hints()).containsExactly(":River", ":Sea", "?x");
    press(Keys.ARROW_DOWN, Keys.ENTER, " ; ");
    assertThat(hints()).containsSubsequence(":maxDepth", ":mouth").doesNotContain(":Sea");
    press("dep");
    assertThat(hints()).containsExactly(":maxDepth");
    press(Keys.TAB, " ?depth", Keys.chord(Keys.CONTROL, Keys.ENTER));
    assertThat(inView("td", "5267")).hasSize(2);
  }
}
