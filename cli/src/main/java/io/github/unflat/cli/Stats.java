package io.github.unflat.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The counts of a view as one line of JSON. */
final class Stats {
  private Stats() {}

  static String json(@Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      return members.entrySet().stream()
          .map(member -> json(String.valueOf(member.getKey())) + ": " + json(member.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Stats::json).collect(joining(", ", "[", "]"));
    }
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    return '"'
        + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(value.toString()))
        + '"';
  }
}
