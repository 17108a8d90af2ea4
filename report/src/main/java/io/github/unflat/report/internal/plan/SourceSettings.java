package io.github.unflat.report.internal.plan;

import io.github.unflat.internal.OptionValues;
import io.github.unflat.query.Prefixes;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.source.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code source:} says, checked. Equal settings share one open source. */
public record SourceSettings(
    List<Path> data,
    @Nullable Path store,
    @Nullable String endpoint,
    Map<String, String> prefixes,
    List<String> languages,
    List<String> labelProperties,
    boolean labels,
    @Nullable Charset encoding,
    boolean allowPartial,
    @Nullable Duration timeout,
    @Nullable String userAgent) {

  /** Reads a source. The overriding one wins key by key, and adds its prefixes. */
  static SourceSettings read(Yaml source, Yaml overriding, Function<Yaml, Path> located) {
    if (ReportKeys.LOCATIONS.stream().filter(source::has).count() > 1) {
      throw source.fault("data, store and endpoint each name the source. Keep one of them.");
    }
    Yaml keys =
        ReportKeys.LOCATIONS.stream().anyMatch(overriding::has)
            ? source.without(ReportKeys.LOCATIONS)
            : source;
    for (Map.Entry<String, Yaml> member : overriding.members().entrySet()) {
      keys = keys.with(member.getKey(), member.getValue());
    }
    Map<String, String> prefixes = prefixes(source);
    prefixes.putAll(prefixes(overriding));
    return new SourceSettings(
        keys.get("data").items().stream().map(located).toList(),
        one(keys, "store").map(located).orElse(null),
        one(keys, "endpoint").map(Yaml::text).orElse(null),
        prefixes,
        keys.get("lang").items().stream()
            .flatMap(
                tags ->
                    Stream.of(tags.text().split(","))
                        .map(tag -> checked(tags, tag, Source.Builder::language)))
            .toList(),
        keys.get("label-property").items().stream()
            .map(
                iri ->
                    checked(
                        iri,
                        iri.blame(() -> Prefixes.expand(iri.text(), prefixes)),
                        Source.Builder::labelProperty))
            .toList(),
        !one(keys, "no-labels").map(Yaml::flag).orElse(false),
        one(keys, "encoding").map(name -> parsed(name, OptionValues::charset)).orElse(null),
        one(keys, "allow-partial").map(Yaml::flag).orElse(false),
        one(keys, "timeout")
            .map(
                limit ->
                    checked(limit, parsed(limit, OptionValues::timeout), Source.Builder::timeout))
            .orElse(null),
        one(keys, "user-agent").map(Yaml::text).orElse(null));
  }

  private static Map<String, String> prefixes(Yaml source) {
    Map<String, String> prefixes = new LinkedHashMap<>();
    source
        .get("prefix")
        .members()
        .forEach(
            (name, iri) -> {
              Map.Entry<String, String> prefix =
                  parsed(iri, text -> OptionValues.prefix(name + "=" + text));
              prefixes.put(prefix.getKey(), prefix.getValue());
            });
    return prefixes;
  }

  private static Optional<Yaml> one(Yaml keys, String key) {
    List<Yaml> items = keys.get(key).items();
    if (items.size() > 1) {
      throw keys.get(key).fault(key + " takes one value. Remove the others.");
    }
    return items.stream().findFirst();
  }

  private static <T> T parsed(Yaml value, Function<String, T> parser) {
    String text = value.text();
    return value.blame(() -> parser.apply(text));
  }

  /** Tries a value on a builder now, so that a refusal names its line. */
  private static <T> T checked(
      Yaml place, T value, BiFunction<Source.Builder, T, Source.Builder> setting) {
    place.blame(() -> setting.apply(Source.builder(), value));
    return value;
  }

  boolean isGiven() {
    return !data.isEmpty() || store != null || endpoint != null;
  }

  /** Sets all but where the data is. */
  Source.Builder configure(Source.Builder builder) {
    builder.labels(labels).allowPartial(allowPartial);
    prefixes.forEach(builder::prefix);
    languages.forEach(builder::language);
    labelProperties.forEach(builder::labelProperty);
    Optional.ofNullable(encoding).ifPresent(builder::encoding);
    Optional.ofNullable(timeout).ifPresent(builder::timeout);
    Optional.ofNullable(userAgent).ifPresent(agent -> builder.header("User-Agent", agent));
    return builder;
  }

  /** Opens the source, if one is named. The caller closes it. */
  Optional<Source> open(Source.Builder builder) {
    configure(builder);
    if (endpoint != null) {
      return Optional.of(builder.endpoint(endpoint));
    }
    return store != null
        ? Optional.of(builder.store(store))
        : data.isEmpty() ? Optional.empty() : Optional.of(builder.files(data));
  }
}
