package io.github.unflat.cli;

import static io.github.unflat.testing.Prerequisites.example;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompareCommandTest {
  @Test
  void aChosenViewThatCannotBeComparedIsSaidToBeLeftOut() {
    Run run =
        Run.of("compare", "-r", example("films-download.tsv"), "--views", "plot", "-f", "csv");
    assertThat(run.out()).contains(",plot,default,,,,,,,Left out");
    assertThat(run.err()).contains("nothing to compare");
  }
}
