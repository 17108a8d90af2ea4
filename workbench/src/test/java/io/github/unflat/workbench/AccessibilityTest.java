package io.github.unflat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import io.github.unflat.report.Report;
import io.github.unflat.report.ReportSection;
import io.github.unflat.report.ReportSource;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs axe-core, with its best practices, on the workbench and on the HTML renderer's pages. */
class AccessibilityTest extends BrowserSession {
  // The rule that a control's name holds its visible text is off unless it is asked for.
  private static final String AUDIT =
      """
      const rules = {'label-content-name-mismatch': {enabled: true}};
      return axe.run({iframes: false, resultTypes: ['violations'], rules}).then(({violations}) =>
        violations.flatMap(({id, nodes}) => nodes.slice(0, 3).map(node => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`)));
      """;

  private String axe;

  @BeforeAll
  void readAxe() throws IOException {
    axe = Resources.toString(Resources.getResource("axe.min.js"), UTF_8);
  }

  private List<?> violations() {
    if (Boolean.FALSE.equals(browser.driver().executeScript("return 'axe' in window"))) {
      browser.driver().executeCdpCommand("Runtime.evaluate", Map.of("expression", axe));
    }
    return (List<?>) browser.driver().executeScript(AUDIT);
  }

  private void audit() {
    settle();
    assertThat(violations()).isEmpty();
  }

  private void auditWithMenuOpen(String menu) {
    click("summary", menu);
    audit();
    click("summary", menu);
  }

  private void show(String html) throws IOException {
    Path page = Files.writeString(Files.createTempFile(downloads, "page", ".html"), html);
    browser.driver().get(page.toUri().toString());
  }

  @Test
  void theAuditFindsWhatIsWrong() throws IOException {
    show(
        "<details><summary>Everest <a href='#'>Visit</a></summary></details><button aria-label='Stop'>Run</button>");
    assertThat(violations().toString())
        .contains("nested-interactive", "label-content-name-mismatch", "page-has-heading-one");
  }

  @Test
  void queryAndReportPages() {
    open(serve(Workbench.builder().allowOpen(true)), "");
    inView("td", "");
    audit();
    for (String menu : List.of("Data", "History", "Download", "Columns", "Options")) {
      auditWithMenuOpen(menu);
    }
    click("#collect", "");
    click("nav a", "Report");
    browser.find("h1", "Report");
    audit();
  }

  @Test
  void buildPage() {
    open(
        examples,
        "build",
        "steps",
        "class :Peak\nproperty :height\napply *\nvalue 2\nfocus height\n");
    inView("td", "Everest");
    audit();
  }

  @Test
  void browsePage() {
    open(examples, "browse");
    browser.find(".found button");
    audit();
    open(examples, "browse", "root", "http://example.org/Everest");
    click(".mark[data-name=height]", "");
    browser.find("#pattern");
    audit();
  }

  @ParameterizedTest
  @CsvSource({"films, nested", "films, outline", "museums, lattice", "peaks, plot"})
  void pageOfAView(String example, String view) throws IOException {
    String query = Files.readString(Prerequisites.example(example + ".rq"));
    String form = Client.form("query", query, "view", view, "format", "html");
    show(Client.body(200, HttpRequest.newBuilder(examples.address().resolve("sparql?" + form))));
    audit();
  }

  @Test
  void pageOfAReportWithADiffAndATree() throws IOException {
    Path page = downloads.resolve("boats.html");
    Path query = Prerequisites.example("vocabulary/concepts.rq");
    Report.builder()
        .title("Boats")
        .source(ReportSource.files(Prerequisites.example("vocabulary/boats-2.ttl")))
        .section(
            ReportSection.builder("Changes")
                .query(query)
                .before(Prerequisites.example("vocabulary/boats-1.ttl").toString())
                .build())
        .section(ReportSection.builder("Hierarchy").query(query).view("tree").build())
        .output(page)
        .build()
        .run();
    browser.driver().get(page.toUri().toString());
    browser.find(".change");
    browser.find(".tree .children");
    audit();
  }
}
