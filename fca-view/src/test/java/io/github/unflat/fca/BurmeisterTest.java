package io.github.unflat.fca;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.UnflatException;
import io.github.unflat.testing.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurmeisterTest {
  private static final String PLAIN = "B\n\n2\n2\n\nduck\ncarp\nflies\nswims\nXX\n.X\n";
  private static final FormalContext ANIMALS =
      FormalContext.builder().add("duck", "flies", "swims").add("carp", "swims").build();

  @Test
  void writesThePlainForm() throws IOException {
    assertThat(text(ANIMALS)).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "B\nanimals\n2\n2\n\nduck\ncarp\nflies\nswims\nXX\n.X",
        "B\n2024\n2\n2\n\nduck\ncarp\nflies\nswims\nXX\n.X",
        "B\n2\n2\nduck\ncarp\nflies\nswims\nxx\n.x\n\n\n",
        "\uFEFFB\r\n\r\n  2 \r\n  2\r\n\r\n\r\nduck\r\ncarp \r\nflies\r\nswims\r\nXx\r\n.X\r\n",
        "\nB\r\r2\r2\r\rduck\rcarp\r\rflies\rswims\r\rXX\r.X\r"
      })
  void readsTheFormsInUse(String text) {
    assertThat(Burmeister.parse(text, "a.cxt")).isEqualTo(ANIMALS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void readsTheEncodingsInUse(String encoding, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.cxt");
    Files.writeString(file, PLAIN.replace("carp", "Döbel"), Charset.forName(encoding));
    assertThat(Burmeister.read(file).objects()).containsExactly("duck", "Döbel");
  }

  @Test
  void namesMayBeNumbers() {
    assertThat(Burmeister.parse("B\n2\n1\n1\n2\n3\nX\n.\n", "a.cxt").objects())
        .containsExactly("1", "2");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0,3", "3,0", "5,7"})
  void whatIsWrittenIsReadBack(int objects, int attributes) throws IOException {
    FormalContext context = BruteForce.random(1, objects, attributes, 0.5);
    assertThat(Burmeister.parse(text(context), "a.cxt")).isEqualTo(context);
  }

  @Test
  void awkwardNamesKeepToOneLine() throws IOException {
    FormalContext context = FormalContext.builder().add("a\nb", "").build();
    assertThat(Burmeister.parse(text(context), "a.cxt").objects()).containsExactly("a b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                  | a.cxt: a Burmeister context starts with the line "B", not the end
          id,name             | a.cxt:1: a Burmeister context starts
          B//two/2            | a.cxt:3: expected the number of objects, not "two"
          B//2                | a.cxt:3: expected the number of attributes, not the end
          B//999999999/9//a   | a.cxt:3: 999,999,999 objects and 9 attributes need
          B//1/2//g/a/b/X     | a.cxt:9: this row has 1 mark
          B//1/2//g/a/b/X1    | a.cxt:9:2: a row holds only
          B//1/1//g/a/X/X     | a.cxt:3: 1 object and 1 attribute need 3 lines
          """)
  void aFaultNamesItsLine(String lines, String message) {
    assertThatThrownBy(() -> Burmeister.parse(lines.replace('/', '\n'), "a.cxt"))
        .isInstanceOf(UnflatException.class)
        .hasMessageStartingWith(message);
  }

  private static String text(FormalContext context) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Burmeister.write(context, out);
    return out.toString(UTF_8);
  }

  @Test
  void aDamagedFileIsReadOrRefusedInOneLine() {
    Mutations.assertClean(
        "B\nbirds\n3\n2\n\nduck\nhen\nkiwi\nflies\nswims\nXX\nX.\n..\n".getBytes(UTF_8),
        2_000,
        bytes -> Lattice.of(Burmeister.parse(new String(bytes, UTF_8), "birds.cxt")));
  }
}
