package io.github.unflat.render;

import com.google.common.collect.Lists;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/** The renderers that the thread's context class loader offers. */
public final class Renderers {
  private Renderers() {}

  /** All of them, by name. */
  public static List<Renderer> all() {
    List<Renderer> installed =
        ServiceLoader.load(Renderer.class).stream().map(ServiceLoader.Provider::get).toList();
    return Precedence.renderers(
            installed,
            renderer -> Lists.asList(renderer.name(), renderer.extensions().toArray(String[]::new)))
        .stream()
        .sorted(Comparator.comparing(Renderer::name))
        .toList();
  }

  /** The renderer with this name or file extension, in any case. */
  public static Optional<Renderer> find(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    List<Renderer> all = all();
    return all.stream()
        .filter(renderer -> renderer.name().equals(wanted))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(renderer -> renderer.extensions().contains(wanted))
                    .findFirst());
  }

  /**
   * The renderer with this name or file extension.
   *
   * @throws UsageException if there is none
   */
  public static Renderer named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new UsageException(
                    Wording.unknown("format", name, all().stream().map(Renderer::name).toList())));
  }
}
