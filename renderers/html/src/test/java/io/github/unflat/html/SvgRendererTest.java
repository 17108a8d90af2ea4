package io.github.unflat.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Value;
import io.github.unflat.render.Renderers;
import io.github.unflat.testing.SampleDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class SvgRendererTest {
  /** The elements of one name, as an XML parser finds them. */
  private static List<Element> elements(Document document, String name) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Renderers.named("svg").render(document, out);
    NodeList found =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(out.toByteArray()))
            .getElementsByTagNameNS("http://www.w3.org/2000/svg", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  private static List<String> texts(Block... blocks) throws Exception {
    return elements(SampleDocuments.of(blocks), "text").stream()
        .map(Element::getTextContent)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(value = Plot.Kind.class, names = "BAR", mode = EnumSource.Mode.EXCLUDE)
  void everyPointIsADot(Plot.Kind kind) throws Exception {
    assertThat(
            elements(SampleDocuments.of(SampleDocuments.chart(kind, List.of(), 3, 1, 2)), "circle"))
        .hasSize(3);
  }

  @Test
  void barsAreAsLongAsTheirAmounts() throws Exception {
    List<Double> widths =
        elements(SampleDocuments.of(SampleDocuments.chart(Plot.Kind.BAR, List.of(), 4, 1)), "rect")
            .stream()
            .skip(1)
            .map(bar -> Double.valueOf(bar.getAttribute("width")))
            .toList();

    assertThat(widths).containsExactly(760.0, 190.0);
  }

  @Test
  void latticeHasANodeForEachVertexAndALineForEachCover() throws Exception {
    Document cube = SampleDocuments.of(SampleDocuments.cube(3));

    assertThat(elements(cube, "circle")).hasSize(8);
    assertThat(elements(cube, "path")).hasSize(12);
  }

  @Test
  void anyTextStaysTextInWellFormedXml() throws Exception {
    List<String> names =
        Stream.concat(
                Stream.of("<script>&", "\uFFFF"),
                SampleDocuments.awkwardValues().stream().map(Value::text))
            .toList();
    Plot plot = SampleDocuments.chart(Plot.Kind.LINE, names, new double[names.size()]);

    assertThat(texts(plot)).contains("<script>&");
  }

  @Test
  void cutsAndWarningsStandInThePicture() throws Exception {
    assertThat(
            String.join(
                " ",
                texts(
                    SampleDocuments.chart(Plot.Kind.BAR, List.of(), new double[301]),
                    new NoteBlock(Note.partial("timed out")))))
        .contains("first 300 of its 301", "Partial result: timed out");
  }

  @Test
  void tableIsRefusedWithAWayOut() {
    assertThatThrownBy(() -> texts(SampleDocuments.films()))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("plot or lattice");
  }
}
