package io.github.unflat.nest;

import com.google.common.base.Ascii;
import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.KnownSyntax;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.query.internal.PropertyPaths;
import io.github.unflat.source.Source;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.sparql.util.FmtUtils;
import org.apache.jena.vocabulary.RDF;

/** Finds the IRIs that a query needs and the data lacks, and what may have been meant. */
final class MissingTerms {
  private static final int MOST_CHECKED = 12;
  private static final int MOST_TOLD = 3;
  private static final int SAMPLE = 100_000;
  private static final Var TERM = Var.alloc("term");
  private static final Var ONE = Var.alloc("one");
  private static final Var OTHER = Var.alloc("other");

  private enum Role {
    CLASS,
    PROPERTY,
    RESOURCE;

    List<Triple> uses(Node term) {
      return switch (this) {
        case CLASS -> List.of(Triple.create(ONE, RDF.Nodes.type, term));
        case PROPERTY -> List.of(Triple.create(ONE, term, OTHER));
        case RESOURCE -> List.of(Triple.create(term, ONE, OTHER), Triple.create(ONE, OTHER, term));
      };
    }
  }

  private final Source source;
  private final Query query;
  private final Map<Node, Role> needed = new LinkedHashMap<>();
  private final boolean readsGraphs;

  MissingTerms(Source source, Query query) {
    this.source = source;
    this.query = query;
    readsGraphs =
        source.isLocal()
            || query.hasDatasetDescription()
            || Patterns.walkDeep(query.getQueryPattern()).stream()
                .anyMatch(ElementNamedGraph.class::isInstance);
    // FROM may bring in a file or a graph that is no part of the source.
    if (!(source.isLocal() && query.hasDatasetDescription())
        && KnownSyntax.unknownIn(query).isEmpty()) {
      collect(query.getQueryPattern());
    }
  }

  /** What is optional, negated or asked elsewhere need not be in the data. */
  private void collect(Element element) {
    if (element instanceof ElementOptional
        || element instanceof ElementService
        || Patterns.onlyRemoves(element)) {
      return;
    }
    for (TriplePath triple : Patterns.triples(element)) {
      if (triple.isTriple()) {
        need(triple.getPredicate(), Role.PROPERTY);
      } else if (triple.getPath() instanceof P_Seq
          || triple.getPath() instanceof P_OneOrMore1
          || triple.getPath() instanceof P_Inverse) {
        PropertyPaths.properties(triple).forEach(property -> need(property, Role.PROPERTY));
      }
      need(triple.getSubject(), Role.RESOURCE);
      need(
          triple.getObject(),
          RDF.Nodes.type.equals(triple.getPredicate()) ? Role.CLASS : Role.RESOURCE);
    }
    if (element instanceof ElementSubQuery subquery) {
      collect(subquery.getQuery().getQueryPattern());
    } else {
      Patterns.children(element).forEach(this::collect);
    }
  }

  private void need(Node term, Role role) {
    if (term.isURI() && Parameters.isWritable(term.getURI()) && needed.size() < MOST_CHECKED) {
      needed.putIfAbsent(term, role);
    }
  }

  List<Note> notes() {
    return needed.entrySet().stream()
        .filter(
            use ->
                source.select(first(use.getValue().uses(use.getKey()), List.of(ONE), 1)).size()
                    == 0)
        .limit(MOST_TOLD)
        .map(use -> note(use.getKey(), use.getValue()))
        .toList();
  }

  private Note note(Node term, Role role) {
    Query known =
        Patterns.subquery(
            List.of(TERM),
            Patterns.group(
                List.of(new ElementSubQuery(first(role.uses(TERM), List.of(TERM), SAMPLE)))));
    known.setDistinct(true);
    known.setLimit(source.isLocal() ? SAMPLE : 5_000);
    Map<String, Node> byName = new TreeMap<>();
    for (Row row : source.select(known).asList()) {
      if (row.cells().get(0) instanceof Cell.Term cell && cell.node().isURI()) {
        byName.merge(
            localName(cell.node()),
            cell.node(),
            (one, other) -> other.getNameSpace().equals(term.getNameSpace()) ? other : one);
      }
    }
    return Note.info(
        "The data has no %s %s.%s"
            .formatted(
                role == Role.CLASS ? "thing of the class" : Ascii.toLowerCase(role.name()),
                written(term),
                Wording.nearest(localName(term), byName.keySet())
                    .map(byName::get)
                    .map(near -> " Did you mean " + written(near) + "?")
                    .orElse("")));
  }

  private Query first(List<Triple> uses, List<Var> columns, int limit) {
    ElementUnion anywhere = new ElementUnion();
    for (Triple use : uses) {
      ElementGroup pattern = new ElementGroup();
      pattern.addTriplePattern(use);
      anywhere.addElement(pattern);
      if (readsGraphs) {
        anywhere.addElement(
            Patterns.group(List.of(new ElementNamedGraph(Var.alloc("graph"), pattern))));
      }
    }
    Query first = Patterns.subquery(columns, Patterns.group(List.of(anywhere)));
    first.setLimit(limit);
    return first;
  }

  private static String localName(Node term) {
    return Wording.trim(term.getURI().replaceFirst("(?s)^.*[/#:](?=[^/#])", ""), 100);
  }

  /** As it could stand in the query. */
  private String written(Node term) {
    return Wording.trim(FmtUtils.stringForNode(term, query.getPrefixMapping()), 200);
  }
}
