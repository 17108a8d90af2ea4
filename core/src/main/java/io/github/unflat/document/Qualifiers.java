package io.github.unflat.document;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import io.github.unflat.query.Prefixes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.XSD;

/** Tells apart terms that would be shown with the same text. */
final class Qualifiers {
  private static final int LONGEST = 24;
  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}]+");

  private Qualifiers() {}

  /** Qualifies the values that look like another. */
  static void tellApart(Map<Node, Value> values) {
    qualify(values, Qualifiers::add);
  }

  /** The same with short qualifiers, and with every language tag where there are several. */
  static void tellApartBriefly(Map<Node, Value> values) {
    if (values.values().stream()
            .map(Value::language)
            .filter(tag -> !tag.isEmpty())
            .distinct()
            .limit(2)
            .count()
        > 1) {
      values.replaceAll(
          (term, value) -> value.language().isEmpty() ? value : with(value, value.language()));
    }
    qualify(values, alike -> shortened(add(alike)));
  }

  private static void qualify(Map<Node, Value> values, UnaryOperator<List<Value>> qualifier) {
    Map<String, Value> firstWithText = new HashMap<>();
    ListMultimap<List<String>, Value> alike = ArrayListMultimap.create();
    for (Value value : values.values()) {
      Value first =
          firstWithText.putIfAbsent(
              value.qualifier().isEmpty() ? value.text() : value.text() + '\0' + value.qualifier(),
              value);
      if (first != null) {
        List<String> look = List.of(value.text(), value.qualifier());
        alike.putAll(look, alike.containsKey(look) ? List.of(value) : List.of(first, value));
      }
    }
    Multimaps.asMap(alike)
        .values()
        .forEach(group -> qualifier.apply(group).forEach(value -> values.put(value.term(), value)));
  }

  /** Long qualifiers give way to a word of theirs that no other has, or else to numbers. */
  private static List<Value> shortened(List<Value> alike) {
    if (alike.stream().allMatch(value -> value.qualifier().length() <= LONGEST)) {
      return alike;
    }
    Function<Value, List<String>> words =
        value ->
            TOKEN.matcher(value.qualifier()).results().map(MatchResult::group).distinct().toList();
    Multiset<String> all = HashMultiset.create();
    alike.forEach(value -> all.addAll(words.apply(value)));
    List<Value> brief = new ArrayList<>();
    for (Value value : alike) {
      Lists.reverse(words.apply(value)).stream()
          .filter(word -> all.count(word) == 1 && word.length() <= LONGEST)
          .findFirst()
          .ifPresent(word -> brief.add(with(value, word)));
    }
    if (brief.size() == alike.size()) {
      return brief;
    }
    List<Value> sorted = alike.stream().sorted(Comparator.comparing(Value::qualifier)).toList();
    return IntStream.range(0, sorted.size())
        .mapToObj(at -> with(sorted.get(at), Integer.toString(at + 1)))
        .toList();
  }

  private static Value with(Value value, String qualifier) {
    return new Value(value.text(), value.kind(), value.term(), qualifier);
  }

  /** The same values in the same order, each with a different qualifier. */
  private static List<Value> add(List<Value> alike) {
    Multiset<String> hints = HashMultiset.create();
    alike.forEach(value -> hints.addAll(Set.copyOf(hints(value))));
    List<Optional<String>> chosen = alike.stream().map(value -> bestHint(value, hints)).toList();
    Multiset<Optional<String>> uses = HashMultiset.create(chosen);
    List<Value> distinct = new ArrayList<>();
    for (int at = 0; at < alike.size(); at++) {
      Value value = alike.get(at);
      Optional<String> hint = chosen.get(at);
      String qualifier =
          hint.filter(any -> uses.count(hint) == 1).orElseGet(() -> inFull(value.term()));
      distinct.add(with(value, qualifier));
    }
    return distinct;
  }

  /** A hint that no other value has, or else the end of an IRI that the others may continue. */
  private static Optional<String> bestHint(Value value, Multiset<String> all) {
    List<String> telling =
        Lists.reverse(hints(value)).stream()
            .filter(hint -> !hint.equalsIgnoreCase(value.text()))
            .toList();
    return telling.stream()
        .filter(hint -> all.count(hint) == 1)
        .findFirst()
        .or(() -> value.term().isURI() ? telling.stream().findFirst() : Optional.empty());
  }

  private static String inFull(Node term) {
    return term.isURI()
        ? term.getURI()
        : term.isLiteral() ? term.getLiteralDatatypeURI() : term.toString();
  }

  /** What might tell a value from the others, the best last. */
  private static List<String> hints(Value value) {
    Node term = value.term();
    if (term.isURI()) {
      List<String> hints = new ArrayList<>(TermText.segments(term.getURI()));
      String namespace = term.getURI().replaceFirst("[^/#]*$", "");
      Prefixes.wellKnown().entrySet().stream()
          .filter(prefix -> prefix.getValue().equals(namespace))
          .findFirst()
          .ifPresent(prefix -> hints.add(hints.size() - 1, prefix.getKey()));
      return hints;
    }
    if (!term.isLiteral()) {
      return List.of(TermText.of(term));
    }
    if (!value.language().isEmpty()) {
      return List.of(
          value.language()
              + (term.getLiteralBaseDirection() == null
                  ? ""
                  : "--" + term.getLiteralBaseDirection().direction()));
    }
    return XSD.xstring.getURI().equals(term.getLiteralDatatypeURI())
        ? List.of("")
        : TermText.segments(term.getLiteralDatatypeURI());
  }
}
