package io.github.unflat.query.internal;

import io.github.unflat.Limits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes Blazegraph's {@code WITH {…} AS %name} as a plain subquery at each {@code INCLUDE %name}.
 */
final class NamedSubqueries {
  /** The indexes of a subquery's braces, and of the token after its name. */
  private record Definition(int open, int close, int after) {}

  private final QueryText text;
  private final Map<Integer, Definition> byPlace = new HashMap<>();
  private final Map<String, Definition> byName = new HashMap<>();
  private final Set<Definition> open = new HashSet<>();

  NamedSubqueries(QueryText text) {
    this.text = text;
    for (int index = 0; index < text.size(); index++) {
      if (text.get(index).is("WITH") && text.get(index + 1).is("{")) {
        int close = text.closing(index + 1);
        if (text.get(close + 1).is("AS") && text.get(close + 2).is("%")) {
          Definition definition = new Definition(index + 1, close, close + 4);
          byPlace.put(index, definition);
          byName.put(text.get(close + 3).text(), definition);
        }
      }
    }
  }

  /** Copies some tokens. An unknown name, or one that includes itself, stays for Jena to refuse. */
  void copy(Excerpt excerpt, int from, int to) {
    int copied = text.get(from).start();
    int index = from;
    while (index < to) {
      Definition defined = byPlace.get(index);
      Definition included = includedAt(index);
      if (defined == null && included == null) {
        index++;
        continue;
      }
      excerpt.copy(copied, text.get(index).start());
      if (included != null) {
        open.add(included);
        copy(excerpt, included.open(), included.close() + 1);
        open.remove(included);
      }
      index = defined != null ? defined.after() : index + 3;
      copied = text.get(index).start();
    }
    excerpt.copy(copied, Math.max(copied, text.get(to).start()));
    // Subqueries that each include the last one twice double its length.
    if (excerpt.length() > Limits.QUERY_LENGTH || open.size() > Limits.DEPTH) {
      throw text.fault(copied, "the named subqueries are too large to write out.");
    }
  }

  private @Nullable Definition includedAt(int index) {
    Definition named =
        text.get(index).is("INCLUDE") && text.get(index + 1).is("%")
            ? byName.get(text.get(index + 2).text())
            : null;
    return open.contains(named) || open.size() > Limits.DEPTH ? null : named;
  }
}
