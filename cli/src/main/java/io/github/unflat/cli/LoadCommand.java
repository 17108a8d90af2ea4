package io.github.unflat.cli;

import io.github.unflat.UsageException;
import io.github.unflat.internal.OptionValues;
import io.github.unflat.internal.Wording;
import io.github.unflat.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fills a store. */
@Command(name = "load", description = "Loads RDF files into a TDB2 store, all of them or none.")
final class LoadCommand implements Runnable {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      description = "The store, which is made if it is missing.")
  private Path store = Path.of("");

  @Parameters(paramLabel = "FILE", description = "RDF in any syntax that Jena reads, also .gz.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-d", "--data"},
      paramLabel = "FILE",
      description = "The same as FILE.")
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not UTF-8.")
  private @Nullable String encoding;

  @Option(names = "--allow-remote", description = "Lets JSON-LD fetch its contexts.")
  private boolean allowRemote;

  private final Terminal terminal;

  LoadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    List<Path> all = Stream.concat(files.stream(), data.stream()).toList();
    if (all.isEmpty()) {
      throw new UsageException("there is nothing to load. Name one or more RDF files.");
    }
    Source.Builder loader = Source.builder().allowRemote(allowRemote).onRemark(terminal::tell);
    if (encoding != null) {
      loader.encoding(OptionValues.charset(encoding));
    }
    long count = ProgressLine.during(terminal, () -> loader.load(store, all));
    terminal.tell(
        "Loaded "
            + Wording.count(count, "statement")
            + " from "
            + Wording.count(all.size(), "file")
            + " into "
            + store
            + ".");
  }
}
