package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PastedFilesTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void noHeaderKeepsTheFirstRow() throws IOException {
    Path pairs = file("pairs.csv", "Gull,Oslo\nTern,Kiel\nAuk,Oslo\n");

    assertThat(Run.of("flat", "-r", pairs, "-f", "csv").err()).contains("--no-header");
    assertThat(Run.of("flat", "-r", pairs, "-f", "csv", "--no-header").out().lines())
        .containsExactly("column1,column2", "Gull,Oslo", "Tern,Kiel", "Auk,Oslo");
  }

  @Test
  void invisibleCharacterInAReportIsNamed() throws IOException {
    assertThat(Run.of("report", file("r.yaml", "version:\u00A01\ntitle: Casts\n")).failure(1))
        .contains("1:9", "U+00A0");
  }

  @Test
  void objectsWithEverNewKeysAreRefusedAtTheLimit() throws IOException {
    // The file ends in a mistake, which only a reader that went on would find.
    String objects =
        IntStream.range(0, 30_000).mapToObj("{\"k%d\": 1},"::formatted).collect(joining());

    assertThat(Run.of("nest", "-r", file("keys.json", "[" + objects + "oops")).failure(1))
        .contains("limit of 2,000");
  }
}
