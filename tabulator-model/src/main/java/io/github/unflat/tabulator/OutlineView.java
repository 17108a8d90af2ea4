package io.github.unflat.tabulator;

import io.github.unflat.UsageException;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** The {@code outline} view: resources as trees of their properties, in both directions. */
public final class OutlineView implements View {

  /** {@code root}: A resource to start from. Default: the first column, or a core of the data. */
  public static final Option ROOT =
      Option.text(
              "root",
              "IRI",
              "A resource to start from. Default: the first column, or a core of the data.")
          .repeated();

  /** {@code depth}: opens N levels below each root. */
  public static final Option DEPTH = Option.count("depth", "Opens N levels below each root.");

  /**
   * {@code select}: keeps the roots that match a SPARQL pattern, whose first subject is the root.
   */
  public static final Option SELECT =
      Option.text(
          "select",
          "PATTERN",
          "Keeps the roots that match a SPARQL pattern, whose first subject is the root.");

  /** {@code project}: keeps only the edges that match such a pattern. */
  public static final Option PROJECT =
      Option.text("project", "PATTERN", "Keeps only the edges that match such a pattern.");

  /**
   * {@code anywhere}: lets {@code --select} and {@code --project} match at any depth below a root.
   */
  public static final Option ANYWHERE =
      Option.flag("anywhere", "Lets --select and --project match at any depth below a root.");

  /** {@code limit}: keeps the first N roots. */
  public static final Option LIMIT = Option.count("limit", "Keeps the first N roots.");

  /** {@code limit-each}: shows at most N edges of each resource. Exports stay whole. */
  public static final Option LIMIT_EACH =
      Option.count("limit-each", "Shows at most N edges of each resource. Exports stay whole.");

  /**
   * {@code max-lines}: shows at most N edges in all. Without it or {@code --depth}, chosen roots
   * get 2000 below their own.
   */
  public static final Option MAX_LINES =
      Option.count(
          "max-lines",
          "Shows at most N edges in all. Without it or --depth, chosen roots get 2000 below their own.");

  @Override
  public String name() {
    return "outline";
  }

  @Override
  public String description() {
    return "Shows resources as trees of their properties, from results or straight from the data.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        ROOT,
        DEPTH,
        SELECT,
        PROJECT,
        ANYWHERE,
        LIMIT,
        LIMIT_EACH,
        MAX_LINES,
        TableOptions.FACTORISE,
        TableOptions.NO_FACTORISE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "nt");
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  private Presentation compute(Input input, Options options) {
    checkFlags(options);
    return new OutlinePresentation(OutlineScope.of(input, options), options);
  }

  @Override
  public void check(List<Var> columns, Options options) {
    checkFlags(options);
  }

  private static void checkFlags(Options options) {
    if (options.flag(ANYWHERE)
        && options.text(SELECT).isEmpty()
        && options.text(PROJECT).isEmpty()) {
      throw new UsageException("--anywhere needs --select or --project.");
    }
  }
}
