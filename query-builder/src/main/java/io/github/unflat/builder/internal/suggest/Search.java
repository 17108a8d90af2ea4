package io.github.unflat.builder.internal.suggest;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the user typed to find a step. */
final class Search {
  private static final List<String> NUMBERS =
      List.of("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");

  /** The words that people use for a step, by how the step starts. */
  private static final Map<String, String> EVERYDAY =
      Map.of(
          "top ", "first largest biggest greatest highest longest most best latest limit rank per",
          "bottom ", "first last smallest lowest shortest least fewest earliest limit rank per",
          "bin ", "ranges buckets intervals histogram classes per",
          "sort desc", "order largest biggest highest longest most latest descending first",
          "sort asc", "order smallest lowest shortest least earliest ascending first",
          "aggregate COUNT", "how many",
          "aggregate AVG", "mean",
          "group-by ", "per");

  private final String text;
  private final List<String> words;

  Search(String typed) {
    text = typed.strip().toLowerCase(Locale.ROOT);
    words = Splitter.on(' ').omitEmptyStrings().splitToList(text);
  }

  /** In lower case, and empty if nothing is searched for. */
  String text() {
    return text;
  }

  /** The first number among the words, in digits. */
  Optional<String> number() {
    return words.stream()
        .map(Search::digits)
        .filter(word -> word.matches("\\d{1,9}|\\d{0,9}\\.\\d{1,9}"))
        .findFirst();
  }

  boolean matches(String step, String label) {
    if (words.isEmpty()) {
      return true;
    }
    String own = (step + " " + label).toLowerCase(Locale.ROOT);
    String everyday =
        EVERYDAY.entrySet().stream()
            .filter(entry -> step.startsWith(entry.getKey()))
            .map(entry -> " " + entry.getValue())
            .collect(joining());
    return words.stream()
        .allMatch(
            word ->
                own.contains(word)
                    || (!everyday.isEmpty()
                        && (everyday.contains(" " + word)
                            || own.contains(" " + digits(word) + " "))));
  }

  private static String digits(String word) {
    return NUMBERS.contains(word) ? Integer.toString(NUMBERS.indexOf(word) + 1) : word;
  }
}
