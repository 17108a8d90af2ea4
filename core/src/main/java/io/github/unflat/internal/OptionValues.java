package io.github.unflat.internal;

import io.github.unflat.UsageException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the settings that the command line and report files both give as text. */
public final class OptionValues {
  private OptionValues() {}

  public static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "unknown encoding "
              + Wording.quote(name)
              + ". Try UTF-8, UTF-16, windows-1252 or ISO-8859-2.");
    }
  }

  public static char delimiter(String text) {
    if (text.equals("tab") || text.equals("\\t")) {
      return '\t';
    }
    if (!text.matches("[^\"\r\n]") || text.length() != 1) {
      throw new UsageException(
          "the delimiter is one character, or the word tab; not " + Wording.quote(text) + ".");
    }
    return text.charAt(0);
  }

  /** A time-out in seconds, such as {@code 2.5} or {@code 30s}. */
  public static Duration timeout(String text) {
    if (!text.matches("\\d{1,6}(\\.\\d+)?s?")) {
      throw new UsageException(
          "--timeout takes a number of seconds, not " + Wording.quote(text) + ".");
    }
    return Duration.ofMillis(new BigDecimal(text.replace("s", "")).movePointRight(3).longValue());
  }

  /** A prefix and its IRI, from {@code NAME=IRI}. */
  public static Map.Entry<String, String> prefix(String text) {
    Matcher parts = Pattern.compile("([^\\s:=]*):?=<?([^<>\\s]+)>?").matcher(text);
    if (!parts.matches()) {
      throw new UsageException("--prefix takes NAME=IRI, not " + Wording.quote(text) + ".");
    }
    return Map.entry(parts.group(1), parts.group(2));
  }
}
