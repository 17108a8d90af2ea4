package io.github.unflat.workbench;

import static io.github.unflat.workbench.Client.FILMS;
import static io.github.unflat.workbench.Client.body;
import static io.github.unflat.workbench.Client.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.testing.Fuseki;
import io.github.unflat.testing.Inline;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class TabsTest {
  @Test
  void oneEvaluationFeedsEveryTabAndOption() {
    try (Fuseki endpoint = new Fuseki(Prerequisites.example("films.ttl"));
        Client server =
            new Client(
                Workbench.builder()
                    .source(Source.builder().labels(false).endpoint(endpoint.url())))) {
      assertThat(server.show("query", FILMS).select("th").first().text()).isEqualTo("f");
      endpoint.queries().clear();
      for (View view : viewsOfOneResult()) {
        assertThat(server.show("query", FILMS, "view", view.name()).text()).contains("Sunshine");
      }
      assertThat(server.show("query", FILMS, "nested.order", "mc").select("th").first().text())
          .isEqualTo("music composer");
      assertThat(
              server
                  .show(
                      "query",
                      FILMS,
                      "view",
                      "lattice",
                      "lattice.view-by",
                      "a",
                      "lattice.min-support",
                      "50%")
                  .text())
          .contains("at least 3");
      assertThat(endpoint.queries()).isEmpty();
      server.show("query", FILMS, "fresh", "true");
      assertThat(endpoint.queries()).isNotEmpty();
    }
  }

  @Test
  void everyViewDownloadsInEveryFormatAsTheLibraryWritesIt() throws IOException {
    Source source = Source.files(Prerequisites.example("films.ttl"));
    try (Client server = new Client(Workbench.builder().source(source))) {
      for (View view : viewsOfOneResult()) {
        for (Format format : Format.all(view)) {
          var response =
              send(
                  server.post(
                      "api/download",
                      "query",
                      FILMS,
                      "view",
                      view.name(),
                      "format",
                      format.name()));
          assertThat(response.headers().firstValue("Content-Type").orElseThrow())
              .as(response.body())
              .startsWith(format.mediaType());
          assertThat(response.headers().firstValue("Content-Disposition")).contains("attachment");
        }
      }
      View nested = Views.named("nested");
      ByteArrayOutputStream expected = new ByteArrayOutputStream();
      Format.of(nested, "md")
          .write(
              nested.present(Input.of(source, SelectQuery.parse(FILMS)), Options.none()),
              Options.none(),
              expected);
      assertThat(body(200, server.post("api/download", "query", FILMS, "format", "md")))
          .isEqualTo(expected.toString(UTF_8));
    }
  }

  @Test
  void pagesHoldEveryRowOnceAndSayWhichTheyShow() {
    List<String> numbers = IntStream.range(0, 4500).mapToObj(Integer::toString).toList();
    try (Client server =
        new Client(
            Workbench.builder()
                .results(Inline.results("n\n" + String.join("\n", numbers) + "\n")))) {
      assertThat(server.ask("pages", "show", "upload", "given")).isEqualTo("3");
      List<Element> pages =
          Stream.of("1", "2", "3")
              .map(page -> server.show("upload", "given", "page", page))
              .toList();
      assertThat(pages.stream().flatMap(page -> page.select("td").eachText().stream()).toList())
          .isEqualTo(numbers);
      assertThat(pages.get(1).select("h2").text()).isEqualTo("Rows 2,001–4,000 of 4,500");
    }
  }

  @Test
  void aVeryLongListSaysWhatItLeavesOutAndItsDownloadIsWhole() {
    String rows =
        IntStream.range(0, 700)
            .mapToObj(i -> "k,v" + i + "\n")
            .collect(joining("", "key,value\n", ""));
    try (Client server = new Client(Workbench.builder().results(Inline.results(rows)))) {
      assertThat(server.show("upload", "given", "nested.order", "key").select(".cut").text())
          .contains("200 more not shown");
      assertThat(body(200, server.post("api/download", "upload", "given", "format", "md")))
          .contains("v699");
    }
  }

  @Test
  void browsingAndBuildingWorkOnAnEndpoint() {
    try (Fuseki endpoint = new Fuseki(Prerequisites.example("library.ttl"));
        Client server = new Client(Workbench.builder().source(Source.endpoint(endpoint.url())))) {
      assertThat(
              Jsoup.parse(server.ask("html", "search", "text", "russ")).select("button").eachText())
          .containsExactly("Bertrand Russell Person");
      assertThat(
              Jsoup.parse(server.ask("html", "resource", "term", "http://example.org/Russell"))
                  .select("dt")
                  .eachText())
          .containsExactly("type", "birth date", "death date", "label", "is author of");
      assertThat(server.show("steps", "class :Person\naggregate COUNT").select("td").text())
          .isEqualTo("6");
    }
  }

  @Test
  void everyValueOfAPropertyIsReachedPageByPage() {
    String data =
        IntStream.range(0, 130).mapToObj(i -> ":hub :p " + i + " .").collect(joining(" "));
    try (Client server = new Client(Workbench.builder().source(Inline.data(data)))) {
      Element page = Jsoup.parse(server.ask("html", "resource", "term", "http://example.org/hub"));
      List<String> values = new ArrayList<>(page.select(".literal").eachText());
      while (!page.select(".rest").isEmpty()) {
        page =
            Jsoup.parse(
                server.ask(
                    "html",
                    "values",
                    "term",
                    "http://example.org/hub",
                    "link",
                    "+http://example.org/p",
                    "total",
                    "130",
                    "offset",
                    page.select(".rest").attr("data-offset")));
        values.addAll(page.select(".literal").eachText());
      }
      assertThat(values).isEqualTo(IntStream.range(0, 130).mapToObj(Integer::toString).toList());
    }
  }

  @Test
  void browsingAndFindingReadAllGraphs() {
    String trig =
        """
    PREFIX : <http://example.org/>
    :ann :knows :bob .
    :one { :ann :name "Ann" ; :knows :bob, :eve ; :home [ :town "Oslo" ] }
    :two { :eve :knows :bob }
    """;
    Source source = Source.of(RDFParser.fromString(trig, Lang.TRIG).toDatasetGraph());
    try (Client server = new Client(Workbench.builder().source(source))) {
      assertThat(
              Jsoup.parse(server.ask("html", "search", "text", "an")).select("button").eachText())
          .containsExactly("Ann");
      assertThat(
              Jsoup.parse(server.ask("html", "resource", "term", "http://example.org/ann"))
                  .select("summary")
                  .text())
          .endsWith("town Oslo bob eve");
      String query = server.ask("query", "pattern", "mark", "required +http://example.org/knows");
      assertThat(server.show("query", query, "view", "flat").select("tbody tr").eachText())
          .containsExactlyInAnyOrder("Ann bob", "Ann eve", "eve bob");
    }
  }

  private static List<View> viewsOfOneResult() {
    return Views.all().stream().filter(view -> !view.name().equals("diff")).toList();
  }
}
