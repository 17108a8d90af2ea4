package io.github.unflat.builder.internal.suggest;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import io.github.unflat.builder.Suggestions;
import io.github.unflat.internal.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the steps to name when one was refused. */
public final class RefusalHints {
  private static final int ALIKE = 4;
  private static final int IN_ALL = 8;
  private static final int RUN = 3;

  private RefusalHints() {}

  /** Those most like the refused step, and then the likeliest of each kind. */
  public static List<String> among(Suggestions offered, String refused) {
    Set<String> typed = runs(refused);
    Map<String, Double> likeness = new LinkedHashMap<>();
    for (String step : offered.steps()) {
      Set<String> runs = runs(step);
      likeness.put(
          step, (double) Sets.intersection(typed, runs).size() / Sets.union(typed, runs).size());
    }
    Stream<String> alike =
        likeness.entrySet().stream()
            .filter(entry -> entry.getValue() > 0.2)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(ALIKE)
            .map(Map.Entry::getKey);
    return Stream.concat(
            alike, offered.byGroup().values().stream().map(group -> group.get(0).step()))
        .distinct()
        .limit(IN_ALL)
        .map(step -> Wording.trim(step, 100))
        .toList();
  }

  /** Its runs of three letters. A typing mistake spoils only a few of them. */
  private static Set<String> runs(String step) {
    String text = "  " + step.toLowerCase(Locale.ROOT) + " ";
    return IntStream.rangeClosed(0, text.length() - RUN)
        .mapToObj(at -> text.substring(at, at + RUN))
        .collect(toSet());
  }
}
