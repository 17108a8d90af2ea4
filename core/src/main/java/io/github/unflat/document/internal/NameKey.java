package io.github.unflat.document.internal;

import com.google.common.base.CharMatcher;
import io.github.unflat.Scalar;
import io.github.unflat.document.Value;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A value's place in the order that people expect: numbers, times, names, and then the nameless.
 */
record NameKey(int group, @Nullable BigDecimal amount, String name, String tie)
    implements Comparable<NameKey> {
  private static final Map<Character, String> PLAIN_LETTERS =
      Map.of(
          'ı', "i", 'ø', "o", 'ł', "l", 'đ', "d", 'ð', "d", 'þ', "th", 'ß', "ss", 'æ', "ae", 'œ',
          "oe", 'ς', "σ");

  static NameKey of(Value value) {
    Node term = value.term();
    String tie = value.qualifier() + (term.isURI() ? term.getURI() : value.text());
    return Scalar.of(term)
        .map(
            scalar ->
                new NameKey(scalar.kind() == Scalar.Kind.NUMBER ? 0 : 1, scalar.amount(), "", ""))
        .orElseGet(
            () ->
                new NameKey(
                    term.isBlank() && value.text().matches("\\[.*|_:.*") ? 3 : 2,
                    null,
                    withDigitsByValue(fold(value.text().strip())),
                    tie));
  }

  static NameKey of(long number) {
    return new NameKey(0, BigDecimal.valueOf(number), "", "");
  }

  /** A text in lower case, and without accents. */
  static String fold(String text) {
    if (CharMatcher.ascii().matchesAllOf(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    String apart = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < apart.length(); i++) {
      char letter = apart.charAt(i);
      if (PLAIN_LETTERS.containsKey(letter)) {
        plain.append(PLAIN_LETTERS.get(letter));
      } else if (letter < 0x300 || letter > 0x36F) {
        plain.append(letter);
      }
    }
    return plain.toString();
  }

  /** Puts its length before each run of digits, so that "bolt 9" comes before "bolt 10". */
  private static String withDigitsByValue(String text) {
    StringBuilder key = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int end = at;
      while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
        end++;
      }
      if (end == at) {
        key.append(text.charAt(at++));
      } else {
        String digits = CharMatcher.is('0').trimLeadingFrom(text.subSequence(at, end));
        key.append('0').append((char) digits.length()).append(digits);
        at = end;
      }
    }
    return key.toString();
  }

  @Override
  public int compareTo(NameKey other) {
    if (group != other.group) {
      return Integer.compare(group, other.group);
    }
    if (amount != null && other.amount != null) {
      return amount.compareTo(other.amount);
    }
    int order = name.compareTo(other.name);
    return order != 0 ? order : tie.compareTo(other.tie);
  }
}
