package io.github.unflat.results.internal;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.Limits;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Variables;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.internal.Patterns;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.lib.EscapeStr;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Makes terms from what results formats hold. The text is never changed or checked for value. */
public final class Terms {
  private static final Pattern IRI =
      Pattern.compile("(https?://|ftp://|urn:|mailto:|file:/)[^\\s<>]+");
  private static final Pattern BLANK = Pattern.compile("_:[\\w.-]+");
  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");
  private static final Pattern DATATYPE =
      Pattern.compile("\\^\\^(<[^<>\\s]+>|[\\w.+-]*:[^<>\\s]+)");
  private static final PrefixMap WELL_KNOWN = PrefixMapFactory.create(Prefixes.wellKnown());
  private static final Map<XSDDatatype, Pattern> SHAPES =
      ImmutableMap.of(
          XSDDatatype.XSDinteger, Pattern.compile("[+-]?\\d+"),
          XSDDatatype.XSDdecimal, Pattern.compile("[+-]?\\d*\\.\\d+"),
          XSDDatatype.XSDdouble, Pattern.compile("[+-]?\\d+\\.?\\d*[eE][+-]?\\d{1,3}"),
          XSDDatatype.XSDdate, Pattern.compile("-?\\d{4}-\\d\\d-\\d\\d"),
          XSDDatatype.XSDdateTime,
              Pattern.compile(
                  "-?\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)?"),
          XSDDatatype.XSDboolean, Pattern.compile("true|false"));

  private Terms() {}

  /** The term that text without any syntax most likely stands for. */
  public static Node untyped(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    if ("hfum".indexOf(first) >= 0 && IRI.matcher(text).matches()) {
      return NodeFactory.createURI(text);
    }
    if (first == '_' && BLANK.matcher(text).matches()) {
      return NodeFactory.createBlankNode(text.substring(2));
    }
    if ("0123456789+-.tf".indexOf(first) >= 0) {
      for (Map.Entry<XSDDatatype, Pattern> shape : SHAPES.entrySet()) {
        if (shape.getValue().matcher(text).matches()) {
          return NodeFactory.createLiteralDT(text, shape.getKey());
        }
      }
    }
    return NodeFactory.createLiteralString(text);
  }

  /** A term in Turtle's syntax, or bare text as {@link #untyped}; null if the syntax is broken. */
  public static @Nullable Node typed(String text) {
    boolean escapes = text.indexOf('\\') >= 0;
    try {
      if (text.startsWith("<") && !text.startsWith("<<")) {
        if (text.indexOf('>') != text.length() - 1) {
          return null;
        }
        String iri = text.substring(1, text.length() - 1);
        return NodeFactory.createURI(escapes ? EscapeStr.unescapeUnicode(iri) : iri);
      }
      if (text.startsWith("\"") && !escapes && text.indexOf('"', 1) == text.lastIndexOf('"')) {
        return betweenOuterQuotes(text);
      }
      if (!text.startsWith("\"")
          && !text.startsWith("<<")
          && !(text.startsWith("'") && text.lastIndexOf('\'') > 0)) {
        return untyped(text);
      }
      Tokenizer tokens =
          TokenizerText.create()
              .fromString(text)
              .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
              .build();
      Node term = next(tokens, 0);
      return tokens.hasNext() ? null : term;
    } catch (JenaException | AtlasException | IllegalArgumentException malformed) {
      return null;
    }
  }

  /**
   * The next term. A triple is {@code <<( s p o )>>}, or {@code << s p o >>} as RDF-star had it.
   */
  private static @Nullable Node next(Tokenizer tokens, int depth) {
    if (!tokens.hasNext() || depth > Limits.DEPTH) {
      return null;
    }
    Token token = tokens.next();
    if (!token.hasType(TokenType.L_TRIPLE) && !token.hasType(TokenType.LT2)) {
      return token.hasType(TokenType.KEYWORD) && token.getImage().equals("a")
          ? RDF.Nodes.type
          : token.hasType(TokenType.VAR) ? null : token.asNode(WELL_KNOWN);
    }
    Node subject = next(tokens, depth + 1);
    Node predicate = subject == null ? null : next(tokens, depth + 1);
    Node object = predicate == null ? null : next(tokens, depth + 1);
    TokenType closing = token.hasType(TokenType.LT2) ? TokenType.GT2 : TokenType.R_TRIPLE;
    return object != null && tokens.hasNext() && tokens.next().hasType(closing)
        ? NodeFactory.createTripleTerm(subject, predicate, object)
        : null;
  }

  /**
   * The literal whose text is all between the first quote and the last, with no escapes; null if
   * what follows is no language tag or datatype.
   */
  static @Nullable Node betweenOuterQuotes(String text) {
    int close = text.lastIndexOf('"');
    if (close < 1) {
      return null;
    }
    String content = text.substring(1, close);
    String suffix = text.substring(close + 1);
    if (suffix.length() > 1 && suffix.startsWith("@")) {
      int dashes = suffix.indexOf("--", 2);
      return dashes < 0
          ? literal(content, suffix.substring(1), null, null)
          : literal(content, suffix.substring(1, dashes), suffix.substring(dashes + 2), null);
    }
    if (DATATYPE.matcher(suffix).matches()) {
      return literal(content, null, null, Prefixes.expand(suffix.substring(2), Map.of()));
    }
    return suffix.isEmpty() ? NodeFactory.createLiteralString(content) : null;
  }

  /** A literal; null if its language tag or direction is none. */
  static @Nullable Node literal(
      String text,
      @Nullable String language,
      @Nullable String direction,
      @Nullable String datatype) {
    if (language != null && !language.isEmpty()) {
      if (!LANGUAGE.matcher(language).matches()
          || (direction != null && !direction.matches("ltr|rtl"))) {
        return null;
      }
      return direction == null
          ? NodeFactory.createLiteralLang(text, language)
          : NodeFactory.createLiteralDirLang(text, language, direction);
    }
    // DBpedia has rdf:langString without a language.
    if (datatype == null
        || datatype.isEmpty()
        || datatype.equals(RDF.uri + "langString")
        || datatype.equals(RDF.uri + "dirLangString")) {
      return NodeFactory.createLiteralString(text);
    }
    return NodeFactory.createLiteralDT(text, TypeMapper.getInstance().getSafeTypeByName(datatype));
  }

  /** The headings, such as {@code GDP ($)}, whose variables lack more than their spaces. */
  static Map<Var, String> headings(List<String> headings) {
    List<Var> variables = variables(headings);
    Map<Var, String> kept = new LinkedHashMap<>();
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i).strip().replaceFirst("^\\?", "");
      if (!heading.matches("[\\p{L}\\p{M}\\p{N}\\p{Z}\\s_]*")) {
        kept.put(variables.get(i), heading);
      }
    }
    return kept;
  }

  /** Headings as distinct variables. */
  static List<Var> variables(List<String> headings) {
    Capacity.checkColumns(headings.size());
    Set<Var> variables = new LinkedHashSet<>();
    for (String heading : headings) {
      String name = Variables.legal(heading.strip());
      variables.add(
          Patterns.fresh(name.isEmpty() ? "column" + (variables.size() + 1) : name, variables));
    }
    return List.copyOf(variables);
  }
}
