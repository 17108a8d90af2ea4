package io.github.unflat.fca;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.unflat.UnflatException;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Mutations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContextFormatsTest {
  private static final List<List<Integer>> CROSSES =
      List.of(List.of(0, 2), List.of(0, 1), List.of(1));
  private static final String CXT =
      "B\n\n3\n3\n\nGull\nTern\nAuk\nsails\nlong oars\nengine\nX.X\nXX.\n.X.\n";
  private static final String DAT = "0 2\n0 1 \n1\n";
  private static final String SLF =
      "[Lattice]\n3\n3\n[Objects]\nGull\nTern\nAuk\n[Attributes]\nsails\nlong oars\nengine\n[relation]\n1 0 1 \n1 1 0\n0 1 0\n";
  private static final String CEX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <ConceptualSystem><Version MajorNumber="1" MinorNumber="0"/><Contexts>
      <Context Identifier="0" Type="Binary"><Attributes>
        <Attribute Identifier="7"><Name>sails</Name></Attribute>
        <Attribute Identifier="3"><Name>long oars</Name></Attribute>
        <Attribute Identifier="0"><Name>engine</Name></Attribute></Attributes><Objects>
        <Object><Name>Gull</Name><Intent><HasAttribute AttributeIdentifier="0"/><HasAttribute AttributeIdentifier="7"/></Intent></Object>
        <Object><Name>Tern</Name><Intent><HasAttribute AttributeIdentifier="7"/><HasAttribute AttributeIdentifier="3"/></Intent></Object>
        <Object><Name>Auk</Name><Intent><HasAttribute AttributeIdentifier="3"/></Intent></Object>
      </Objects></Context></Contexts><Lattices><Lattice><Name>first</Name></Lattice></Lattices></ConceptualSystem>
      """;

  @TempDir private Path folder;

  private FormalContext read(byte[] bytes) {
    try {
      return FormalContext.read(Files.write(folder.resolve("boats.txt"), bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private FormalContext read(String text) {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CXT,
        SLF,
        CEX,
        ",sails,long oars,engine\nGull,1,0,1\nTern,1,1,0\nAuk,0,1,0\n",
        "boat;sails;long oars;engine\nGull;X;;x\nTern;X;X;\n\nAuk;;X;\n",
        "\tsails\tlong oars\tengine\nGull\tTrue\tFalse\tTrue\nTern\tTRUE\ttrue\tfalse\nAuk\tFalse\tTrue\tFalse\n",
        "\"\",\"sails\",\"long oars\",\"engine\"\n\"Gull\", 1.0, 0.0, 1.0\n\"Tern\", 1.0, 1.0, 0.0\n\"Auk\", 0.0, 1.0, 0.0\n",
        "\"sails\",\"long oars\",\"engine\"\n\"Gull\",1,0,1\n\"Tern\",1,1,0\n\"Auk\",0,1,0\n",
        "Our boats,,,\n,,,\nboat,sails,long oars,engine\nGull,×,,×\nTern,×,×,\nAuk,,×,\n"
      })
  void everyFormatIsToldByItsContent(String text) {
    FormalContext boats =
        FormalContext.of(
            List.of("Gull", "Tern", "Auk"), List.of("sails", "long oars", "engine"), CROSSES);

    assertThat(read(text)).isEqualTo(boats);
    assertThat(read(text.replace("\n", "\r\n").getBytes(UTF_16))).isEqualTo(boats);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DAT,
        "1 0 1\n1 1 0\n0 1 0\n",
        "1,0,1\n1,1,0\n0,1,0\n",
        "a,b,c\n1,0,1\n1,1,0\n0,1,0\n",
        ",0,1,2\n0,1,0,1\n1,1,1,0\n2,0,1,0\n"
      })
  void objectsNeedNoNames(String text) {
    FormalContext context = read(text);

    assertThat(context.attributes()).hasSize(3);
    assertThat(IntStream.range(0, context.objects().size()).mapToObj(context::attributesOf))
        .isEqualTo(CROSSES);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(",sails,oars\nGull,1,2\n", "row \"Gull\" has \"2\" under \"oars\""),
        arguments("boat,sails\n,-\nGull,1\n", "names no object"),
        arguments(SLF.replace("1 1 0", "1 1"), "boats.txt:14: expected a row of 3"),
        arguments(SLF.replace("Auk\n", ""), "expected name 3 of 3"),
        arguments(SLF + "1 1 1\n", "expected the end of the file"),
        arguments(CEX.replace("Identifier=\"3\"/>", "Identifier=\"9\"/>"), "not listed"),
        arguments(CEX.substring(0, 400), "cut short"),
        arguments("Gull\nTern\n", "no context in a known format"),
        arguments(" \n", "is empty"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anEntityOpensNoOtherFile() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "Albatross");
    String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><ConceptualSystem>";

    assertThatThrownBy(
            () -> read(CEX.replace("<ConceptualSystem>", doctype).replace("Gull", "&e;")))
        .isInstanceOf(UnflatException.class)
        .hasMessageNotContaining("Albatross");
  }

  @ParameterizedTest
  @ValueSource(strings = {SLF, CEX, DAT, ",a,b\nGull,X,\nTern,,X\n"})
  void aDamagedFileGivesAContextOrAMessage(String text) {
    Mutations.assertClean(text.getBytes(UTF_8), 300, this::read);
  }

  @ParameterizedTest
  @ValueSource(strings = {CXT, "B\nboats\n1\n2\nGull\na\nb\nX.\n", SLF, CEX, DAT})
  void givenAsResultsAContextIsRefusedByName(String text) {
    assertThatThrownBy(() -> Inline.results(text))
        .hasMessageContainingAll("formal context", "--context");
  }

  @Test
  void aColumnOfNumbersCalledBIsStillResults() {
    assertThat(Inline.results("B\n1\n2\n3\n").size()).isEqualTo(3);
  }
}
