package io.github.unflat.benchmarks;

import com.google.common.math.Quantiles;
import io.github.unflat.builder.Question;
import io.github.unflat.builder.Suggestion;
import io.github.unflat.document.Document;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** How long a user of the builder waits after a click. */
final class BuilderBenchmark implements Benchmark {
  private static final List<String> STEP_FILES =
      List.of("count", "averages", "density", "gdp", "archipelago-area", "archipelago-sizes");
  private static final int WALKS = 60;
  private static final int STEPS_IN_A_WALK = 10;
  private static final int ROWS_ON_A_PAGE = 200;
  private static final double TARGET_MILLIS = 200;
  private static final long PATIENCE_MILLIS = 3_000;

  @Override
  public String name() {
    return "builder";
  }

  @Override
  public void run(Bench bench) throws Exception {
    try (Source mondial = Source.files(bench.countries())) {
      List<Double> ofFiles = new ArrayList<>();
      List<Double> ofWalks = Collections.synchronizedList(new ArrayList<>());
      // The first round warms the JVM. Each question starts anew, so it finds no answer cached.
      for (int round = 0; round < 2; round++) {
        ofFiles.clear();
        ofWalks.clear();
        for (String file : STEP_FILES) {
          Question question = Question.on(mondial);
          for (String step :
              Question.on(mondial).replay(bench.example("steps/" + file + ".steps")).steps()) {
            question = timed(question, step, Question::rows, ofFiles);
          }
          Bench.check(question.rows().size() > 0, file + " has no rows.");
        }
        for (int walk = 0; walk < WALKS; walk++) {
          walk(mondial, new Random(round * WALKS + walk), ofWalks);
        }
      }
      report(bench, "the six step files", ofFiles);
      report(bench, "random walks, with the first " + ROWS_ON_A_PAGE + " rows", ofWalks);
    }
  }

  /** A walk can ask for the sum of a hundred million rows. It ends there, and counts as slow. */
  private static void walk(Source source, Random random, List<Double> millis) throws Exception {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    try {
      Question question = Question.on(source);
      for (int step = 0; step < STEPS_IN_A_WALK; step++) {
        List<List<Suggestion>> groups = List.copyOf(question.suggestions().byGroup().values());
        List<Suggestion> group = groups.get(random.nextInt(groups.size()));
        String next = group.get(random.nextInt(group.size())).step();
        Question before = question;
        question =
            worker
                .submit(() -> timed(before, next, asked -> asked.rows(ROWS_ON_A_PAGE), millis))
                .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (TimeoutException tooSlow) {
      millis.add((double) PATIENCE_MILLIS);
    } finally {
      worker.shutdownNow();
      Bench.check(worker.awaitTermination(1, TimeUnit.MINUTES), "A step cannot be cancelled.");
    }
  }

  private static Question timed(
      Question before, String step, Function<Question, Rows> table, List<Double> millis) {
    long start = System.nanoTime();
    Question after = before.then(step);
    Bench.check(!after.english().isEmpty(), "There is no English after: " + after);
    Bench.check(!after.suggestions().all().isEmpty(), "Nothing is suggested after: " + after);
    Bench.check(
        !Document.of(table.apply(after)).blocks().isEmpty(), "There is no table after: " + after);
    millis.add((System.nanoTime() - start) / 1e6);

    return after;
  }

  private static void report(Bench bench, String steps, List<Double> millis) {
    double slow = Quantiles.percentiles().index(95).compute(millis);
    bench.report(
        "A step on %s with its English, suggestions and table: %d steps of %s"
            .formatted(bench.countriesName(), millis.size(), steps),
        String.format(
            Locale.ROOT,
            "median %.0f ms, 95th percentile %.0f ms",
            Quantiles.median().compute(millis),
            slow),
        "95th percentile under 200 ms",
        slow < TARGET_MILLIS);
  }
}
