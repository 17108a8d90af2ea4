package io.github.unflat.nest.internal;

import com.google.common.base.Joiner;
import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** Says in plain words why each column sits where it does. */
final class Reasons {
  private static final int MOST_NAMED = 8;

  private final Rules rules;
  private final List<String> sentences = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  Reasons(Rules rules) {
    this.rules = rules;
  }

  List<String> sentences() {
    return sentences;
  }

  List<Note> notes() {
    return notes;
  }

  void outerKey(Var key) {
    sentences.add(
        key
            + " is the key of the outer rows, as it comes first in the order."
            + (rules.hasQuery() ? "" : " With no query to go by, the rows alone decide the rest."));
  }

  void noKey() {
    sentences.add(
        "Nothing in the query links all the columns, so there is one row with no key, and a table for each part.");
  }

  /** Keeps a place for a column's sentence, which is known only after those inside it. */
  int reserve() {
    sentences.add("");
    return sentences.size() - 1;
  }

  void factor(Split split) {
    if (split.alternatives().size() > 1) {
      sentences.add(
          names(split.alternatives().stream().map(scope -> scope.variables().get(0)).toList())
              + " are alternatives: no row binds two of them, so their lists follow each other and do not combine.");
    }
    if (split.merged().isEmpty()) {
      return;
    }
    List<Var> order =
        split.alternatives().stream().flatMap(scope -> scope.variables().stream()).toList();
    String together =
        names(
                split.merged().stream()
                    .map(component -> component.get(0))
                    .sorted(Comparator.comparingInt(order::indexOf))
                    .toList())
            + " are nested together: ";
    if (!rules.hasQuery()) {
      sentences.add(together + "not every combination of them is a row.");
    } else if (split.invented().signum() > 0) {
      notes.add(
          Note.info(
              together
                  + "side by side they would invent "
                  + Wording.number(split.invented())
                  + (split.invented().equals(BigInteger.ONE)
                      ? " row that is not an answer."
                      : " rows that are not answers.")));
    } else {
      notes.add(
          Note.info(together + "they occur in the same rows, within one of several alternatives."));
    }
  }

  void inlined(int place, Scope scope) {
    String why =
        scope.above().isEmpty()
            ? " is a plain column: it has only one value."
            : " is a plain column beside "
                + parent(scope)
                + ": no "
                + parent(scope)
                + " has more than one.";
    sentences.set(place, scope.variables().get(0) + why);
  }

  void listed(int place, Scope scope, int longest, Split own, List<Split> all) {
    String where =
        scope.above().isEmpty()
            ? " has a table of its own, of " + Wording.count(longest, "row")
            : " is a list under "
                + parent(scope)
                + ", with up to "
                + Wording.number(longest)
                + " for each";
    List<Var> others =
        all.stream()
            .map(split -> split.alternatives().get(0).variables().get(0))
            .filter(key -> !own.alternatives().get(0).variables().contains(key))
            .toList();
    String evidence =
        !rules.verified()
            ? "the query does not link them (not checked)"
            : own.proved()
                ? "the query's shape proves them independent"
                : "every combination of them is among the rows";
    sentences.set(
        place,
        scope.variables().get(0)
            + where
            + "."
            + (others.isEmpty()
                ? ""
                : " It stands apart from " + names(others) + ": " + evidence + "."));
  }

  private static Var parent(Scope scope) {
    return scope.above().get(scope.above().size() - 1);
  }

  private static String names(List<Var> variables) {
    return variables.size() <= MOST_NAMED
        ? Wording.list(variables)
        : Joiner.on(", ").join(variables.subList(0, MOST_NAMED))
            + " and "
            + (variables.size() - MOST_NAMED)
            + " more";
  }
}
