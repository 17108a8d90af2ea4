package io.github.unflat.view;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** The views that the thread's context class loader offers. */
public final class Views {
  private static final List<String> FIRST = List.of("nested", "flat");

  private Views() {}

  /** All of them: the nested and the flat table, and then the others by name. */
  public static List<View> all() {
    return ServiceLoader.load(View.class).stream()
        .map(ServiceLoader.Provider::get)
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
}
