package io.github.unflat.report.internal.plan;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.report.Check;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.table.Rows;
import io.github.unflat.view.View;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A report that has been checked, with its parameters filled in.
 *
 * @param options those of the renderers
 */
public record ReportPlan(
    String title, List<Note> introduction, List<Path> outputs, Options options, List<Part> parts) {
  record Steps(String file, String text) {}

  /** A section's place, for messages: its line, or its heading if it was made in code. */
  record SectionPlace(Yaml section) {
    <T> T blame(Supplier<T> work) {
      return section.blame(() -> name(work));
    }

    /** For work that tells the lines of its own failures. */
    <T> T name(Supplier<T> work) {
      try {
        return work.get();
      } catch (UnflatException e) {
        throw section.file().isPresent()
            ? e
            : new UnflatException(
                "section " + Wording.quote(section.get("heading").text()) + ": " + e.getMessage(),
                e);
      }
    }
  }

  /**
   * A section. It has at most one of a query, results with or without their query, and steps.
   *
   * @param only the formats and files that it goes to; all, if it names none
   * @param files those that it reads
   */
  public record Part(
      SectionPlace place,
      String heading,
      List<Note> text,
      SourceSettings source,
      @Nullable SelectQuery query,
      @Nullable Supplier<Rows> results,
      @Nullable Steps steps,
      @Nullable View view,
      Options options,
      Check.@Nullable Expectation expected,
      Set<String> only,
      List<Path> files) {
    /** Whether it has a check, and so is evaluated even if no output shows it. */
    public boolean isChecked() {
      return expected != null;
    }

    /** The values of its view's options that name something to read. */
    List<String> fileOptions() {
      return Stream.ofNullable(view)
          .flatMap(named -> named.options().stream())
          .filter(option -> option.kind() == Option.Kind.FILE)
          .flatMap(option -> options.all(option).stream())
          .toList();
    }

    boolean readsOnlyItsOwnFile() {
      return query == null && results == null && steps == null && !fileOptions().isEmpty();
    }

    /** Whether it belongs in an output of this format, which has no file if it is printed. */
    public boolean goesTo(@Nullable Path file, Renderer format) {
      return only.isEmpty()
          || only.contains(format.name())
          || (file != null && only.contains(file.toAbsolutePath().normalize().toString()));
    }
  }
}
