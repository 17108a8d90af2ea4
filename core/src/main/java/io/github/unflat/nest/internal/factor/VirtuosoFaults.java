package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Sets;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.EndpointSource;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementUnion;

/** The shapes of query that are not rewritten for Virtuoso. */
final class VirtuosoFaults {
  private VirtuosoFaults() {}

  static void check(Source endpoint, Query syntax) throws Unproved {
    if (endpoint instanceof EndpointSource remote
        && remote.isVirtuoso()
        && Patterns.walkDeep(syntax.getQueryPattern()).stream()
            .anyMatch(VirtuosoFaults::misleadsVirtuoso)) {
      throw new Unproved("Virtuoso can misjudge a query of this shape once it is rewritten");
    }
  }

  /** Virtuoso 7 drops or adds rows where one of these stands inside an arm of a UNION. */
  private static boolean misleadsVirtuoso(Element element) {
    return element instanceof ElementUnion
        || element instanceof ElementMinus
        || element instanceof ElementBind
        || chainsOptionals(element)
        || (element instanceof ElementData data
            && !Patterns.certain(data).containsAll(data.getVars()))
        || Patterns.expressions(element).stream()
            .anyMatch(expression -> !Patterns.existsPatterns(expression).isEmpty());
  }

  private static boolean chainsOptionals(Element element) {
    Set<Var> certain = Patterns.certain(element);
    Set<Var> optional = new HashSet<>();
    return element instanceof ElementGroup group
        && !group.getElements().stream()
            .filter(ElementOptional.class::isInstance)
            .flatMap(member -> Sets.difference(Patterns.inScope(member), certain).stream())
            .allMatch(optional::add);
  }
}
