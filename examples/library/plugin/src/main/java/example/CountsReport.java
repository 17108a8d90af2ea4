package example;

import io.github.unflat.report.Report;
import io.github.unflat.report.ReportSection;
import io.github.unflat.report.ReportSource;
import java.nio.file.Path;

/** Builds a report that uses this project's view and renderer, saves it, and runs it. */
public final class CountsReport {
  private CountsReport() {}

  /** Takes a query and a data file, and writes {@code counts.yaml} and {@code counts.lines}. */
  public static void main(String[] arguments) {
    Path query = Path.of(arguments[0]);
    Report.builder()
        .title("What the result holds")
        .source(ReportSource.files(Path.of(arguments[1])))
        .section(ReportSection.builder("Counts").query(query).view("counts").build())
        .section(ReportSection.builder("Rows").query(query).build())
        .output(Path.of("counts.lines"))
        .build()
        .save(Path.of("counts.yaml"));
    Report.read(Path.of("counts.yaml")).run();
  }
}
