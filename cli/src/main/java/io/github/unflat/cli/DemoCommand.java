package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.OutputFiles;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows the product on the film example, which is in the jar. */
@Command(name = "demo", description = "Prints the film example, and writes it in every format.")
final class DemoCommand implements Runnable {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder to write to (default: unflat-demo).")
  private Path folder = Path.of("unflat-demo");

  private final Terminal terminal;

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UnflatException(folder + ": the folder cannot be made. Name another with -o.", e);
    }
    Path data = folder.resolve("films.ttl");
    Path query = folder.resolve("films.rq");
    new OutputFiles(List.of(data, query), List.of())
        .write(
            (file, out) ->
                Resources.copy(
                    Resources.getResource(DemoCommand.class, "examples/" + file.getFileName()),
                    out));
    Input films = Input.of(Source.files(data), SelectQuery.read(query));
    View nested = Views.named("nested");
    Presentation table = nested.present(films, Options.none());
    show(
        Views.named("flat"),
        Views.named("flat").present(films, Options.none()),
        "The result as SPARQL gives it");
    show(nested, table, "The same rows, nested");
    Map<Path, Format> formats = new LinkedHashMap<>();
    Format.all(nested)
        .forEach(
            format -> formats.putIfAbsent(folder.resolve("films." + format.extension()), format));
    new OutputFiles(formats.keySet(), List.of())
        .write((file, out) -> requireNonNull(formats.get(file)).write(table, Options.none(), out));
    formats.keySet().forEach(file -> terminal.print("Wrote " + file.toAbsolutePath()));
    terminal.print("\nNext, by actor: unflat nest -q " + query + " -d " + data + " --order a");
  }

  private void show(View view, Presentation presentation, String title) {
    OutputOptions.print(
        new Retouched(presentation, title, true),
        Format.of(view, "text"),
        Options.none(),
        terminal);
    terminal.print("");
  }
}
