package io.github.unflat.compare;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The views that take part, each with the options that the user has set for it. */
final class ComparedViews {
  private static final Pattern SETTING = Pattern.compile("(?s)([^.=]+)\\.([^=]+)(?:=(.*))?");

  private ComparedViews() {}

  /** The flat table comes first, as it is what the others are held against. */
  static Map<View, Options> of(Options options) {
    Map<String, Options> settings = new HashMap<>();
    for (String setting : options.all(CompareView.SET)) {
      Matcher parts = SETTING.matcher(setting);
      if (!parts.matches()) {
        throw new UsageException(
            "--set takes VIEW.OPTION=VALUE, not " + Wording.quote(setting) + ".");
      }
      View view = Views.named(parts.group(1));
      // A file option would replace the result that is compared, and a server must not read one.
      Options one =
          Options.none()
              .with(parts.group(2), Objects.requireNonNullElse(parts.group(3), "true"))
              .check(
                  view.options().stream()
                      .filter(option -> option.kind() != Option.Kind.FILE)
                      .toList());
      settings.merge(view.name(), one, Options::with);
    }
    List<String> wanted =
        Splitter.onPattern("[,\\s]")
            .omitEmptyStrings()
            .splitToStream(options.text(CompareView.VIEWS).orElse(""))
            .map(name -> Views.named(name).name())
            .toList();
    if (wanted.contains(new CompareView().name())) {
      throw new UsageException("a comparison cannot take part in itself. Take it out of --views.");
    }
    return Views.all().stream()
        .filter(view -> !(view instanceof CompareView))
        .filter(view -> wanted.isEmpty() || wanted.contains(view.name()))
        .sorted(Comparator.comparing(view -> !view.name().equals("flat")))
        .collect(
            ImmutableMap.toImmutableMap(
                view -> view, view -> settings.getOrDefault(view.name(), Options.none())));
  }
}
