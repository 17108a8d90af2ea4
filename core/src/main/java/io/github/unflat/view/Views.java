package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** The views that the thread's context class loader offers. */
public final class Views {
  private static final List<String> FIRST = List.of("nested", "flat");

  private Views() {}

  /** All of them: the nested and the flat table, and then the others by name. */
  public static List<View> all() {
    List<View> installed =
        ServiceLoader.load(View.class).stream().map(ServiceLoader.Provider::get).toList();
    return Precedence.views(installed, view -> List.of(view.name(), view.command())).stream()
        .sorted(
            Comparator.<View>comparingInt(
                    view -> FIRST.contains(view.name()) ? FIRST.indexOf(view.name()) : FIRST.size())
                .thenComparing(View::name))
        .toList();
  }

  /**
   * The view with this name or command.
   *
   * @throws UsageException if there is none
   */
  public static View named(String name) {
    List<View> all = all();
    return all.stream()
        .filter(view -> view.name().equals(name) || view.command().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    Wording.unknown("view", name, all.stream().map(View::name).toList())));
  }

  /**
   * Adds a warning to what a view has computed for each option that no installed view or renderer
   * knows, such as a misspelt one. A view calls it last in {@link View#present}.
   *
   * @return the same presentation, if every name is known
   */
  public static Presentation warnOfUnknownOptions(
      View view, Options options, Presentation presentation) {
    List<Note> warnings = UnknownOptions.warnings(view.options(), options);
    return warnings.isEmpty() ? presentation : new UnknownOptions.Warned(presentation, warnings);
  }
}
