package io.github.unflat.view.internal;

import io.github.unflat.option.Options;
import io.github.unflat.results.PlainJson;
import java.util.Map;
import java.util.Optional;

/** The names of the two plain JSON formats, and how the options of a table bear on them. */
public final class PlainFormats {
  private PlainFormats() {}

  /** The writer of {@code jsonl} or {@code records}; empty for any other format. */
  public static Optional<PlainJson> named(String format, Options options) {
    return Optional.ofNullable(
            Map.of("jsonl", PlainJson.lines(), "records", PlainJson.records()).get(format))
        .map(writer -> writer.names(options.asMap().containsKey("names")));
  }
}
