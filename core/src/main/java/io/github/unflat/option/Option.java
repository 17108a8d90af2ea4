package io.github.unflat.option;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.util.List;

/**
 * An option of a view or a renderer. Front ends build their flags and controls from it.
 *
 * @param name the flag without its dashes, such as {@code min-support}
 * @param label what stands for the value in help, such as {@code N}
 * @param choices the values allowed, the default first; empty unless the kind is a choice
 */
public record Option(
    String name,
    Kind kind,
    String label,
    String description,
    List<String> choices,
    boolean repeatable) {
  /** What an option's value is. */
  public enum Kind {
    /** On or off. */
    FLAG,
    /** Any text. */
    TEXT,
    /** A whole number, zero or more. */
    COUNT,
    /** One of the choices. */
    CHOICE,
    /** The name of a column, with or without its question mark. */
    VARIABLE,
    /** A local file to read. A server never takes it from a request. */
    FILE
  }

  public Option {
    choices = List.copyOf(choices);
  }

  public static Option flag(String name, String description) {
    return new Option(name, Kind.FLAG, "", description, List.of(), false);
  }

  public static Option text(String name, String label, String description) {
    return new Option(name, Kind.TEXT, label, description, List.of(), false);
  }

  public static Option count(String name, String description) {
    return new Option(name, Kind.COUNT, "N", description, List.of(), false);
  }

  /** One of several words, of which the first is the default. */
  public static Option choice(String name, List<String> choices, String description) {
    return new Option(name, Kind.CHOICE, String.join("|", choices), description, choices, false);
  }

  public static Option variable(String name, String description) {
    return new Option(name, Kind.VARIABLE, "VAR", description, List.of(), false);
  }

  /** A file that the view reads. Where the user names an encoding, it comes as {@code encoding}. */
  public static Option file(String name, String description) {
    return new Option(name, Kind.FILE, "FILE", description, List.of(), false);
  }

  /** The same option, allowed more than once. */
  public Option repeated() {
    return new Option(name, kind, label, description, choices, true);
  }

  void check(String value) {
    String expected =
        switch (kind) {
          case FLAG -> value.matches("true|false") ? "" : "true or false";
          case COUNT ->
              value.matches("\\d{1,10}") && Long.parseLong(value) <= Integer.MAX_VALUE
                  ? ""
                  : "a whole number from 0 to " + Wording.number(Integer.MAX_VALUE);
          case CHOICE -> choices.contains(value) ? "" : "one of " + String.join(", ", choices);
          case TEXT, VARIABLE, FILE -> "";
        };
    if (!expected.isEmpty()) {
      throw new UsageException(
          "--" + name + " takes " + expected + ", not " + Wording.quote(value) + ".");
    }
  }
}
