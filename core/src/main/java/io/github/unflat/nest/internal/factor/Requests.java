package io.github.unflat.nest.internal.factor;

import com.google.common.collect.Sets;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.internal.Relation;
import io.github.unflat.query.internal.Conjunction;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.EndpointSource;
import io.github.unflat.table.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementGroup;

/** The queries that one factorised evaluation sends, with their replies in one numbering. */
final class Requests {
  /** What is asked cannot be put together from several replies of an endpoint. */
  static final class NeedsOneRequest extends Unproved {
    private static final long serialVersionUID = 1L;

    NeedsOneRequest(String reason) {
      super(reason);
    }
  }

  /** An endpoint's cap on rows has cut a reply. */
  static final class Capped extends Unproved {
    private static final long serialVersionUID = 1L;

    Capped() {
      super("the endpoint's cap on rows cut the reply for one of the branches");
    }
  }

  private final Source source;
  private final Query original;
  private final Conjunction conjunction;
  private final Dictionary dictionary = new Dictionary();
  private final List<String> sent = new ArrayList<>();
  private boolean hasBlankNodes;

  Requests(Source source, Query original, Conjunction conjunction) {
    this.source = source;
    this.original = original;
    this.conjunction = conjunction;
  }

  /** A query for some columns, with the label service if one of them needs it. */
  Query query(List<Var> columns, List<Element> elements, boolean distinct) {
    ElementGroup pattern = Patterns.group(elements);
    if (!Collections.disjoint(columns, conjunction.labelled().keySet())) {
      conjunction.labelServices().forEach(pattern::addElement);
    }
    Query query =
        Patterns.select(
            columns.isEmpty()
                ? List.of(Patterns.fresh("none", Patterns.mentioned(pattern)))
                : columns,
            pattern,
            original);
    query.setDistinct(distinct);
    return query;
  }

  /** All of a query's rows. Part of a branch is no part of the answer, so a cut reply fails. */
  Relation send(Query query) throws Unproved {
    List<Var> columns = query.getProjectVars();
    if (!(source instanceof EndpointSource endpoint)) {
      return dictionary.encode(source.select(query), columns);
    }
    sent.add(query.toString().strip());
    EndpointSource.Answer answer = endpoint.ask(query.toString(), query.getLimit());
    Rows rows = answer.rows();
    if (answer.isCapped()) {
      throw new Capped();
    } else if (answer.cut().isPresent()) {
      throw new Unproved(answer.cut().get());
    } else if (rows.size() > 0
        && !rows.variables()
            .containsAll(
                Sets.intersection(
                    Set.copyOf(columns), Patterns.certain(query.getQueryPattern())))) {
      throw new Unproved("the endpoint's reply for one of the branches lacked a column");
    }
    // A blank node's label means something only within one reply.
    if (IntStream.rangeClosed(1, rows.termCount()).mapToObj(rows::term).anyMatch(Sample::isBlank)) {
      if (hasBlankNodes) {
        throw new NeedsOneRequest("several branches have blank nodes");
      }
      hasBlankNodes = true;
    }
    return dictionary.encode(rows, columns);
  }

  boolean isLocal() {
    return source.isLocal();
  }

  Dictionary dictionary() {
    return dictionary;
  }

  /** What an endpoint was sent, for those who ask. */
  List<String> explanation() {
    if (sent.isEmpty()) {
      return List.of();
    }
    return List.of(
        (sent.size() == 1
                ? "The endpoint was sent this standard query:\n"
                : "The endpoint was sent "
                    + Wording.count(sent.size(), "standard query")
                    + ": one for the keys, and others for each branch with those keys as VALUES. The first was:\n")
            + sent.get(0));
  }
}
