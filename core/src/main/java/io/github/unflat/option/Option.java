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

  /** What a form needs to ask for a value. More may be added: treat an unknown one as text. */
  public enum Control {
    /** A box to tick. */
    FLAG,
    /** A field for any text. */
    TEXT,
    /** A field for a whole number. */
    COUNT,
    /** A list of the choices. */
    CHOICE,
    /** A list of the result's columns. */
    VARIABLE,
    /** The result's columns, to be put in order. */
    ORDER,
    /** A slider for a share, beside a field for an exact value. */
    SHARE,
    /** A file on the user's own machine. */
    FILE
  }

  private static final String ORDER_LABEL = "VARS";
  private static final String SHARE_LABEL = "N|P%";

  public Option {
    choices = List.copyOf(choices);
  }

  /** An option that is on or off. It is off unless it is given. */
  public static Option flag(String name, String description) {
    return new Option(name, Kind.FLAG, "", description, List.of(), false);
  }

  /** An option that takes any text. The label stands for that text in help. */
  public static Option text(String name, String label, String description) {
    return new Option(name, Kind.TEXT, label, description, List.of(), false);
  }

  /** An option that takes a whole number, zero or more. */
  public static Option count(String name, String description) {
    return new Option(name, Kind.COUNT, "N", description, List.of(), false);
  }

  /** One of several words, of which the first is the default. */
  public static Option choice(String name, List<String> choices, String description) {
    return new Option(name, Kind.CHOICE, String.join("|", choices), description, choices, false);
  }

  /** An option that names one column of the result. */
  public static Option variable(String name, String description) {
    return new Option(name, Kind.VARIABLE, "VAR", description, List.of(), false);
  }

  /**
   * Columns in an order of the user's choice, with commas between. Its label is {@code VARS}; a
   * text option labelled {@code VARS|auto} gets the same control.
   */
  public static Option order(String name, String description) {
    return text(name, ORDER_LABEL, description);
  }

  /** A number, or a share such as {@code 5%}. Its label is {@code N|P%}. */
  public static Option share(String name, String description) {
    return text(name, SHARE_LABEL, description);
  }

  /** A file that the view reads. Where the user names an encoding, it comes as {@code encoding}. */
  public static Option file(String name, String description) {
    return new Option(name, Kind.FILE, "FILE", description, List.of(), false);
  }

  /** The same option, allowed more than once. */
  public Option repeated() {
    return new Option(name, kind, label, description, choices, true);
  }

  /** The control that suits this option, as the method that made it declared. */
  public Control control() {
    if (kind != Kind.TEXT) {
      return Control.valueOf(kind.name());
    }
    return switch (label) {
      case ORDER_LABEL, ORDER_LABEL + "|auto" -> Control.ORDER;
      case SHARE_LABEL -> Control.SHARE;
      default -> Control.TEXT;
    };
  }

  /** How a message refers to this option: {@code --name}. See {@link OptionSpelling}. */
  public String mention() {
    return "--" + name;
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
          mention() + " takes " + expected + ", not " + Wording.quote(value) + ".");
    }
  }
}
