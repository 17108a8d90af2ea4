package io.github.unflat.fca;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.UsageException;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.fca.internal.view.LatticeOptions;
import io.github.unflat.fca.internal.view.LatticePresentation;
import io.github.unflat.internal.Variables;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** The {@code lattice} view: a result's concepts and implications. */
public final class LatticeView implements View {

  /**
   * {@code view-by}: the column whose values are the objects. Default: the query's VIEW BY, or the
   * first.
   */
  public static final Option VIEW_BY =
      Option.variable(
          "view-by",
          "The column whose values are the objects. Default: the query's VIEW BY, or the first.");

  /** {@code context}: reads a context file (.cxt, .csv, .cex, .slf or .dat), instead of results. */
  public static final Option CONTEXT =
      Option.file(
          "context", "Reads a context file (.cxt, .csv, .cex, .slf or .dat), instead of results.");

  /**
   * {@code scale}: scales a column of numbers or dates: ordinal, ordinal-down, interordinal, bins:N
   * or quantiles:N. The word auto alone picks ranges, and leaves out identifiers.
   */
  public static final Option SCALE =
      Option.text(
              "scale",
              "VAR=SCALE",
              "Scales a column of numbers or dates: ordinal, ordinal-down, interordinal, bins:N or quantiles:N. The word auto alone picks ranges, and leaves out identifiers.")
          .repeated();

  /** {@code having}: starts from the concept of this attribute, such as artist=Goya. */
  public static final Option HAVING =
      Option.text(
              "having",
              "ATTRIBUTE",
              "Starts from the concept of this attribute, such as artist=Goya.")
          .repeated();

  /**
   * {@code min-support}: keeps only concepts and implications with this many objects, or this share
   * of them.
   */
  public static final Option MIN_SUPPORT =
      Option.share(
          "min-support",
          "Keeps only concepts and implications with this many objects, or this share of them.");

  /** {@code min-confidence}: adds the rules that hold for this share, with their exceptions. */
  public static final Option MIN_CONFIDENCE =
      Option.text(
          "min-confidence",
          "C",
          "Adds the rules that hold for this share of their objects, such as 90%, and names the exceptions.");

  /** {@code min-stability}: keeps only concepts with this stability, from 0 to 1. */
  public static final Option MIN_STABILITY =
      Option.text("min-stability", "S", "Keeps only concepts with this stability, from 0 to 1.");

  /** {@code top}: keeps only the N most stable concepts. */
  public static final Option TOP = Option.count("top", "Keeps only the N most stable concepts.");

  /** {@code no-implications}: skips the implications. */
  public static final Option NO_IMPLICATIONS =
      Option.flag("no-implications", "Skips the implications.");

  /** {@code max-concepts}: stops beyond N concepts, or N implications. Default: 1000000. */
  public static final Option MAX_CONCEPTS =
      Option.count("max-concepts", "Stops beyond N concepts, or N implications. Default: 1000000.");

  /** {@code algorithm}: what builds the lattice. AddIntent is a slow reference. */
  public static final Option ALGORITHM =
      Option.choice(
          "algorithm",
          List.of("close-by-one", "addintent"),
          "What builds the lattice. AddIntent is a slow reference.");

  /**
   * {@code limit}: shows at most N rows of each table. Exports stay whole. Default: 5000, or in
   * text a summary.
   */
  public static final Option LIMIT =
      Option.count(
          "limit",
          "Shows at most N rows of each table. Exports stay whole. Default: 5000, or in text a summary.");

  /**
   * {@code limit-each}: shows at most N entries of each list in a table. Default: 20, or 10 in a
   * large lattice.
   */
  public static final Option LIMIT_EACH =
      Option.count(
          "limit-each",
          "Shows at most N entries of each list in a table. Default: 20, or 10 in a large lattice.");

  private static final int COMPARED_COLUMNS = 3;

  @Override
  public String name() {
    return "lattice";
  }

  @Override
  public String description() {
    return "Groups results by what they share: a concept lattice, and the rules that hold in it.";
  }

  @Override
  public boolean draws() {
    return true;
  }

  @Override
  public List<Option> options() {
    return Stream.concat(
            LatticeOptions.ALL.stream(),
            Stream.of(TableOptions.FACTORISE, TableOptions.NO_FACTORISE))
        .toList();
  }

  @Override
  public List<Option> mainOptions() {
    return List.of(VIEW_BY, MIN_SUPPORT, MIN_CONFIDENCE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "cxt", "dot");
  }

  @Override
  public void check(List<Var> columns, Options options) {
    View.super.check(columns, options);
    new LatticeOptions(options).checked().viewBy().checkScales(columns);
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  private Presentation compute(Input input, Options options) {
    LatticeOptions settings = new LatticeOptions(options).checked();
    Optional<String> file = options.text(CONTEXT);
    if (file.isPresent()
        && (input.hasRows()
            || input.source().isPresent()
            || options.text(VIEW_BY).isPresent()
            || options.text(SCALE).isPresent())) {
      throw new UsageException(
          "--context gives the objects and attributes, so it takes no data, results, --view-by or --scale.");
    }
    LabelledContext context =
        file.map(
                name ->
                    LabelledContext.read(
                        Path.of(name),
                        options.text(LatticeOptions.ENCODING).map(Charset::forName).orElse(null)))
            .orElseGet(() -> settings.viewBy().labelled(input));
    return new LatticePresentation(context.having(options.all(HAVING)), settings);
  }

  @Override
  public Map<String, Options> variants(Input input) {
    List<Var> variables = input.variables();
    if (variables.isEmpty()) {
      return Map.of();
    }
    return Stream.concat(Stream.of(ViewBy.automatic().key(input)), variables.stream())
        .distinct()
        .filter(variable -> Variables.owner(variable).filter(variables::contains).isEmpty())
        .limit(COMPARED_COLUMNS)
        .map(Var::getVarName)
        .collect(
            ImmutableMap.toImmutableMap(
                name -> "by " + name, name -> Options.none().with(VIEW_BY.name(), name)));
  }
}
