package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.builder.Question;
import io.github.unflat.builder.Span;
import io.github.unflat.builder.Suggestions;
import io.github.unflat.internal.Decoding;
import io.github.unflat.option.Options;
import io.github.unflat.source.Source;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Runs a builder step file. */
@Command(
    name = "build",
    description = "Answers a question that is built step by step, with no SPARQL.")
final class BuildCommand implements Runnable {
  private static final io.github.unflat.option.Option PRINT =
      io.github.unflat.option.Option.choice(
          "print", List.of("sparql", "english", "suggestions"), "");

  @Option(
      names = "--steps",
      paramLabel = "FILE",
      description = "The step file, one step a line; - for standard input.")
  private @Nullable Path steps;

  @Option(
      names = "--print",
      paramLabel = "WHAT",
      description = "Prints sparql, english or suggestions instead of the table.")
  private @Nullable String print;

  @Option(
      names = "--search",
      paramLabel = "WORDS",
      description = "Keeps the suggestions that hold these words.")
  private @Nullable String search;

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description = "The view of the table: flat (default), nested, or any other.")
  private String view = "flat";

  @Mixin private SourceOptions source = new SourceOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private final Terminal terminal;

  private BuildCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandSpec spec(Terminal terminal) {
    BuildCommand command = new BuildCommand(terminal);
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    spec.usageMessage()
        .footer("", "To see how a question can start: unflat build -d FILE --print suggestions");
    command.output.declare(spec, Views.all());
    return spec;
  }

  @Override
  public void run() {
    checkFlags();
    View chosen = Views.named(view);
    String text = stepText();
    try (Source data =
        source
            .open(terminal)
            .orElseThrow(
                () ->
                    new UsageException(
                        "the steps have nothing to run on. Add -d FILE, --store DIR or --endpoint URL."))) {
      if (print != null) {
        String what = print;
        ProgressLine.during(terminal, () -> lines(what, question(data, text)))
            .forEach(terminal::print);
      } else {
        output.write(
            chosen,
            () -> chosen.present(Input.of(question(data, text).rows()), output.options(chosen)),
            Stream.concat(source.files().stream(), Stream.ofNullable(steps)).toList(),
            terminal);
      }
    }
  }

  private void checkFlags() {
    if (print != null) {
      Options.none().with(PRINT.name(), print).check(List.of(PRINT));
      if (!output.isDefault()) {
        throw new UsageException(
            "--print writes plain text to standard output. Leave out -f and -o.");
      }
    }
    boolean suggests = "suggestions".equals(print);
    if (search != null && !suggests) {
      throw new UsageException("--search needs --print suggestions.");
    }
    if (steps == null && !suggests) {
      throw new UsageException(
          "there are no steps. Give --steps FILE, or see how to start with --print suggestions.");
    }
  }

  private String stepText() {
    if (steps == null) {
      return "";
    } else if (!readsStandardInput()) {
      return Decoding.read(steps, source.access().encoding(), terminal::tell);
    }
    try {
      InputStream in =
          Decoding.utf8(
              Decoding.unpack(terminal.in()),
              stepsName(),
              source.access().encoding(),
              terminal::tell);
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw Decoding.failure(stepsName(), failure);
    }
  }

  private boolean readsStandardInput() {
    return Path.of("-").equals(steps);
  }

  private String stepsName() {
    return readsStandardInput() ? "standard input" : String.valueOf(steps);
  }

  private Question question(Source data, String text) {
    Question question = Question.on(data, source.access().prefixes()).replay(text, stepsName());
    if (question.isEmpty() && (print == null || print.equals("sparql"))) {
      throw UnflatException.at(
          stepsName(),
          0,
          0,
          "the question is empty. See how it can start with --print suggestions.");
    }
    return question;
  }

  private List<String> lines(String what, Question question) {
    if (what.equals("sparql")) {
      return List.of(question.sparql().stripTrailing());
    } else if (what.equals("english")) {
      return question.english().stream().map(Span::toString).toList();
    }
    Suggestions suggestions = question.suggestions(Objects.requireNonNullElse(search, ""));
    suggestions.notes().forEach(terminal::tell);
    return suggestions.steps();
  }
}
