package io.github.unflat.markdown;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.of;
import static io.github.unflat.testing.SampleDocuments.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.Note;
import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.testing.RendererContract;
import io.github.unflat.testing.SampleDocuments;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.jena.graph.NodeFactory;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;

class MarkdownRendererTest extends RendererContract {
  private static final Options LISTS = Options.none().with("md-layout", "list");

  @Override
  protected String format() {
    return "md";
  }

  @Override
  protected List<Options> layouts() {
    return List.of(Options.none(), Options.none().with("md-layout", "table"), LISTS);
  }

  @Override
  protected String readBack(byte[] output) {
    return parse(output).wholeText();
  }

  private static Element parse(byte[] output) {
    List<Extension> tables = List.of(TablesExtension.create());
    var parsed = Parser.builder().extensions(tables).build().parse(new String(output, UTF_8));
    return Jsoup.parse(HtmlRenderer.builder().extensions(tables).build().render(parsed)).body();
  }

  @Test
  void eachListIsOneCell() throws IOException {
    Elements cells = parse(render(films())).select("tbody tr:last-child td");
    assertThat(cells.stream().map(Element::wholeText))
        .containsExactly(
            "Sunshine",
            "• Murphy\n• Underworld",
            "• Cillian · 1976\n• Evans · 1981\n• Byrne · 1979");
  }

