package io.github.unflat.report.internal.plan;

import io.github.unflat.Note;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Cuts;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.report.Check;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Decides the checks of a report, and words them. */
public final class Checks {
  private Checks() {}

  /** What a section expects, if it says. */
  public static Optional<Check.Expectation> expectation(Yaml section) {
    return section
        .find("expect")
        .map(
            given ->
                Arrays.stream(Check.Expectation.values())
                    .filter(known -> known.word().equals(given.text()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            given.fault(
                                "expect takes empty or not-empty, not "
                                    + Wording.quote(given.text())
                                    + ".")));
  }

  /** Decides a check, given what its section shows. */
  static Check decide(
      String heading,
      Check.Expectation expected,
      View view,
      Input input,
      Options options,
      Presentation shown) {
    String name = view.name().equals("auto") ? Views.askedFor(input).name() : view.name();
    if (name.equals(ReportKeys.DIFF) && !Precedence.isPlugIn(view)) {
      long differing =
          Stream.of("added", "removed", "changed").mapToLong(kind -> count(shown, kind)).sum();
      return new Check(
          heading,
          expected,
          differing,
          shown.notes().stream().anyMatch(note -> note.kind() == Note.Kind.PARTIAL));
    } else if (!Set.of("nested", "flat").contains(name)) {
      return new Check(
          heading,
          expected,
          input.rows().size(),
          Cuts.lost(input.rows().origin().notes()).isPresent());
    }
    Options unlimited = Options.none();
    for (Map.Entry<String, List<String>> option : options.asMap().entrySet()) {
      for (String value :
          Set.of("limit", "limit-each").contains(option.getKey())
              ? List.<String>of()
              : option.getValue()) {
        unlimited = unlimited.with(option.getKey(), value);
      }
    }
    // People's tables filter the rows as they are shown, so those are the ones to count.
    Document whole =
        (unlimited.equals(options) ? shown : view.present(input, unlimited)).document();
    long rows =
        whole
            .walk()
            .filter(Table.class::isInstance)
            .limit(1)
            .mapToLong(
                table -> ((Table) table).body().rows().size() + ((Table) table).body().omitted())
            .sum();
    return new Check(heading, expected, rows, Cuts.lost(whole.notes()).isPresent());
  }

  private static long count(Presentation shown, String kind) {
    return shown.stats().get(kind) instanceof Number count ? count.longValue() : 0;
  }

  /** The heading of a checked section, which shows a failure in every list of contents. */
  static String heading(Check check) {
    return (check.passed() ? "" : "✗ ") + check.heading();
  }

  /** The note that opens a checked section. */
  static Note verdict(Check check) {
    String facts = "expected " + wish(check) + ", and found " + finding(check) + ".";
    return check.passed()
        ? Note.text("✓ Check passed: " + facts)
        : Note.warning("The check " + Wording.quote(check.heading()) + " failed: it " + facts);
  }

  /** The sentence that opens every output of a report with checks. */
  public static Note headline(List<Check> checks) {
    long failed = checks.stream().filter(check -> !check.passed()).count();
    return failed == 0
        ? Note.text(
            checks.size() == 1
                ? "The check passed."
                : "All " + Wording.count(checks.size(), "check") + " passed.")
        : Note.warning(
            Wording.number(failed) + " of " + Wording.count(checks.size(), "check") + " failed.");
  }

  /** A row for each check. */
  public static Section summary(List<Check> checks) {
    List<List<Content>> rows =
        checks.stream()
            .map(
                check ->
                    List.<Content>of(
                        Value.text(check.heading()),
                        Value.text(check.passed() ? "✓ passed" : "✗ FAILED"),
                        Value.text(wish(check)),
                        Value.text(finding(check))))
            .toList();
    return new Section(
        "Checks",
        List.of(
            new Table(
                "",
                Stream.of("check", "result", "expected", "found").map(Field::of).toList(),
                rows)));
  }

  private static String wish(Check check) {
    return check.expected() == Check.Expectation.EMPTY ? "no rows" : "some rows";
  }

  private static String finding(Check check) {
    return Wording.count(check.found(), "row") + (check.partial() ? " of a partial result" : "");
  }
}
