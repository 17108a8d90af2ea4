package io.github.unflat.option;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Immutable option values, held as typed: {@code Options.none().with("limit", "10")}. The getters
 * throw {@link UsageException} for a value that the option cannot take.
 */
public final class Options {
  private static final Options NONE = new Options(ImmutableListMultimap.of());

  private final ImmutableListMultimap<String, String> values;

  private Options(ImmutableListMultimap<String, String> values) {
    this.values = values;
  }

  /** No values: every option has its default. */
  public static Options none() {
    return NONE;
  }

  /** Adds a value. Where an option is not repeatable, the last one counts. A flag is "true". */
  public Options with(String name, String value) {
    return new Options(
        ImmutableListMultimap.<String, String>builder().putAll(values).put(name, value).build());
  }

  /**
   * Adds a value for an option that a view or renderer offers as a constant.
   *
   * @throws UsageException if the option cannot take the value
   */
  public Options with(Option option, String value) {
    option.check(value);
    return with(option.name(), value);
  }

  /** Adds a number, as {@link #with(Option, String)} adds text. */
  public Options with(Option option, long value) {
    return with(option, Long.toString(value));
  }

  /** Turns a flag on or off. */
  public Options with(Option flag, boolean on) {
    return with(flag, Boolean.toString(on));
  }

  /** Every name that was given, with its values as typed, both in order. Nothing is checked. */
  public Map<String, List<String>> asMap() {
    return Multimaps.asMap(values);
  }

  /** Adds all the values of other options. */
  public Options with(Options others) {
    return new Options(
        ImmutableListMultimap.<String, String>builder()
            .putAll(values)
            .putAll(others.values)
            .build());
  }

  /** Refuses any name that is not declared, and any value that its option cannot take. */
  public Options check(Collection<Option> declared) {
    for (String name : values.keySet()) {
      Option option =
          declared.stream()
              .filter(candidate -> candidate.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UsageException(
                          Wording.unknown(
                              "option", name, declared.stream().map(Option::name).toList())));
      values.get(name).forEach(option::check);
    }
    return this;
  }

  /** Every value given, in order. */
  public List<String> all(Option option) {
    List<String> given = values.get(option.name());
    given.forEach(option::check);
    return given;
  }

  /** The last value given, if any. */
  public Optional<String> text(Option option) {
    return all(option).stream().reduce((earlier, later) -> later);
  }

  /** Whether a flag is on. It is off unless it was given. */
  public boolean flag(Option option) {
    return text(option).map(Boolean::parseBoolean).orElse(false);
  }

  /** The last number given, if any. */
  public OptionalInt count(Option option) {
    return text(option).stream().mapToInt(Integer::parseInt).findFirst();
  }

  /** The choice made, or else the first. */
  public String choice(Option option) {
    return text(option).orElse(option.choices().get(0));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
