package io.github.unflat.query.internal;

import com.google.common.collect.Streams;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.expr.E_Call;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Now;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprTripleTerm;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_ReverseLink;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * The list of what is known to mean the same however a pattern is split. A query with anything else
 * in it is evaluated whole.
 */
public final class KnownSyntax {
  private static final Set<Class<? extends Element>> ELEMENTS =
      Set.of(
          ElementGroup.class,
          ElementPathBlock.class,
          ElementOptional.class,
          ElementUnion.class,
          ElementMinus.class,
          ElementFilter.class,
          ElementBind.class,
          ElementData.class,
          ElementNamedGraph.class,
          ElementSubQuery.class,
          ElementService.class);
  private static final Set<Class<? extends Path>> PATHS =
      Set.of(
          P_Link.class,
          P_ReverseLink.class,
          P_NegPropSet.class,
          P_Inverse.class,
          P_Seq.class,
          P_Alt.class,
          P_ZeroOrOne.class,
          P_ZeroOrMore1.class,
          P_OneOrMore1.class);

  /** Functions whose value follows from their arguments. */
  private static final Pattern FUNCTIONS =
      Pattern.compile(
          "http://www\\.w3\\.org/(2001/XMLSchema#|2005/xpath-functions(/math)?#(?!current-|apply)).+"
              + "|http://www\\.opengis\\.net/def/function/geosparql/.+"
              + "|http://jena\\.apache\\.org/ARQ/function#(localname|namespace|sqrt|min|max|pi|e)");

  /** Where engines keep the properties that are functions, or hints, and not data. */
  private static final Pattern ENGINE_TERMS =
      Pattern.compile(
          "(bif|sql|java|tag:stardog):.*|https?://(www\\.)?(bigdata\\.com|openlinksw\\.com|ontotext\\.com"
              + "|jena\\.apache\\.org|jena\\.hpl\\.hp\\.com|qlever\\.cs\\.uni-freiburg\\.de|franz\\.com"
              + "|aws\\.amazon\\.com/neptune|openrdf\\.org/contrib|spinrdf\\.org/spif)[/#].*");

  private KnownSyntax() {}

  /** The first thing in a query that is not on the list, as a clause that starts with "it". */
  public static Optional<String> unknownIn(Query query) {
    for (Element element : Patterns.walkDeep(new ElementSubQuery(query))) {
      Optional<String> unknown =
          Stream.concat(
                  Patterns.triples(element).stream().map(KnownSyntax::unknownIn),
                  Patterns.expressions(element).stream()
                      .flatMap(expression -> Streams.stream(Patterns.parts(expression)))
                      .map(KnownSyntax::unknownIn))
              .flatMap(Optional::stream)
              .findFirst();
      if (!ELEMENTS.contains(element.getClass())) {
        return Optional.of("it uses a pattern that is not standard SPARQL");
      } else if (unknown.isPresent()) {
        return unknown;
      }
    }
    return Optional.empty();
  }

  private static Optional<String> unknownIn(TriplePath triple) {
    if (Stream.of(triple.getSubject(), triple.getObject())
        .anyMatch(term -> term.isTripleTerm() && !term.isConcrete())) {
      return Optional.of("it has variables inside a triple term");
    }
    if (!triple.isTriple()
        && !PropertyPaths.parts(triple.getPath()).allMatch(it -> PATHS.contains(it.getClass()))) {
      return Optional.of("it uses a path that is not standard SPARQL");
    }
    return PropertyPaths.properties(triple)
        .map(Node::getURI)
        .filter(iri -> !isLabelSetting(triple))
        .filter(
            iri ->
                ENGINE_TERMS.matcher(iri).matches() || PropertyFunctionRegistry.get().manages(iri))
        .findFirst()
        .map(iri -> "its property <" + iri + "> is a function of the engine, or a hint for it");
  }

  private static boolean isLabelSetting(TriplePath triple) {
    return triple.getSubject().hasURI("http://www.bigdata.com/rdf#serviceParam");
  }

  private static Optional<String> unknownIn(Expr part) {
    if (part instanceof Unstable || part instanceof E_Now || part instanceof E_Call) {
      return Optional.of("it uses a function that gives another value each time");
    }
    if (part instanceof ExprTripleTerm term && !term.getNode().isConcrete()) {
      return Optional.of("it has variables inside a triple term");
    }
    return part instanceof E_Function call && !FUNCTIONS.matcher(call.getFunctionIRI()).matches()
        ? Optional.of("nothing is known of its function <" + call.getFunctionIRI() + ">")
        : Optional.empty();
  }
}
