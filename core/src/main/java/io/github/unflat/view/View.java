package io.github.unflat.view;

import io.github.unflat.internal.Variables;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.core.Var;

/**
 * Turns rows into a document. It knows no format. Implementations are stateless, have a public
 * constructor without arguments, and are listed in {@code
 * META-INF/services/io.github.unflat.view.View}. Each becomes a command and a workbench tab.
 */
public interface View {
  /** The name in reports, comparisons and {@code --view}, such as {@code nested}. */
  String name();

  /** The command that runs it, such as {@code nest}. */
  default String command() {
    return name();
  }

  /** One short sentence, for help. */
  String description();

  /** The options that it takes. Each becomes a flag, a key in reports and a control. */
  default List<Option> options() {
    return List.of();
  }

  /**
   * The options that a form should keep in sight; the others go into a menu. By default these are
   * the ones about columns and shares, or else the first that takes a number.
   */
  default List<Option> mainOptions() {
    Set<Option.Control> prominent =
        EnumSet.of(Option.Control.VARIABLE, Option.Control.ORDER, Option.Control.SHARE);
    List<Option> main =
        options().stream().filter(option -> prominent.contains(option.control())).toList();
    return main.isEmpty()
        ? options().stream().filter(option -> option.kind() == Option.Kind.COUNT).limit(1).toList()
        : main;
  }

  /**
   * The formats that {@link Presentation#export} writes from the view's own model. They win over a
   * renderer of the same name. A name is also the file extension.
   */
  default List<String> formats() {
    return List.of();
  }

  /** Whether its documents hold a plot or a diagram, so that formats of pictures are offered. */
  default boolean draws() {
    return false;
  }

  /**
   * Why this view has nothing useful to show of an input, as a sentence; empty if it suits. A
   * comparison then leaves the view out, and the workbench its tab. It can still be asked for by
   * name. The answer should be cheap: by default every input suits.
   */
  default Optional<String> unsuitedTo(Input input) {
    return Optional.empty();
  }

  /**
   * Refuses options that cannot suit a result with these columns, before its query runs. By default
   * it checks the options that name a variable.
   */
  default void check(List<Var> columns, Options options) {
    options().stream()
        .filter(option -> option.kind() == Option.Kind.VARIABLE)
        .flatMap(option -> options.all(option).stream())
        .forEach(name -> Variables.named(name, columns));
  }

  /**
   * Computes the view.
   *
   * @param options may hold the options of renderers and other views too
   */
  Presentation present(Input input, Options options);

  /**
   * The ways of showing this input that are worth comparing, by name and in order; none, if the
   * view has no place in a comparison.
   */
  default Map<String, Options> variants(Input input) {
    return Map.of("default", Options.none());
  }
}
