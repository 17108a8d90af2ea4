package io.github.unflat.cli;

import io.github.unflat.Note;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.table.Rows;
import io.github.unflat.view.View;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A report file that has been checked.
 *
 * @param options those of the renderers
 */
record Report(
    String title, List<Note> introduction, List<Path> outputs, Options options, List<Part> parts) {
  record Steps(String file, String text) {}

  /**
   * A section. It has at most one of a query, results with or without their query, and steps.
   *
   * @param place where it stands, for messages
   * @param only the formats and files that it goes to; all, if it names none
   */
  record Part(
      Yaml place,
      String heading,
      List<Note> text,
      SourceOptions source,
      @Nullable SelectQuery query,
      @Nullable Supplier<Rows> results,
      @Nullable Steps steps,
      @Nullable View view,
      Options options,
      Set<String> only,
      List<Path> files) {

    boolean goesTo(Path file, Renderer format) {
      return only.isEmpty()
          || only.contains(format.name())
          || only.contains(file.toAbsolutePath().normalize().toString());
    }
  }
}
