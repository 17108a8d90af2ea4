package io.github.unflat.builder.internal.model;

import io.github.unflat.internal.Wording;
import java.util.Collections;
import java.util.HashMap;
import java.util.IllegalFormatException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.shared.JenaException;

/** How terms are written in steps: as in Turtle, with a set of prefixes. */
public final class TermNotation {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private final Map<String, String> prefixes;
  private final PrefixMap reading;
  private final PrefixMap writing;

  /** Later prefixes win, both for a prefix and for a namespace. */
  public TermNotation(Map<String, String> prefixes) {
    this.prefixes = Collections.unmodifiableMap(new LinkedHashMap<>(prefixes));
    reading = PrefixMapFactory.create(prefixes);
    Map<String, String> byNamespace = new HashMap<>();
    prefixes.forEach((prefix, namespace) -> byNamespace.put(namespace, prefix));
    writing = PrefixMapFactory.createForOutput();
    byNamespace.forEach((namespace, prefix) -> writing.add(prefix, namespace));
  }

  public TermNotation with(String prefix, String namespace) {
    Map<String, String> more = new LinkedHashMap<>(prefixes);
    more.remove(prefix);
    more.put(prefix, namespace);
    return new TermNotation(more);
  }

  public Map<String, String> prefixes() {
    return prefixes;
  }

  /** One prefix for each namespace. */
  public Map<String, String> preferred() {
    return writing.getMapping();
  }

  public Node read(String word) {
    if (word.equals("true") || word.equals("false")) {
      return NodeFactory.createLiteralDT(word, XSDDatatype.XSDboolean);
    }
    try {
      Tokenizer tokens =
          TokenizerText.create()
              .fromString(word)
              .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
              .build();
      Token token = tokens.next();
      Token named = token.getSubToken2() == null ? token : token.getSubToken2();
      if (named.getType() == TokenType.PREFIXED_NAME && !prefixes.containsKey(named.getImage())) {
        throw new StepRefusal(
            "unknown prefix %s. Add the line: prefix %s: <IRI>"
                .formatted(Wording.quote(named.getImage() + ":"), named.getImage()));
      }
      Node term = tokens.hasNext() ? null : token.asNode(reading);
      if (term != null && isWritable(term)) {
        return term;
      }
    } catch (JenaException | IllegalFormatException notATerm) {
      // Jena can fail while it words its own message.
      throw notATerm(word);
    }
    throw notATerm(word);
  }

  private static StepRefusal notATerm(String word) {
    return new StepRefusal(
        Wording.quote(word)
            + " is no term. Write ex:name, a whole IRI in <>, a number, or text in straight"
            + " quotes, as in \"rural\" and \"2020-01-31\"^^xsd:date.");
  }

  /** Whether SPARQL can name the term. */
  public static boolean isWritable(Node term) {
    if (term.isLiteral()) {
      return term.getLiteralBaseDirection() == null
          && term.getLiteralLanguage().matches("|[a-zA-Z]+(-[a-zA-Z0-9]+)*")
          && isWritable(term.getLiteralDatatypeURI());
    }
    return term.isURI() && isWritable(term.getURI());
  }

  private static boolean isWritable(String iri) {
    return iri.matches("[a-zA-Z][\\w+.-]*:[^\\x00-\\x20<>\"{}|^`\\\\]*");
  }

  /** The shortest form that reads back as the same term. */
  public String write(Node term) {
    // A step is printed to terminals, and must stay one line in every editor.
    return UNPRINTABLE
        .matcher(NodeFmtLib.str(term, writing))
        .replaceAll(found -> "\\\\u%04X".formatted((int) found.group().charAt(0)));
  }
}
