package io.github.unflat.document;

import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * A term as people see it. All its text is the user's and must be escaped.
 *
 * @param text a label, a local name or a literal's lexical form, unchanged
 * @param term the RDF term behind it
 * @param qualifier what tells it from other terms with the same text; mostly empty
 * @param change whether a difference adds or removes it; its text then starts with a sign
 */
public record Value(String text, Kind kind, Node term, String qualifier, Change change)
    implements Content {
  private static final Pattern SAFE_LINK =
      Pattern.compile("(?i)(https?://|ftp://|mailto:)[^\\p{Cc}]+");
  private static final Pattern LONG_NUMBER = Pattern.compile("-?[1-9]\\d{4,}");
  private static final Pattern IMAGE =
      Pattern.compile(
          "(?i)https?://[^?#]+(\\.(png|jpe?g|gif|svg|webp|avif)|/Special:FilePath/[^?#]+)([?#].*)?");

  /** How a value is set, sorted and stored. An ill-formed number or date is text. */
  public enum Kind {
    TEXT,
    /** A finite number, or a year. {@code new BigDecimal(text)} succeeds. */
    NUMBER,
    /** A valid {@code xsd:date}. It may have a time zone, or lie before the year 1. */
    DATE,
    /** A valid {@code xsd:dateTime}. It may have a time zone, or lie before the year 1. */
    DATE_TIME,
    BOOLEAN,
    /** An IRI. */
    RESOURCE,
    BLANK
  }

  /** A value that is not part of a difference. */
  public Value(String text, Kind kind, Node term, String qualifier) {
    this(text, kind, term, qualifier, Change.NONE);
  }

  /** A term without a label: a literal's own text, or an IRI's decoded local name. */
  public static Value of(Node term) {
    return new Value(TermText.of(term), TermText.kind(term), term, "");
  }

  public static Value text(String text) {
    return new Value(text, Kind.TEXT, NodeFactory.createLiteralString(text), "");
  }

  public static Value number(long number) {
    return of(NodeFactory.createLiteralDT(Long.toString(number), XSDDatatype.XSDinteger));
  }

  public static Value number(BigDecimal number) {
    return of(NodeFactory.createLiteralDT(number.toPlainString(), XSDDatatype.XSDdecimal));
  }

  /** The text, then any qualifier in parentheses. */
  public String fullText() {
    return qualifier.isEmpty() ? text : text + " (" + qualifier + ")";
  }

  /**
   * The full text, with commas between the thousands of a number that has five digits or more. Four
   * digits may be a year, which takes no comma.
   */
  public String groupedText() {
    Matcher whole = LONG_NUMBER.matcher(text);
    return kind == Kind.NUMBER && whole.lookingAt()
        ? Wording.number(new BigInteger(whole.group())) + fullText().substring(whole.end())
        : fullText();
  }

  /** The IRI, if it is safe to link to: HTTP, HTTPS, FTP or mail. */
  public Optional<String> link() {
    return term.isURI() && SAFE_LINK.matcher(term.getURI()).matches()
        ? Optional.of(term.getURI())
        : Optional.empty();
  }

  /** Whether the link leads to a picture, to judge by its name. */
  public boolean isImage() {
    return link().filter(link -> IMAGE.matcher(link).matches()).isPresent();
  }

  /** A literal's language tag, or the empty string. */
  public String language() {
    return term.isLiteral() ? term.getLiteralLanguage() : "";
  }
}
