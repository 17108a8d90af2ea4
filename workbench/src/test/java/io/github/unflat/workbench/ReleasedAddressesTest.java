package io.github.unflat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Addresses that version 0.1.0 made or answered. Every later version must open them. */
class ReleasedAddressesTest extends BrowserSession {
  private void visit(String address) {
    browser.driver().get(examples.address() + address);
  }

  @Test
  void linkToAQueryKeepsItsViewAndOptions() {
    visit(
        "?query=PREFIX+%3A+%3Chttp%3A%2F%2Fexample.org%2F%3E%0ASELECT+%3Ff+%3Fmc+%3Fa+%7B"
            + "+%3Ff+%3AmusicComposer+%3Fmc+%3B+%3Astarring+%3Fa+%7D&view=nested&nested.order=m"
            + "c%2Cf%2Ca&nested.limit=1");

    assertThat(inView("body", "more row").get(0)).contains("2 more rows not shown");
    assertThat(browser.texts(".controls:not([hidden]) .chips button"))
        .containsExactly("mc", "f", "a");
  }

  @Test
  void linkToAQuestionReplaysItsSteps() {
    visit("build?steps=class+%3APeak%0Aproperty+%3Aheight%0A&view=flat");

    assertThat(inView("th", "height")).containsExactly("peak", "height");
    assertThat(inView("td:first-child", "K2")).hasSize(12);
  }

  @Test
  void linkToABrowsedResourceKeepsWhatWasOpenAndMarked() {
    visit(
        "browse?root=http%3A%2F%2Fexample.org%2FHardy&open=10oa50n&mark=required+-http%3A"
            + "%2F%2Fexample.org%2Fauthor&view=flat");

    browser.find(".literal", "1908");
    assertThat(browser.find(".mark[data-mode=required]").getText()).isEqualTo("required");
    assertThat(inView("td", "Russell")).isNotEmpty();
  }

  @Test
  void everyRouteIsStillThere() {
    try (Client server = new Client(Workbench.builder())) {
      Stream<HttpRequest.Builder> reads =
          Stream.of("", "build", "browse", "assets/query.js", "frames/none", "sparql")
              .map(server::get);
      Stream<HttpRequest.Builder> posts =
          Stream.of(
                  "show",
                  "download",
                  "upload",
                  "progress",
                  "cancel",
                  "vocabulary",
                  "step",
                  "question",
                  "suggestions",
                  "search",
                  "resource",
                  "values",
                  "pattern",
                  "../sparql")
              .map(name -> server.post("api/" + name));

      assertThat(Stream.concat(reads, posts).map(Client::send))
          .allSatisfy(reply -> assertThat(reply.statusCode()).as("%s", reply).isIn(200, 400, 410));
      assertThat(Client.send(server.post("api/none")).statusCode()).isEqualTo(404);
    }
  }
}
