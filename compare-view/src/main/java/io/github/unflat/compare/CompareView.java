package io.github.unflat.compare;

import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import java.util.Map;
import org.apache.jena.sparql.core.Var;

/** The view that compares all the others. {@link Comparison} is the same for programs. */
public final class CompareView implements View {

  /** {@code views}: the views to compare, with commas between (default: all). */
  public static final Option VIEWS =
      Option.text("views", "NAMES", "The views to compare, with commas between (default: all).");

  /** {@code set}: an option for one view, as in lattice.min-support=2. Repeatable. */
  public static final Option SET =
      Option.text(
              "set",
              "VIEW.OPTION=VALUE",
              "An option for one view, as in lattice.min-support=2. Repeatable.")
          .repeated();

  /** {@code limit}: shows the first N rows of each view (default 50). Measures are of the whole. */
  public static final Option LIMIT =
      Option.count(
          "limit", "Shows the first N rows of each view (default 50). Measures are of the whole.");

  /** {@code repeatable}: leaves out the times, so that the same input gives the same bytes. */
  public static final Option REPEATABLE =
      Option.flag(
          "repeatable", "Leaves out the times, so that the same input gives the same bytes.");

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String description() {
    return "Sets all views of one result side by side, with measures.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        VIEWS, SET, LIMIT, REPEATABLE, TableOptions.FACTORISE, TableOptions.NO_FACTORISE);
  }

  @Override
  public List<String> formats() {
    return List.of("json", "csv");
  }

  @Override
  public void check(List<Var> columns, Options options) {
    ComparedViews.of(options).forEach((view, own) -> view.check(columns, own));
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.warnOfUnknownOptions(this, options, compute(input.routed(options), options));
  }

  private Presentation compute(Input input, Options options) {
    return Comparison.of(input, options);
  }

  @Override
  public Map<String, Options> variants(Input input) {
    return Map.of();
  }
}
