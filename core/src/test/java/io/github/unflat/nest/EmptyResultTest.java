package io.github.unflat.nest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An empty result says which of the query's terms the data lacks. */
class EmptyResultTest {
  private static final String DATA =
      ":Sunshine a :Film ; :musicComposer :Underworld . <http://example.org/old#f> <http://example.org/old#year> 1 .";

  private static List<String> notes(Source source, String pattern) {
    return Lists.transform(
        Nesting.automatic()
            .apply(source, Inline.query("SELECT * { " + pattern + " }"))
            .origin()
            .notes(),
        Note::text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ?f a :film | The data has no thing of the class :film. Did you mean :Film?
          ?f :composer ?c OPTIONAL { ?f :genre ?g } | The data has no property :composer. Did you mean :musicComposer?
          ?f :year ?y | The data has no property :year. Did you mean <http://example.org/old#year>?
          :Sunshin :musicComposer ?c | The data has no resource :Sunshin. Did you mean :Sunshine?
          ?f :musicComposer/:nationality ?n | The data has no property :nationality.
          """)
  void nearestTermIsNamedOnLocalDataAndOnAnEndpoint(String pattern, String note) {
    assertThat(notes(Inline.data(DATA), pattern)).containsExactly(note);
    try (Fuseki fuseki = new Fuseki(Inline.dataset(DATA));
        Source endpoint = Source.endpoint(fuseki.url())) {
      assertThat(notes(endpoint, pattern)).containsExactly(note);
    }
  }

  @Test
  void termsThatAreThereOrNeedNotBeAreNotBlamed() {
    assertThat(
            notes(
                Inline.data(DATA),
                ":Underworld :musicComposer ?c FILTER NOT EXISTS { ?c :banned true }"))
        .isEmpty();
  }
}
