package io.github.unflat.builder.internal.model;

import com.google.common.collect.Sets;
import io.github.unflat.builder.ValueType;
import io.github.unflat.internal.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A way to sum up a column. */
public enum Aggregate {
  /** Of distinct values. */
  COUNT("count", "number of", Set.of(ValueType.values())),
  SUM("total", "total", Set.of(ValueType.NUMBER)),
  AVG("average", "average", Set.of(ValueType.NUMBER)),
  MIN("min", "minimum", ordered()),
  MAX("max", "maximum", ordered()),
  /** A table of the distinct values, which can only be shown. */
  LIST("list", "list of", Set.of(ValueType.values())),
  GROUP_CONCAT("joined", "concatenation of", Sets.complementOf(Set.of(ValueType.BLANK))),
  SAMPLE("sample", "sample", Set.of(ValueType.values())),
  /** Of rows, so it takes no column. */
  ROWS("rows", "number of rows", Set.of(ValueType.values()));

  /** What starts the name of its column. */
  public final String stem;

  public final String phrase;
  public final Set<ValueType> accepts;

  Aggregate(String stem, String phrase, Set<ValueType> accepts) {
    this.stem = stem;
    this.phrase = phrase;
    this.accepts = accepts;
  }

  private static Set<ValueType> ordered() {
    return Set.of(ValueType.NUMBER, ValueType.TEXT, ValueType.DATE, ValueType.DATE_TIME);
  }

  public static Aggregate named(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    List<String> names = Stream.of(values()).map(Aggregate::name).toList();
    if (!names.contains(upper)) {
      throw new StepRefusal(Wording.unknown("aggregate", name, names));
    }
    return valueOf(upper);
  }

  /** Whether it reads its column as numbers. */
  public boolean isNumericOver(PossibleTypes column) {
    return this == SUM
        || this == AVG
        || ((this == MIN || this == MAX) && column.has(ValueType.NUMBER));
  }
}
