package io.github.unflat.benchmarks;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A large page in Chromium, beside the page that the released version makes of the same rows. */
final class PageBenchmark implements Benchmark {
  private static final int ROUNDS = 5;

  @Override
  public String name() {
    return "page";
  }

  @Override
  public void run(Bench bench) throws Exception {
    Path results =
        bench.hasPublicData()
            ? bench.shared("data/results/wikidata-country-aliases.csv")
            : bench.generate("make-results", "page.tsv", 200_000);
    String name =
        "The page of "
            + (bench.hasPublicData() ? "`" + results.getFileName() + "`" : "generated films");
    Path own = bench.scratch("own.html");
    Path released = bench.scratch("released.html");
    bench.finish(bench.unflat("", "nest", "-r", results, "-o", own));
    bench.finish(Baselines.released(bench, "", "nest", "-r", results, "-o", released));
    bench.report(
        name + ": its size",
        String.format(
            Locale.ROOT,
            "%.1f MB; the release's %.1f MB",
            Files.size(own) / 1e6,
            Files.size(released) / 1e6),
        "half",
        2 * Files.size(own) <= Files.size(released));

    Race race = new Race(bench);
    Race.Runner before = race.byOwnClock(chromium(bench, released), PageBenchmark::seconds);
    Race.Runner now = race.byOwnClock(chromium(bench, own), PageBenchmark::seconds);
    race.run(ROUNDS);
    bench.report(
        name + ": time to first use",
        now.median(),
        "the release",
        before.median(),
        "3 times faster",
        before.median() >= 3 * now.median());
  }

  /** Opens a page in the frame of another, which writes down when it is ready. */
  private static ProcessBuilder chromium(Bench bench, Path page) throws IOException {
    Path timer = bench.scratch("timer.html");
    Files.write(
        timer, Resources.toByteArray(Resources.getResource(PageBenchmark.class, "timer.html")));
    return Bench.command(
        List.of(
            Baselines.program("chromium", "it"),
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--allow-file-access-from-files",
            "--window-size=1300,1000",
            "--dump-dom"),
        timer.toUri() + "#" + page.getFileName());
  }

  private static double seconds(String timer) {
    Matcher ready = Pattern.compile("ready after (\\d+) ms").matcher(timer);
    Bench.check(ready.find(), "The page never got its sort buttons.");
    return Integer.parseInt(ready.group(1)) / 1e3;
  }
}
