package io.github.unflat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptionNamesTest {
  static List<View> views() {
    return Views.all().stream().filter(view -> !view.name().equals("diff")).toList();
  }

  @ParameterizedTest
  @MethodSource("views")
  void libraryCallIsWarnedOfANameThatNothingKnows(View view) {
    Input films =
        Input.of(
            Source.files(Prerequisites.example("films.ttl")),
            SelectQuery.read(Prerequisites.example("films.rq")));

    assertThat(
            view.present(films, Options.none().with("minSupport", "2").with("width", "80")).notes())
        .filteredOn(note -> note.text().contains("minSupport") || note.text().contains("width"))
        .singleElement()
        .satisfies(note -> assertThat(note.text()).startsWith("Ignored an unknown option"));
  }
}
