package io.github.unflat.fca;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Variables;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** The {@code lattice} view: a result's concepts and implications. */
public final class LatticeView implements View {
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
  public List<Option> options() {
    return LatticeOptions.ALL;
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
    LatticeOptions settings = new LatticeOptions(options).checked();
    Optional<String> file = options.text(LatticeOptions.CONTEXT);
    if (file.isPresent()
        && (input.hasRows()
            || input.source().isPresent()
            || options.text(LatticeOptions.VIEW_BY).isPresent()
            || options.text(LatticeOptions.SCALE).isPresent())) {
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
    return new LatticePresentation(context.having(options.all(LatticeOptions.HAVING)), settings);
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
                name -> "by " + name,
                name -> Options.none().with(LatticeOptions.VIEW_BY.name(), name)));
  }
}
