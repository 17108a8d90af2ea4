package io.github.unflat.internal;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Who gets a name that both Unflat and a plug-in use. Names of the first release stay ours. Any
 * name that came later goes to the plug-in, which may have had it first, so these lists never grow.
 */
public final class Precedence {
  private static final Set<String> RELEASED_VIEWS =
      Set.of("nested", "flat", "lattice", "outline", "plot", "compare");
  private static final Set<String> RELEASED_RENDERERS =
      Set.of("html", "xlsx", "md", "text", "json");
  private static final Set<String> RELEASED_EXPORTS =
      Set.of("json", "csv", "tsv", "cxt", "dot", "nt");
  private static final Set<String> RELEASED_COMMANDS =
      Set.of("build", "report", "load", "serve", "demo", "completion");
  private static final Set<String> RELEASED_OPTIONS =
      Set.of(
          """
          algorithm allow-host allow-partial allow-remote anywhere bom check context data
          delimiter depth encoding endpoint escape-formulas explain format having header help
          host images kind label-property lang limit limit-each max-concepts max-lines
          max-queries max-rows max-upload md-layout min-stability min-support no-factorise
          no-implications no-labels order output param plugins port prefix print project query
          repeatable results root scale schema search select series set size skip-lines sparql
          stats steps store strategy time-limit timeout title top user-agent view view-by views
          width x xlsx-layout y"""
              .split("\\s+", -1));

  private Precedence() {}

  /** Whether a view or renderer is someone else's, to judge by its package and its class loader. */
  public static boolean isPlugIn(Object service) {
    return !service.getClass().getName().startsWith("io.github.unflat.")
        || !Objects.equals(service.getClass().getClassLoader(), Precedence.class.getClassLoader());
  }

  /** The views that keep their name and command. */
  public static <T> List<T> views(List<T> installed, Function<T, List<String>> names) {
    return winners(installed, names, RELEASED_VIEWS);
  }

  /** The renderers that keep their name. */
  public static <T> List<T> renderers(List<T> installed, Function<T, List<String>> names) {
    return winners(installed, names, RELEASED_RENDERERS);
  }

  /** Whether a format that this view writes itself gives way to a plug-in's renderer. */
  public static boolean exportYields(Object view, String format) {
    return !isPlugIn(view) && !RELEASED_EXPORTS.contains(format);
  }

  /** Whether a command of ours that is no view gives way to a plug-in's view. */
  public static boolean commandYields(String command) {
    return !RELEASED_COMMANDS.contains(command);
  }

  /** Whether an option or flag of ours, named without dashes, gives way to a plug-in's. */
  public static boolean optionYields(String name) {
    return !RELEASED_OPTIONS.contains(name);
  }

  private static <T> List<T> winners(
      List<T> installed, Function<T, List<String>> names, Set<String> released) {
    List<String> claimed =
        installed.stream()
            .filter(Precedence::isPlugIn)
            .flatMap(plugIn -> names.apply(plugIn).stream())
            .toList();
    return installed.stream()
        .filter(
            service ->
                isPlugIn(service)
                    || released.contains(names.apply(service).get(0))
                    || Collections.disjoint(names.apply(service), claimed))
        .toList();
  }
}
