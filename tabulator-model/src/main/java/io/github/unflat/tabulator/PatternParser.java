package io.github.unflat.tabulator;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.util.FmtUtils;

/** Reads a SPARQL group pattern, and hangs each of its triples on a node that is already placed. */
final class PatternParser {
  /** Matching recurses once for each triple. */
  private static final int MOST_TRIPLES = 200;

  private static final String OPENING = "SELECT * {";
  private static final Pattern PREFIX =
      Pattern.compile("(?i)\\G\\s*+PREFIX\\s++([^\\s:]*+):\\s*+<([^<>\\s]*+)>");

  private final String name;
  private int tripleCount;

  private PatternParser(String name) {
    this.name = name;
  }

  static NestedGraphPattern parse(String text, String name, Map<String, String> prefixes) {
    PatternParser parser = new PatternParser(name);
    Element pattern = parser.syntax(text, prefixes);
    Node root =
        Patterns.walk(pattern).stream()
            .flatMap(element -> Patterns.triples(element).stream())
            .map(TriplePath::getSubject)
            .findFirst()
            .orElseThrow(() -> parser.fault("it has no triple. Write one, such as ?x a ?class."));
    return new NestedGraphPattern(root, parser.group(pattern, Set.of(root)));
  }

  private Element syntax(String typed, Map<String, String> known) {
    Map<String, String> prefixes = new HashMap<>(known);
    // Declarations are blanked out, so that a fault keeps its line and column.
    String text =
        PREFIX
            .matcher(typed)
            .replaceAll(
                declaration -> {
                  prefixes.put(declaration.group(1), declaration.group(2));
                  return declaration.group().replaceAll(".", " ");
                });
    try {
      Query query = SelectQuery.parse(OPENING + text + "\n}", name, prefixes).requireSyntax();
      if (query.hasValues() || query.hasGroupBy() || query.hasOrderBy() || query.hasHaving()) {
        throw fault("it must be a single group pattern.");
      }
      return query.getQueryPattern();
    } catch (UnflatException fault) {
      if (fault.line() > (text + "\n").lines().count()) {
        // The parser blames the closing brace, which the user never wrote.
        throw fault("it ends too early. Finish its last triple, and close its brackets.");
      }
      if (fault.line() != 1 || fault.column() <= OPENING.length()) {
        throw fault;
      }
      String cause = String.valueOf(fault.getMessage()).replaceFirst("^.*?:1:\\d+: ", "");
      throw UnflatException.at(name, 1, fault.column() - OPENING.length(), cause);
    }
  }

  private PatternGroup group(Element element, Set<Node> placedAbove) {
    List<Triple> triples = new ArrayList<>();
    List<Element> optionals = new ArrayList<>();
    collect(element, triples, optionals);
    Set<Node> placed = new HashSet<>(placedAbove);
    List<PatternGroup.Step> steps = new ArrayList<>();
    while (!triples.isEmpty()) {
      Triple next =
          triples.stream()
              .filter(one -> placed.contains(one.getSubject()) || placed.contains(one.getObject()))
              .findFirst()
              .orElseThrow(() -> unconnected(triples.get(0)));
      triples.remove(next);
      Node subject = next.getSubject();
      // A variable leads to few edges, where a constant such as a class may lead to thousands.
      boolean forwards =
          placed.contains(subject)
              && (subject.isVariable()
                  || !next.getObject().isVariable()
                  || !placed.contains(next.getObject()));
      PatternGroup.Step step =
          forwards
              ? new PatternGroup.Step(
                  subject, next.getPredicate(), Direction.OUTGOING, next.getObject())
              : new PatternGroup.Step(
                  next.getObject(), next.getPredicate(), Direction.INCOMING, subject);
      steps.add(step);
      placed.addAll(step.terms());
    }
    return new PatternGroup(
        steps, optionals.stream().map(optional -> group(optional, placed)).toList());
  }

  private void collect(Element element, List<Triple> triples, List<Element> optionals) {
    if (element instanceof ElementGroup group) {
      group.getElements().forEach(part -> collect(part, triples, optionals));
    } else if (element instanceof ElementOptional optional) {
      optionals.add(optional.getOptionalElement());
    } else if (element instanceof ElementPathBlock block) {
      for (TriplePath triple : block.getPattern()) {
        if (triple.isTriple()) {
          add(triple.asTriple(), triples);
        } else {
          follow(triple.getSubject(), triple.getPath(), triple.getObject(), triples);
        }
      }
    } else {
      throw unsupported(element.toString());
    }
  }

  private void follow(Node from, Path path, Node to, List<Triple> triples) {
    if (path instanceof P_Link link) {
      add(Triple.create(from, link.getNode(), to), triples);
    } else if (path instanceof P_Inverse inverse) {
      follow(to, inverse.getSubPath(), from, triples);
    } else if (path instanceof P_Seq sequence) {
      Var between = Var.alloc(ARQConstants.allocVarAnonMarker + "between" + tripleCount++);
      follow(from, sequence.getLeft(), between, triples);
      follow(between, sequence.getRight(), to, triples);
    } else {
      throw unsupported(path.toString());
    }
  }

  private void add(Triple triple, List<Triple> triples) {
    if (++tripleCount > MOST_TRIPLES) {
      throw fault("it has more than " + MOST_TRIPLES + " triples. Use a query instead.");
    }
    triples.add(triple);
  }

  private UnflatException unsupported(String what) {
    return fault(
        "a pattern holds only triples, ^property, a/b and OPTIONAL, not "
            + Wording.quote(what)
            + ". Use a query for that.");
  }

  private UnflatException unconnected(Triple triple) {
    return fault(
        Wording.quote(FmtUtils.stringForTriple(triple))
            + " is not connected to the first subject. Join it through a variable, and put what"
            + " depends on an OPTIONAL inside that OPTIONAL.");
  }

  private UnflatException fault(String cause) {
    return new UnflatException(name + ": " + cause);
  }
}