  @Test
  void anyTextReadsBackTheSameInCellsAndLists() throws IOException {
    Random random = new Random(5);
    String letters = "\\|`*_[]()<>&#;!~-+=1.:/ \tab\n";
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      values.add(
          Value.text(
              random
                  .ints(1 + random.nextInt(6), 0, letters.length())
                  .mapToObj(at -> letters.substring(at, at + 1))
                  .collect(joining())));
    }
    List<String> texts = values.stream().map(Value::text).toList();
    assertThat(parse(render(column(values))).select("td").stream().map(Element::wholeText))
        .isEqualTo(texts);
    List<Field> fields = List.of(Field.tables("all", List.of(Field.of("one"))));
    List<Value> visible = values.stream().filter(value -> !value.text().isBlank()).toList();
    Element page =
        parse(render(of(new Table("", fields, List.of(row(Content.list(visible))))), LISTS));
    assertThat(page.select("li li").stream().map(Element::wholeText))
        .isEqualTo(visible.stream().map(Value::text).toList());
  }

  @Test
  void noValueBecomesMarkupOrAScriptLink() throws IOException {
    Element page = parse(render(column(SampleDocuments.awkwardValues())));
    assertThat(page.select("td *")).extracting(Element::tagName).containsOnly("br");
  }

  @Test
  void linksKeepTheirAddress() throws IOException {
    Value value = Value.of(NodeFactory.createURI("http://example.org/a_(b)?c&copy;|d"));
    assertThat(parse(render(column(List.of(value)))).select("td a").attr("href"))
        .isEqualTo("http://example.org/a_(b)?c&copy;%7Cd");
  }

  @Test
  void deepSchemasGetHeadingsAndLists() throws IOException {
    Field field = Field.of("leaf");
    Content content = Value.text("deep");
    for (int level = 0; level < 3; level++) {
      field = Field.tables("level", List.of(field));
      content = new Content.Nested(List.of(row(content)), 0);
    }
    Table table =
        new Table("", List.of(Field.of("k"), field), List.of(row(Value.text("Key"), content)));
    Element page = parse(render(table));
    assertThat(page.select("table")).isEmpty();
    assertThat(page.select("h2").text()).isEqualTo("Key");
    assertThat(page.select("li li li li li li").text()).isEqualTo("deep");
  }

  @Test
  void queryCannotLeaveItsFence() throws IOException {
    String query = "# ```\n```\nSELECT * {}";
    assertThat(parse(render(new NoteBlock(Note.query(query)))).select("pre").text())
        .isEqualTo(query);
  }

  @Test
  void diagramIsMermaidAndSaysWhenItIsCut() throws IOException {
    assertThat(parse(render(SampleDocuments.cube(2))).select(".language-mermaid").text())
        .contains("n1(\"<b>tag0</b><br>C1 (2)<br><i>item1</i>\")", "n1 --- n3", "n2 --- n3");
    assertThat(readBack(render(SampleDocuments.cube(6)))).contains("only the 40 of its 64 nodes");
  }

  @Test
  void outlineLinksBackToWhereAResourceIsOpen() throws IOException {
    Element page = parse(render(SampleDocuments.outline()));
    String target = page.select("li li li a[href^=#]").attr("href");
    assertThat(page.select("body > ul > li > a" + target)).hasSize(1);
  }

  @Test
  void mermaidFindsNoMarkupInALabel() {
    assertThat(Mermaid.escape("fa:fa-car $$x$$ C:\\new \"<b>\"").replace((char) 0x2060, '~'))
        .isEqualTo("fa#58;~fa#45;car #36;~#36;x#36;~#36; C#58;#92;~new #34;#60;b#62;#34;");
  }

  @Test
  void gitHubFindsNoMentionIssueEmojiOrAddressInOneRunOfText() throws IOException {
    List<String> texts =
        List.of(
            "@name",
            "see #12",
            "a/b#3",
            "GH-7",
            ":100:",
            ":+1:",
            "a:smile:b",
            "xmpp:ann@example.org");
    Elements cells = parse(render(column(texts.stream().map(Value::text).toList()))).select("td");

    assertThat(cells.stream().map(Element::wholeText)).isEqualTo(texts);
    assertThat(cells.textNodes())
        .noneMatch(run -> run.text().matches(".*(@\\w|#\\d|GH-\\d|:[\\w+]+:).*"));
    assertThat(new String(render(column(List.of(Value.text("2020-01-01T12:30:00+01:00")))), UTF_8))
        .contains("12:30:00+01:00");
  }

  @Test
  void anAddressStandsOnceAndCanBeLeftOut() throws IOException {
    Value gull = Value.of(NodeFactory.createURI("http://example.org/Gull"));
    Table table = column(List.of(gull, gull));

    assertThat(new String(render(table), UTF_8)).containsOnlyOnce("http://example.org/Gull");
    assertThat(parse(render(table)).select("td a")).hasSize(2);
    assertThat(
            new String(
                render(of(table), Options.none().with(MarkdownRenderer.NO_LINKS, true)), UTF_8))
        .contains("Gull")
        .doesNotContain("[", "example.org/");
  }

  @Test
  void twoDocumentsPastedTogetherKeepTheirLinks() throws IOException {
    StringBuilder both = new StringBuilder();
    for (String iri : List.of("http://example.org/a", "http://example.org/b")) {
      both.append(new String(render(column(List.of(Value.of(NodeFactory.createURI(iri))))), UTF_8))
          .append('\n');
    }

    assertThat(parse(both.toString().getBytes(UTF_8)).select("td a").eachAttr("href"))
        .containsExactly("http://example.org/a", "http://example.org/b");
  }

  @Test
  void referencesNeverExpandBeyondWhatGitHubResolves() throws IOException {
    String iri = "http://example.org/" + "long/".repeat(40) + "a";
    byte[] output = render(column(Collections.nCopies(3000, Value.of(NodeFactory.createURI(iri)))));
    long references = new String(output, UTF_8).lines().filter(line -> line.contains("][")).count();

    assertThat(references * iri.length()).isBetween(90_000L, (long) output.length);
    assertThat(parse(output).select("td a")).hasSize(3000);
  }

  @Test
  void chartOfOneSeriesIsDrawnByMermaidAboveItsTable() throws IOException {
    assertThat(
            new String(
                render(SampleDocuments.chart(Plot.Kind.BAR, List.of(), 3, 1e9)),
                StandardCharsets.UTF_8))
        .containsSubsequence(
            "```mermaid",
            "xychart-beta horizontal",
            "x-axis [\"p0\", \"p1\"]",
            "0 --> 1000000000",
            "bar [3, 1000000000]",
            "| place |");
    assertThat(
            new String(
                render(SampleDocuments.chart(Plot.Kind.LINE, List.of(), 3, -1, 2)),
                StandardCharsets.UTF_8))
        .contains("-1 --> 3", "line [3, -1, 2]");
  }

  @Test
  void chartThatMermaidWouldDrawFalselyStaysATable() throws IOException {
    Plot even = SampleDocuments.chart(Plot.Kind.LINE, List.of(), 1, 2, 3, 4, 5);
    Plot uneven =
        even.with(
            List.of(even.points().get(0), even.points().get(1), even.points().get(4)),
            even.table());

    for (Plot plot :
        List.of(
            uneven,
            SampleDocuments.chart(Plot.Kind.BAR, List.of(), 3, -1),
            SampleDocuments.chart(Plot.Kind.BAR, List.of("a", "b"), 1, 2, 3, 4),
            SampleDocuments.chart(Plot.Kind.SCATTER, List.of(), 1, 2))) {
      assertThat(new String(render(plot), StandardCharsets.UTF_8))
          .doesNotContain("mermaid")
          .contains("| place |");
    }
  }
}
