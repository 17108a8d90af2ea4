package io.github.unflat.workbench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.github.unflat.source.Source;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** A page is a slice of the whole table, whichever view made it. */
class WholeTablesTest {
  private static final String SIZES = "SELECT ?town ?size { ?town :size ?size }";
  private static final String STREETS = "SELECT ?town ?street { ?town :street ?street }";
  private static final Client CLIENT = new Client(Workbench.builder().source(towns()));

  private static Source towns() {
    String turtle =
        "@prefix : <http://example.org/> . :t1 :street 'a', 'b' ; :river 'x', '=1+1' ."
            + IntStream.range(0, 2100)
                .mapToObj(i -> " :t%d :size %d .".formatted(i, i))
                .collect(joining())
            + IntStream.range(0, 600)
                .mapToObj(i -> " :t0 :street 'street %d' .".formatted(i))
                .collect(joining());
    return Source.of(RDFParser.fromString(turtle, Lang.TURTLE).toGraph());
  }

  @AfterAll
  static void stop() {
    CLIENT.close();
  }

  private static List<String> firstCells(Element page) {
    return page.select(".sheet > table > tbody > tr > td:first-child").eachText();
  }

  private static List<String> csv(String... parameters) {
    String[] all =
        ObjectArrays.concat(parameters, new String[] {"format", "csv", "part", "0"}, String.class);
    return Client.body(200, CLIENT.post("api/download", all)).substring(1).lines().toList();
  }

  @Test
  void pagesAreSlicesOfOneOrder() {
    for (String view : List.of("nested", "flat")) {
      List<String> second =
          firstCells(
              CLIENT.show("query", SIZES, "view", view, view + ".sort", "size:desc", "page", "2"));
      assertThat(second).hasSize(100).startsWith("t99").endsWith("t0");
    }
  }

  @Test
  void aFilterAndASortSeeTheRowsThatAListLeavesOut() {
    assertThat(firstCells(CLIENT.show("query", STREETS, "nested.filter", "street 599")))
        .containsExactly("t0");
    assertThat(CLIENT.show("query", STREETS, "nested.sort", "street:desc").select("li").eachText())
        .startsWith("street 599");
  }

  @Test
  void theTableOfAPlotIsSortedAndFilteredWhole() {
    String query = "SELECT ?town ?size (?size * 2 AS ?twice) { ?town :size ?size }";
    String[] plot = {
      "query", query, "view", "plot", "plot.kind", "scatter", "plot-0.sort", "1:desc"
    };
    assertThat(firstCells(CLIENT.show(plot))).startsWith("t2099", "t2098");
    assertThat(csv(plot)).hasSize(2101).element(1).asString().startsWith("t2099,");
    Element filtered =
        CLIENT.show(
            ObjectArrays.concat(plot, new String[] {"plot-0.filter", "t2099"}, String.class));
    assertThat(firstCells(filtered)).containsExactly("t2099");
    assertThat(filtered.text()).contains("keeps 1 of 2,100 rows");
  }

  @Test
  void aSortWithinListsKeepsEachRowInItsList() {
    Element page =
        CLIENT.show(
            "query",
            STREETS + " VALUES ?town { :t1 }",
            "nested.order",
            "town",
            "nested-0.sort",
            "1.0:desc");
    assertThat(page.select("td li").eachText()).containsExactly("b", "a");
  }

  @Test
  void aPictureDownloadsAlone() {
    assertThat(
            Client.body(
                200,
                CLIENT.post(
                    "api/download",
                    "query",
                    SIZES + " LIMIT 3",
                    "view",
                    "plot",
                    "format",
                    "svg",
                    "part",
                    "0")))
        .contains("<svg");
  }

  @Test
  void csvCombinesListsButNotAlternativesAndRunsNoFormula() {
    String select = "SELECT ?town ?street ?river { VALUES ?town { :t1 } ";
    assertThat(
            csv("query", select + "?town :street ?street ; :river ?river }", "nested.order", "town")
                .stream()
                .skip(1))
        .containsExactlyInAnyOrder("t1,a,x", "t1,b,x", "t1,a,'=1+1", "t1,b,'=1+1");
    assertThat(
            csv(
                    "query",
                    select + "{ ?town :street ?street } UNION { ?town :river ?river } }",
                    "nested.order",
                    "town")
                .stream()
                .skip(1))
        .containsExactlyInAnyOrder("t1,a,", "t1,b,", "t1,,x", "t1,,'=1+1");
  }

  @Test
  void theCsvOfACutTableSaysSo() {
    assertThat(
            Client.send(
                    CLIENT.post(
                        "api/download",
                        "query",
                        SIZES,
                        "nested.limit",
                        "3",
                        "format",
                        "csv",
                        "part",
                        "0"))
                .headers()
                .firstValue("X-Unflat-Partial"))
        .isPresent();
  }

  @Test
  void aSortLetsGoOfAColumnThatIsGoneButAFilterDoesNot() {
    assertThat(
            firstCells(CLIENT.show("query", STREETS, "nested.sort", "size", "nested.hide", "size")))
        .containsExactly("t0", "t1");
    assertThat(CLIENT.ask("error", "show", "query", STREETS, "nested.filter", "size>3"))
        .contains("size");
  }

  @Test
  void sortingATableThatItsViewHasCutIsSaidToSeeOnlyAPart() {
    String[] compare = {"query", STREETS, "view", "compare", "compare.limit", "3"};
    assertThat(CLIENT.show(compare).text()).doesNotContain("do not see them");
    assertThat(
            CLIENT
                .show(
                    ObjectArrays.concat(
                        compare, new String[] {"compare-1.sort", "0"}, String.class))
                .text())
        .contains("do not see them");
  }
}
