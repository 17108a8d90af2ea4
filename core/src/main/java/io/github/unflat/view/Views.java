package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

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
   * The view with this name or command. The name {@code auto} gives one that shows each input as
   * {@link #askedFor} chooses.
   *
   * @throws UsageException if there is none
   */
  public static View named(String name) {
    List<View> all = all();
    return Stream.concat(all.stream(), Stream.of(new AutoView()))
        .filter(view -> view.name().equals(name) || view.command().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    Wording.unknown("view", name, all.stream().map(View::name).toList())));
  }

  /**
   * The view that the input's query asks for: the lattice for VIEW BY, the nearest one for a {@code
   * #defaultView:} comment, and otherwise the nested table. It has that view's name, starts from
   * the options that the comment implies, and adds a note where it is not quite what was asked for.
   */
  public static View askedFor(Input input) {
    return AskedView.of(input.query());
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
    return warnings.isEmpty() ? presentation : new Noted(presentation, warnings);
  }
}
