package io.github.unflat.builder;

/** What kind of value a column holds, or an input takes. */
public enum ValueType {
  NUMBER("a number"),
  TEXT("text"),
  DATE("a date"),
  DATE_TIME("a date and time"),
  /** An {@code xsd:gYear}. It also counts as a number. */
  YEAR("a year"),
  BOOLEAN("true or false"),
  /** An IRI. */
  RESOURCE("a resource"),
  BLANK("a blank node"),
  /** A literal of any other datatype. */
  OTHER("another literal");

  private final String phrase;

  ValueType(String phrase) {
    this.phrase = phrase;
  }

  /** As it stands in a sentence: "a number". */
  public String phrase() {
    return phrase;
  }
}
