package io.github.unflat.option.internal;

import io.github.unflat.internal.Precedence;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The options of the views and renderers that one command offers. Where a plug-in declares a name
 * that Unflat took up after its first release, the option is the plug-in's alone.
 */
public final class OptionOwners {
  private final List<Option> all = new ArrayList<>();
  private final Map<String, Option> claimed = new HashMap<>();

  /** Adds the options of a view or a renderer. */
  public OptionOwners add(Object owner, List<Option> options) {
    all.addAll(options);
    if (Precedence.isPlugIn(owner)) {
      options.stream()
          .filter(option -> Precedence.optionYields(option.name()))
          .forEach(option -> claimed.putIfAbsent(option.name(), option));
    }
    return this;
  }

  /** One option for each name: a plug-in's where it wins, and otherwise the first. */
  public List<Option> declared() {
    Map<String, Option> byName = new LinkedHashMap<>();
    all.forEach(
        option -> byName.putIfAbsent(option.name(), claimed.getOrDefault(option.name(), option)));
    return List.copyOf(byName.values());
  }

  /** Whether a plug-in has won this name. */
  public boolean isClaimed(String name) {
    return claimed.containsKey(name);
  }

  /** The values for a view or a renderer. One of ours never sees what was meant for a plug-in. */
  public Options visibleTo(Object reader, Options given) {
    if (claimed.isEmpty() || Precedence.isPlugIn(reader)) {
      return given;
    }
    Options visible = Options.none();
    for (Map.Entry<String, List<String>> option : given.asMap().entrySet()) {
      for (String value : isClaimed(option.getKey()) ? List.<String>of() : option.getValue()) {
        visible = visible.with(option.getKey(), value);
      }
    }
    return visible;
  }
}
