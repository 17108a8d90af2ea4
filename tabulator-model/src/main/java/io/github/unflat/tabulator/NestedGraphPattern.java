package io.github.unflat.tabulator;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import io.github.unflat.UnflatException;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * A nested graph with variables, some of whose edges are optional: a query by example. Immutable. A
 * blank node is a variable that is not reported. A variable that occurs twice closes a cycle.
 *
 * <pre>{@code
 * NestedGraphPattern pattern =
 *     NestedGraphPattern.of(Var.alloc("person"))
 *         .edge(knows, OUTGOING, of(Var.alloc("friend")).edge(name, OUTGOING, of(timsName)))
 *         .optional(mailbox, OUTGOING, of(Var.alloc("mailbox")));
 * Rows table = source.select(SelectQuery.of(pattern.toQuery(prefixes)));
 * }</pre>
 */
public final class NestedGraphPattern {
  private final Node root;
  private final PatternGroup body;

  NestedGraphPattern(Node root, PatternGroup body) {
    this.root = root;
    this.body = body;
  }

  /** A pattern without edges: a variable, a blank node, or the term that must stand there. */
  public static NestedGraphPattern of(Node root) {
    return new NestedGraphPattern(variableFor(root), PatternGroup.EMPTY);
  }

  /**
   * Reads a SPARQL group pattern of triples, {@code ^property}, {@code a/b} and OPTIONAL, with or
   * without its braces. Its first subject is the root.
   *
   * @param prefixes those that it may use, beside the well-known ones
   * @throws UnflatException if it holds anything else, or a part is not connected to the root
   */
  public static NestedGraphPattern parse(String text, Map<String, String> prefixes) {
    return PatternParser.parse(text, "pattern", prefixes);
  }

  private static Node variableFor(Node term) {
    return term.isBlank()
        ? Var.alloc(ARQConstants.allocVarAnonMarker + term.getBlankNodeLabel())
        : term.isVariable() ? Var.alloc(term) : term;
  }

  /** With one more edge that must match. The property is an IRI or a variable. */
  public NestedGraphPattern edge(Node property, Direction direction, NestedGraphPattern value) {
    return edge(of(property), direction, value);
  }

  /** With one more edge that must match, whose property has a pattern of its own. */
  public NestedGraphPattern edge(
      NestedGraphPattern property, Direction direction, NestedGraphPattern value) {
    return new NestedGraphPattern(root, body.and(group(property, direction, value)));
  }

  /** With one more edge that may be missing, together with all that is nested in its value. */
  public NestedGraphPattern optional(Node property, Direction direction, NestedGraphPattern value) {
    PatternGroup optional = group(of(property), direction, value);
    return new NestedGraphPattern(root, body.and(new PatternGroup(List.of(), List.of(optional))));
  }

  private PatternGroup group(
      NestedGraphPattern property, Direction direction, NestedGraphPattern value) {
    checkArgument(
        property.root.isURI() || Var.isNamedVar(property.root),
        "A property must be an IRI or a variable, not %s.",
        property.root);
    PatternGroup.Step step = new PatternGroup.Step(root, property.root, direction, value.root);
    return new PatternGroup(List.of(step), List.of()).and(property.body).and(value.body);
  }

  public Node root() {
    return root;
  }

  /** The variables in order of appearance, the root first. Blank nodes are not among them. */
  public List<Var> variables() {
    return allVariables().filter(variable -> variable.isNamedVar()).toList();
  }

  private Stream<Var> allVariables() {
    return Stream.concat(Stream.of(root).filter(Node::isVariable), body.variables())
        .map(Var::alloc)
        .distinct();
  }

  /** A SELECT DISTINCT of the {@link #variables}. Only the prefixes that it uses are declared. */
  public Query toQuery(Map<String, String> prefixes) {
    Query query = new Query();
    query.setQuerySelectType();
    query.setDistinct(true);
    // SPARQL lets no blank node span two groups, so each becomes a variable.
    NestedGraphPattern named = withoutBlankNodes();
    query.setQueryPattern(named.body.asElement());
    variables().forEach(query::addResultVar);
    query.setQueryResultStar(variables().isEmpty());
    String text = query.toString();
    prefixes.forEach(
        (prefix, namespace) -> {
          if (text.contains("<" + namespace)) {
            query.setPrefix(prefix, namespace);
          }
        });
    return query;
  }

  /** The same pattern with a new variable for each blank node. */
  NestedGraphPattern withoutBlankNodes() {
    List<Var> taken = new ArrayList<>(variables());
    Map<Node, Node> names = new HashMap<>();
    for (Var blank : allVariables().filter(variable -> !variable.isNamedVar()).toList()) {
      taken.add(Patterns.fresh("some", taken));
      names.put(blank, Iterables.getLast(taken));
    }
    UnaryOperator<Node> rename = term -> names.getOrDefault(term, term);
    return new NestedGraphPattern(rename.apply(root), renamed(body, rename));
  }

  private static PatternGroup renamed(PatternGroup group, UnaryOperator<Node> rename) {
    return new PatternGroup(
        group.steps().stream()
            .map(
                step ->
                    new PatternGroup.Step(
                        rename.apply(step.from()),
                        step.property(),
                        step.direction(),
                        rename.apply(step.to())))
            .toList(),
        group.optionals().stream().map(optional -> renamed(optional, rename)).toList());
  }

  PatternGroup body() {
    return body;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NestedGraphPattern pattern
        && root.equals(pattern.root)
        && body.equals(pattern.body);
  }

  @Override
  public int hashCode() {
    return Objects.hash(root, body);
  }

  /** The pattern as a SPARQL group. */
  @Override
  public String toString() {
    return withoutBlankNodes().body.asElement().toString();
  }
}
