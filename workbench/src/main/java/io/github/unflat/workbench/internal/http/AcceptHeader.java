package io.github.unflat.workbench.internal.http;

import com.google.common.base.Splitter;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An Accept header: each range of media types, in order, with its quality. */
public record AcceptHeader(Map<String, Double> ranges) {
  private static final Pattern QUALITY = Pattern.compile(";\\s*q=([01]?\\.\\d*|[01])");

  public static AcceptHeader parse(String header) {
    Map<String, Double> ranges = new LinkedHashMap<>();
    for (String part :
        Splitter.on(',').trimResults().omitEmptyStrings().split(header.toLowerCase(Locale.ROOT))) {
      Matcher quality = QUALITY.matcher(part);
      ranges.putIfAbsent(
          part.replaceFirst("\\s*;.*", ""),
          quality.find() ? Double.parseDouble("0" + quality.group(1)) : 1);
    }
    return new AcceptHeader(ranges.isEmpty() ? Map.of("*/*", 1.0) : ranges);
  }

  /** The offer of the highest quality. Of equals, one that is named wins, and then the first. */
  public Optional<String> best(Collection<String> offers) {
    return offers.stream()
        .filter(offer -> quality(offer) > 0)
        .min(
            Comparator.comparingDouble((String offer) -> -quality(offer))
                .thenComparing(offer -> !ranges.containsKey(offer)));
  }

  private double quality(String type) {
    double any = ranges.getOrDefault("*/*", 0.0);
    return ranges.getOrDefault(type, ranges.getOrDefault(type.replaceFirst("/.*", "/*"), any));
  }
}
