package io.github.unflat.html;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.of;
import static io.github.unflat.testing.SampleDocuments.resource;
import static io.github.unflat.testing.SampleDocuments.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.Note;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.render.kit.DrawnPart;
import io.github.unflat.testing.RendererContract;
import io.github.unflat.testing.SampleDocuments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.jena.graph.NodeFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HtmlRendererTest extends RendererContract {
  @Override
  protected String format() {
    return "html";
  }

  @Override
  protected String readBack(byte[] output) {
    return parse(output).select("body").first().wholeText();
  }

  private static Element parse(byte[] output) {
    return Jsoup.parse(new String(output, UTF_8));
  }

  @Test
  void eachListIsABoxUnderOneHeader() throws IOException {
    Element page = parse(render(films()));
    assertThat(page.select("thead")).hasSize(1);
    assertThat(page.select("th").eachText())
        .containsExactly("film", "composers", "actors", "actor", "birth year");
    assertThat(page.select(".sheet > table > tbody > tr:last-child .box").eachText())
        .containsExactly("Murphy Underworld", "Cillian 1976 Evans 1981 Byrne 1979");
    assertThat(page.select("td.num").first().text()).isEqualTo("1990");
  }

  @Test
  void longListsFold() throws IOException {
    Content list = Content.list(IntStream.range(0, 17).mapToObj(Value::number).toList());
    Table table =
        new Table("", List.of(Field.tables("all", List.of(Field.of("one")))), List.of(row(list)));
    Element fold = parse(render(table)).selectFirst("details");
    assertThat(fold.select("summary").text()).isEqualTo("12 more");
    assertThat(fold.select("li")).hasSize(12);
  }

  @Test
  void noValueBecomesMarkupOrAScriptLink() throws IOException {
    Element page = parse(render(column(SampleDocuments.awkwardValues())));
    assertThat(page.select("td *")).extracting(Element::tagName).containsOnly("span", "bdi");
    assertThat(page.select("script")).hasSize(1);
  }

  @Test
  void noTextLeavesTheStyleSheetOrTheDiagramsData() throws IOException {
    String text = "\"}</style></script><hr>\0" + Character.toString(0x2069);
    Table table = new Table(text, List.of(Field.of(text)), List.of(row(Value.text(text))));
    List<Integer> first = List.of(0);
    Diagram diagram =
        new Diagram(
            text,
            text,
            List.of(Value.text(text)),
            text,
            List.of(new Diagram.Item(Value.text(text), first)),
            List.of(
                new Diagram.Vertex(text, List.of(), first, first, first, 1, Map.of(text, text))),
            table);
    Plot.Axis axis = new Plot.Axis(text, Plot.Scale.CATEGORY, List.of(text));
    Plot plot =
        new Plot(
            text,
            Plot.Kind.SCATTER,
            axis,
            axis,
            List.of(text),
            List.of(new Plot.Point(Value.text(text), 0, 0, 0, text)),
            table);
    Element page =
        parse(render(new Section(text, List.of(diagram, plot, new NoteBlock(Note.text(text))))));
    assertThat(page.select("hr")).isEmpty();
    assertThat(page.select(".sheet")).hasSize(2);
  }

  @Test
  void loadsNothingUnlessImagesAreAskedFor() throws IOException {
    Document document =
        of(column(List.of(resource("cat.png"))), SampleDocuments.cube(2), SampleDocuments.bars());
    Element plain = parse(render(document, Options.none()));
    assertThat(plain.select("[src], link:not([href^=data:])")).isEmpty();
    assertThat(plain.select("style").html()).doesNotContain("url(", "@import");
    Element gallery = parse(render(document, Options.none().with("images", "true")));
    assertThat(gallery.select(".gallery img").attr("src")).isEqualTo("http://example.org/cat.png");
  }

  @Test
  void anIntroductionStandsAboveTheContents() throws IOException {
    Element page =
        parse(
            render(
                new NoteBlock(Note.text("Why.")),
                new Section("One", List.of(films())),
                new Section("Two", List.of())));
    assertThat(page.selectFirst("nav").previousElementSibling().text()).isEqualTo("Why.");
  }

  @Test
  void sectionsAreListedInTheContents() throws IOException {
    Section inner = new Section("Inner", List.of(films()));
    Element page = parse(render(new Section("One", List.of(inner)), new Section("Two", List.of())));
    assertThat(page.select("nav a"))
        .hasSize(3)
        .allMatch(link -> page.selectFirst(link.attr("href")).child(0).text().equals(link.text()));
  }

  @Test
  void warningsComeBeforeTheRows() throws IOException {
    assertThat(readBack(render(films(), new NoteBlock(Note.partial("Cut short.")))))
        .containsSubsequence("Cut short.", "Slumdog");
  }

  @Test
  void aNodeWithThousandsOfEdgesIsPaged() throws IOException {
    List<Outline.Line> lines =
        new ArrayList<>(List.of(new Outline.Line(0, null, false, resource("hub"), -1, 0)));
    IntStream.range(0, 3000)
        .forEach(i -> lines.add(new Outline.Line(1, resource("p"), false, Value.number(i), -1, 0)));
    Element page = parse(render(new Outline("", lines)));
    assertThat(page.select("dd li")).hasSize(3000);
    assertThat(page.select(".page > summary").eachText())
        .startsWith("13–212 of 3,000")
        .endsWith("2,813–3,000 of 3,000");
  }

  @Test
  void diagramDrawsParentsAboveTheirChildren() throws IOException {
    Diagram cube = SampleDocuments.cube(4);
    DiagramLayout layout = new DiagramLayout(DrawnPart.of(cube, 99));
    assertThat(layout.edges)
        .hasSize(32)
        .allMatch(edge -> layout.dots.get(edge.from()).y() < layout.dots.get(edge.to()).y());
    assertThat(layout.dots.values().stream().map(dot -> List.of(dot.x(), dot.y())))
        .doesNotHaveDuplicates();
  }

  @Test
  void aDiagramTooBigToDrawSaysSo() throws IOException {
    Element page = parse(render(SampleDocuments.cube(7)));
    int drawn = page.select(".vertex").size();
    assertThat(drawn).isBetween(40, 100);
    assertThat(page.select(".warning").text()).contains("only the " + drawn + " of its 128 nodes");
  }

  @ParameterizedTest
  @EnumSource(Plot.Kind.class)
  void everyPlotMarksEachPointEvenIfAllAreEqual(Plot.Kind kind) throws IOException {
    boolean dated = kind == Plot.Kind.TIMELINE || kind == Plot.Kind.CALENDAR;
    Plot.Axis x = new Plot.Axis("x", dated ? Plot.Scale.TIME : Plot.Scale.NUMBER, List.of());
    Plot.Axis y = new Plot.Axis("y", Plot.Scale.NUMBER, List.of());
    for (int count : new int[] {0, 1, 60}) {
      List<Plot.Point> points =
          Collections.nCopies(count, new Plot.Point(resource("a"), 0, 0, 0, ""));
      Element page = parse(render(new Plot("", kind, x, y, List.of(), points, films())));
      assertThat(page.select(".mark, .event")).hasSize(count);
      assertThat(page.select("figure").html()).doesNotContain("NaN", "Infinity");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NUMBER, 0.1, 0.7, 0.1|0.2|0.3|0.4|0.5|0.6|0.7",
    "NUMBER, 1959, 1990, 1950|1960|1970|1980|1990",
    "NUMBER, -1e6, 4.2e6, -1M|0|1M|2M|3M|4M|5M",
    "TIME, 0, 1e12, 1970|1975|1980|1985|1990|1995|2000",
    "NUMBER, 0, 2, 0|1|2",
    "TIME, 0, 63072e6, 1970|1971|1972",
    "TIME, 0, 7e9, Jan 1970|Feb 1970|Mar 1970",
    "TIME, -8e13, 0, -500|0|500|1000|1500|2000"
  })
  void axesAreMarkedAtRoundValues(Plot.Scale scale, double low, double high, String ticks) {
    Axis ruler = Axis.of(new Plot.Axis("", scale, List.of()), DoubleStream.of(low, high));
    assertThat(ruler.ticks().stream().map(Axis.Tick::text).collect(joining("|"))).isEqualTo(ticks);
  }

  @Test
  void aScatterOfSkewedValuesIsLogarithmicAndSaysSo() throws IOException {
    Plot.Axis area = new Plot.Axis("area", Plot.Scale.NUMBER, List.of());
    Plot.Axis rank = new Plot.Axis("rank", Plot.Scale.NUMBER, List.of());
    List<Plot.Point> points =
        IntStream.rangeClosed(1, 12)
            .mapToObj(i -> new Plot.Point(resource("p" + i), Math.pow(2, i), i, 0, ""))
            .toList();
    Element page =
        parse(render(new Plot("", Plot.Kind.SCATTER, area, rank, List.of(), points, films())));
    assertThat(page.select(".up, .along").eachText()).containsExactly("rank", "area (logarithmic)");
    assertThat(page.select(".across").eachText()).containsExactly("10", "100", "1000");
    assertThat(page.select(".name")).hasSize(12);
  }

  @ParameterizedTest
  @CsvSource({
    "capital, is capital of",
    "has city, is city of",
    "part of, has part",
    "is member, has member",
    "is located in, is located in of"
  })
  void anIncomingEdgeReadsBackwards(String property, String expected) throws IOException {
    Outline outline =
        new Outline(
            "",
            List.of(
                new Outline.Line(0, null, false, resource("a"), -1, 0),
                new Outline.Line(1, Value.text(property), true, resource("b"), -1, 0)));
    assertThat(parse(render(outline)).select("dt").text()).isEqualTo(expected);
  }

  @Test
  void aBlankNodeShowsItsFirstValuesWhileClosed() throws IOException {
    Value blank = Value.of(NodeFactory.createBlankNode("b"));
    Outline outline =
        new Outline(
            "",
            List.of(
                new Outline.Line(0, null, false, blank, -1, 0),
                new Outline.Line(1, resource("year"), false, Value.number(1946), -1, 0)));
    assertThat(parse(render(outline)).select("summary .glimpse").text()).isEqualTo("year 1946");
  }

  @Test
  void onlyATableTooWideForPaperIsPrintedSmaller() {
    List<Field> many = Collections.nCopies(30, Field.numbers("population"));
    assertThat(new TableLayout("t", films(), false).css()).contains("zoom: 1.0;");
    assertThat(new TableLayout("t", new Table("", many, List.of()), false).css())
        .contains("zoom: 0.55;");
  }
}
