package io.github.unflat.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** English for messages and notes. */
public final class Wording {
  private static final Map<String, String> IRREGULAR =
      Map.of(
          "person", "people", "child", "children", "man", "men", "woman", "women", "datum", "data");
  private static final Pattern UNCOUNTED =
      Pattern.compile(
          "(?i).*\\b(of|in|at|by|to|on|for|from|with|as|born|starring|data|info|people|children|\\w{3,}ed|\\w{1,2})"
              + "|.*[^\\p{IsLatin}]|.*[^sui]s");
  private static final Pattern PATH = Pattern.compile("[\\w.:~-]*[/\\\\]");
  private static final Pattern WITHOUT_PLURAL =
      Pattern.compile(
          "(?i)(.* )?(near|about|under|also|information|equipment|evidence|research|\\w+ware|\\w*media|audio)");
  private static final int QUOTED_LENGTH = 60;

  private Wording() {}

  /** {@code 1 row}, {@code 1,200 rows}. */
  public static String count(long count, String noun) {
    return number(count) + " " + (count == 1 ? noun : plural(noun));
  }

  /** A whole number with commas between thousands. */
  public static String number(Number count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** The plural for a heading, which knows more words without one than {@link #plural} may. */
  public static String headingPlural(String noun) {
    return WITHOUT_PLURAL.matcher(noun).matches() ? noun : plural(noun);
  }

  /**
   * The plural of a noun phrase, or the phrase itself where it does not end in a singular noun. It
   * names the lists of schemas, and so must not change.
   */
  public static String plural(String noun) {
    int lastWord = noun.lastIndexOf(' ') + 1;
    String irregular = IRREGULAR.get(noun.substring(lastWord));
    if (irregular != null) {
      return noun.substring(0, lastWord) + irregular;
    }
    if (noun.isEmpty() || UNCOUNTED.matcher(noun).matches()) {
      return noun;
    }
    if (noun.matches(".*[^aeiou]y")) {
      return noun.substring(0, noun.length() - 1) + "ies";
    }
    return noun + (noun.matches(".*(s|x|z|ch|sh)") ? "es" : "s");
  }

  /** {@code musicComposer} and {@code music_composer} as {@code music composer}. */
  public static String words(String identifier) {
    List<String> words = new ArrayList<>();
    for (String word :
        identifier.split("[_\\s]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})", -1)) {
      if (!word.isEmpty()) {
        words.add(word.matches("\\p{Lu}\\p{Ll}+\\P{L}*") ? word.toLowerCase(Locale.ROOT) : word);
      }
    }
    return words.isEmpty() ? identifier : String.join(" ", words);
  }

  /** {@code a, b and c}. */
  public static String list(Collection<?> items) {
    List<String> texts = items.stream().map(String::valueOf).toList();
    int last = texts.size() - 1;
    return last < 1
        ? String.join("", texts)
        : String.join(", ", texts.subList(0, last)) + " and " + texts.get(last);
  }

  /**
   * Someone else's text on one line, in quotes, shortened and without control characters. A path or
   * an IRI loses its middle, and keeps its last name.
   */
  public static String quote(String text) {
    String line = trim(text, Integer.MAX_VALUE);
    int name = Math.max(line.lastIndexOf('/'), line.lastIndexOf('\\'));
    int kept = Math.max(QUOTED_LENGTH / 3, QUOTED_LENGTH - (line.length() - name));
    boolean path =
        PATH.matcher(line).lookingAt() && name > kept && line.length() - name <= 2 * QUOTED_LENGTH;
    return "\""
        + (path ? line.substring(0, kept) + "…" + line.substring(name) : trim(line, QUOTED_LENGTH))
        + "\"";
  }

  /** Someone else's text on one line of bounded length, without control characters. */
  public static String trim(String text, int length) {
    String line = text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    return line.length() <= length ? line : line.substring(0, length) + "…";
  }

  /** Says that a name is unknown, with the nearest known name and then all of them. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String message = "unknown " + kind + " " + quote(name) + ".";
    if (known.isEmpty()) {
      return message;
    }
    message += nearest(name, known).map(near -> " Did you mean " + quote(near) + "?").orElse("");
    return message + " Choose from: " + trim(String.join(", ", known), 400) + ".";
  }

  /** The known name that is most like a name, in any case, if it is alike enough to be meant. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(other -> distance(name, other)))
        .filter(
            near ->
                distance(name, near) <= Math.max(2, Math.max(name.length(), near.length()) / 2));
  }

  private static int distance(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 1; j <= to.length(); j++) {
        boolean same =
            Character.toLowerCase(from.charAt(i - 1)) == Character.toLowerCase(to.charAt(j - 1));
        int cost = Math.min(diagonal + (same ? 0 : 1), Math.min(costs[j], costs[j - 1]) + 1);
        diagonal = costs[j];
        costs[j] = cost;
      }
    }
    return costs[to.length()];
  }
}
