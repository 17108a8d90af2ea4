package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.primitives.Ints;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.internal.OutputFiles;
import io.github.unflat.option.Options;
import io.github.unflat.view.Format;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that say where a view goes, and the writing itself. */
final class OutputOptions {
  static final Path STANDARD_OUTPUT = Path.of("-");

  @CommandLine.Option(
      names = {"-f", "--format"},
      paramLabel = "NAME",
      description = "text (default), html, xlsx, md, json, or one that the view adds.")
  private @Nullable String format;

  @CommandLine.Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A file to write, in the format of its extension. Repeatable.")
  private List<Path> files = new ArrayList<>();

  @CommandLine.Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The title of the report.")
  private @Nullable String title;

  @CommandLine.Option(names = "--stats", description = "Prints only one JSON object of counts.")
  private boolean stats;

  private final DeclaredOptions declared = new DeclaredOptions();

  /** Adds flags for some views' options, and for those of every renderer. */
  void declare(CommandSpec command, List<View> views) {
    declared.add(command, views);
  }

  /** The values of the declared flags that are meant for a view. */
  Options options(View view) {
    return declared.valuesFor(view);
  }

  /** Whether the user has named neither a format nor a file. */
  boolean isDefault() {
    return format == null && files.isEmpty();
  }

  /**
   * Checks the outputs, then computes a view and writes it to each.
   *
   * @param inputs the files that no output may replace
   */
  void write(View view, Supplier<Presentation> compute, List<Path> inputs, Terminal terminal) {
    write(view, "text", compute, inputs, terminal);
  }

  void write(
      View view,
      String usualFormat,
      Supplier<Presentation> compute,
      List<Path> inputs,
      Terminal terminal) {
    Options options = declared.values();
    Map<Path, Format> targets = new LinkedHashMap<>();
    targets(files).stream()
        .filter(file -> !file.equals(STANDARD_OUTPUT))
        .forEach(file -> targets.put(file, formatOf(file, view)));
    boolean prints = !stats && targets(files).contains(STANDARD_OUTPUT);
    Format printed = Format.of(view, format == null ? usualFormat : format);
    if (prints) {
      checkPrintable(printed.name(), terminal);
    }
    OutputFiles outputs =
        new OutputFiles(targets.keySet(), Iterables.concat(inputs, declared.files()));
    Set<Note> notes = new LinkedHashSet<>();
    Presentation presentation =
        ProgressLine.during(
            terminal,
            () -> {
              Presentation computed = new Retouched(compute.get(), title, false);
              outputs.write(
                  (file, out) ->
                      notes.addAll(
                          requireNonNull(targets.get(file)).write(computed, options, out)));
              if (prints && !view.formats().contains(printed.name())) {
                printed.document(computed);
              }
              return computed;
            });
    if (stats) {
      terminal.print(ProgressLine.during(terminal, () -> Stats.json(presentation.stats())));
      notes.addAll(presentation.notes());
    } else if (prints) {
      notes.addAll(print(presentation, printed, options, terminal));
    }
    notes.forEach(terminal::tell);
  }

  /**
   * Where {@code -o} leads. Without it, or by a name such as /dev/stdout, that is standard output.
   */
  static List<Path> targets(List<Path> named) {
    return named.isEmpty()
        ? List.of(STANDARD_OUTPUT)
        : Lists.transform(
            named,
            file ->
                MoreFiles.getFileExtension(file).isEmpty()
                        && OutputFiles.descriptor(file).equals(Optional.of("1"))
                    ? STANDARD_OUTPUT
                    : file);
  }

  static void checkPrintable(String format, Terminal terminal) {
    if (terminal.columns() > 0 && format.equals("xlsx")) {
      throw new UsageException("a workbook cannot be shown on a terminal. Name a file with -o.");
    }
  }

  /** Writes to standard output, and returns the notes that the user has not seen there. */
  static List<Note> print(
      Presentation presentation, Format format, Options options, Terminal terminal) {
    boolean text = format.name().equals("text");
    int width =
        terminal
            .variable("COLUMNS")
            .map(Ints::tryParse)
            .filter(columns -> columns > 0)
            .orElse(terminal.columns());
    Options fitted =
        width > 0 ? Options.none().with("width", Integer.toString(width)).with(options) : options;
    try {
      // Whoever reads a table on a terminal has just typed its query.
      List<Note> notes =
          format.write(
              new Retouched(presentation, null, text),
              fitted,
              new BufferedOutputStream(terminal.out(), 1 << 16));
      return text && terminal.columns() > 0 ? List.of() : notes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Format formatOf(Path file, View view) {
    String extension = MoreFiles.getFileExtension(file);
    if (format != null && files.size() == 1) {
      return Format.of(view, format);
    }
    try {
      return Format.of(view, extension);
    } catch (UsageException unknown) {
      if (format != null) {
        return Format.of(view, format);
      }
      throw new UsageException(
          file
              + ": its extension names no format. End it in one of "
              + Format.all(view).stream()
                  .map(known -> "." + known.extension())
                  .distinct()
                  .collect(joining(", "))
              + ", or pass -f."
              + Views.all().stream()
                  .filter(other -> other.formats().contains(extension))
                  .findFirst()
                  .map(other -> " The command " + other.command() + " writes ." + extension + ".")
                  .orElse(""));
    }
  }
}
