package io.github.unflat.workbench.internal.limits;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.github.unflat.UnflatException;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.query.internal.Token;
import io.github.unflat.source.Source;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Quad;

/**
 * Refuses a query that could reach beyond the source. It goes by the words as well as by the
 * syntax, since an endpoint may accept text that Jena cannot parse.
 */
public final class QueryConfinement {
  private static final String WAY_OUT =
      " could reach beyond this source. Remove it, or start the server with --allow-remote.";
  private static final Pattern CODE_POINT = Pattern.compile("\\\\(?:u|U0000)(00[0-7]\\p{XDigit})");

  /** Services that Wikidata answers itself. */
  private static final Set<String> BUILT_IN =
      Set.of("wikibase:label", "wikibase:around", "wikibase:box", "bd:sample");

  private QueryConfinement() {}

  public static void check(SelectQuery query, Source source) {
    // SPARQL undoes these escapes before it reads anything else.
    String decoded =
        CODE_POINT
            .matcher(query.text())
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    Stream.concat(Stream.of(query.text(), decoded), query.syntax().map(Query::toString).stream())
        .distinct()
        .forEach(text -> checkWords(new QueryText(text, query.name()), query, !source.isLocal()));
    if (source.isLocal()) {
      checkGraphs(query.requireSyntax(), source);
    }
  }

  private static void checkWords(QueryText text, SelectQuery query, boolean endpoint) {
    for (int i = 0; i < text.size(); i++) {
      Token token = text.get(i);
      String target = text.get(text.get(i + 1).is("SILENT") ? i + 2 : i + 1).text();
      boolean service = token.is("SERVICE") && !(endpoint && isBuiltIn(target, text, query));
      if (token.text().regionMatches(true, 0, "<java:", 0, 6)) {
        throw text.fault(
            token.start(),
            "a java: IRI could load code on the server. Remove it, or start the server with --allow-remote.");
      }
      if (service || (endpoint && token.isAny("FROM", "DEFINE"))) {
        throw text.fault(token.start(), token.text().toUpperCase(Locale.ROOT) + WAY_OUT);
      }
    }
  }

  /** On local data, FROM may pick the data's own graphs. */
  private static void checkGraphs(Query query, Source source) {
    for (String iri : Iterables.concat(query.getGraphURIs(), query.getNamedGraphURIs())) {
      Node graph = NodeFactory.createURI(iri);
      if (!Quad.isUnionGraph(graph)
          && !Quad.isDefaultGraph(graph)
          && !source.read(data -> data.containsGraph(graph))) {
        // The IRI is not repeated: a relative one is resolved against the server's folder.
        throw new UnflatException("FROM names a graph that is not in the data, and so" + WAY_OUT);
      }
    }
  }

  private static boolean isBuiltIn(String service, QueryText text, SelectQuery query) {
    if (!BUILT_IN.contains(service)) {
      return false;
    }
    String prefix = service.substring(0, service.indexOf(':'));
    String namespace = requireNonNull(Prefixes.wellKnown().get(prefix));
    return namespace.equals(query.prefixes().getOrDefault(prefix, namespace))
        && IntStream.range(0, text.size())
            .filter(i -> text.get(i).is("PREFIX") && text.get(i + 1).text().equals(prefix + ":"))
            .allMatch(i -> text.get(i + 2).text().equals("<" + namespace + ">"));
  }
}
