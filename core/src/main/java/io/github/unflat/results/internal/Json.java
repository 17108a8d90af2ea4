package io.github.unflat.results.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON value, read whole. */
sealed interface Json {
  Json NULL = new Null();

  /** Null, or a member that is not there. */
  record Null() implements Json {}

  /** A string, or a number or boolean as it was written. */
  record Text(String text, boolean quoted) implements Json {}

  /** An array. */
  record Items(List<Json> items) implements Json {}

  /** An object. */
  record Members(Map<String, Json> byName) implements Json {
    /** The first of some members that is there. */
    Json get(String... names) {
      for (String name : names) {
        Json value = byName.get(name);
        if (value != null) {
          return value;
        }
      }
      return NULL;
    }

    @Nullable String text(String... names) {
      return get(names) instanceof Text text ? text.text() : null;
    }
  }
}
