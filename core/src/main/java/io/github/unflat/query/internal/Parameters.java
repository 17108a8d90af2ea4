package io.github.unflat.query.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;

/** Binds variables to terms, by a VALUES clause at the start of each group that mentions them. */
public final class Parameters {
  private Parameters() {}

  /** The query's text with the clauses added. Its line numbers stay as they were. */
  public static String bind(QueryText text, Map<Var, Node> values) {
    SortedMap<Integer, Set<Var>> wanted = new TreeMap<>();
    Deque<Integer> groups = new ArrayDeque<>();
    // Mentioned in a SELECT clause, and waiting for its WHERE.
    Set<Var> pending = new LinkedHashSet<>();
    int lastClosed = -1;
    for (int index = 0; index < text.size(); index++) {
      Token token = text.get(index);
      if (token.is("SELECT") && !QueryParser.opensAggregate(text, index - 1)) {
        lastClosed = -1;
      } else if (token.is("{") && !QueryParser.opensAggregate(text, index)) {
        groups.push(index);
        if (!text.get(index - 1).is("EXISTS")
            && !text.get(index + 1).is("SELECT")
            && !pending.isEmpty()) {
          wanted.computeIfAbsent(index, open -> new LinkedHashSet<>()).addAll(pending);
          pending.clear();
        }
      } else if (token.is("}") && !groups.isEmpty() && text.closing(groups.element()) == index) {
        lastClosed = groups.pop();
      } else if (token.kind() == Token.Kind.VARIABLE
          && values.containsKey(Var.alloc(token.name()))) {
        Var variable = Var.alloc(token.name());
        if (text.get(index - 1).is("AS")) {
          throw text.fault(
              token.start(),
              variable + " is a parameter, so the query cannot assign it. Rename one of them.");
        }
        boolean inPattern = !groups.isEmpty() && !text.get(groups.element() + 1).is("SELECT");
        int group = inPattern ? groups.element() : lastClosed;
        (group < 0 ? pending : wanted.computeIfAbsent(group, open -> new LinkedHashSet<>()))
            .add(variable);
      }
    }
    StringBuilder bound = new StringBuilder(text.text());
    for (int open : Lists.reverse(List.copyOf(wanted.keySet()))) {
      if (!text.get(open + 1).is("SELECT")) {
        String clauses =
            wanted.getOrDefault(open, Set.of()).stream()
                .map(
                    variable ->
                        " VALUES "
                            + variable
                            + " { "
                            + write(requireNonNull(values.get(variable)))
                            + " }")
                .collect(joining());
        bound.insert(text.get(open).end(), clauses);
      }
    }
    return bound.toString();
  }

  /** Whether an IRI can stand between angle brackets without changing the query around it. */
  public static boolean isWritable(String iri) {
    return iri.chars().noneMatch(c -> c <= ' ' || "<>\"{}|^`\\".indexOf(c) >= 0);
  }

  private static String write(Node term) {
    boolean writable =
        term.isURI()
            ? isWritable(term.getURI())
            : term.isLiteral()
                && isWritable(term.getLiteralDatatypeURI())
                && term.getLiteralLanguage().matches("[a-zA-Z0-9-]*");
    if (!writable) {
      throw new UsageException(
          "a parameter must be a valid IRI or a literal, not "
              + Wording.quote(term.toString())
              + ".");
    }
    return NodeFmtLib.strNT(term);
  }
}
