package io.github.unflat.builder;

import io.github.unflat.builder.internal.step.StepParser;
import io.github.unflat.internal.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.vocabulary.XSD;

/**
 * A step that can be taken next.
 *
 * @param step the line to give to {@link Question#then}. For an input it holds an example value.
 * @param label the step in English. It holds text from the data, and so must be escaped.
 * @param count how many of the things at the focus it applies to; for a value, how many rows
 * @param input what the user is to type, if anything; {@link #stepWith} makes the step of it
 */
public record Suggestion(
    String step, Group group, String label, OptionalLong count, Optional<ValueType> input) {

  /** The kinds of suggestion. */
  public enum Group {
    GROUPING("Group and rank"),
    INPUT("Values to type"),
    COLUMN("Columns"),
    CLASS("Classes"),
    PROPERTY("Properties"),
    INVERSE("Incoming properties"),
    VALUE("Values"),
    AGGREGATE("Aggregates"),
    FUNCTION("Functions"),
    OPTIONAL("Optionally"),
    NOT("Not"),
    OR("Or"),
    EDIT("Sort, keep the top, name and remove"),
    FOCUS("Move the focus");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }

    public String heading() {
      return heading;
    }
  }

  /**
   * The step with what the user typed in place of the example. Text stays text, whatever it holds,
   * and {@link Question#then} refuses a number or date that is none.
   *
   * @throws IllegalStateException if this suggestion is no input
   */
  public String stepWith(String typed) {
    ValueType type = input.orElseThrow(() -> new IllegalStateException(step + " takes no input."));
    List<String> words = new ArrayList<>(StepParser.words(step));
    int place = words.get(0).matches("top|bottom|bin") ? 1 : words.size() - 1;
    words.set(place, words.get(0).equals("name") ? name(typed) : term(type, typed));
    return String.join(" ", words);
  }

  private static String name(String typed) {
    return Variables.legal(typed.strip());
  }

  private static String term(ValueType type, String typed) {
    String text = typed.strip();
    return switch (type) {
      case NUMBER ->
          text.matches("[+-]?(\\d+|\\d*\\.\\d+)([eE][+-]?\\d+)?")
              ? text
              : literal(text, XSDDatatype.XSDdecimal);
      case BOOLEAN -> text.matches("true|false") ? text : literal(text, XSDDatatype.XSDboolean);
      case DATE -> literal(text, XSDDatatype.XSDdate);
      // A browser's input field leaves out the seconds.
      case DATE_TIME ->
          literal(text.matches(".*T\\d\\d:\\d\\d") ? text + ":00" : text, XSDDatatype.XSDdateTime);
      case YEAR -> literal(text, XSDDatatype.XSDgYear);
      case RESOURCE -> text.matches("\\w[\\w+.-]*://.*|(urn|mailto):.*") ? "<" + text + ">" : text;
      default -> literal(typed, XSDDatatype.XSDstring);
    };
  }

  private static String literal(String text, XSDDatatype type) {
    return NodeFmtLib.str(
        NodeFactory.createLiteralDT(text, type), PrefixMapFactory.create(Map.of("xsd", XSD.NS)));
  }
}
