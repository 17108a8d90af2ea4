package io.github.unflat.nest;

import com.google.common.base.Splitter;
import io.github.unflat.internal.Variables;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Trimming;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The choices behind a {@link Nesting}, which changes them only on a fresh copy. */
final class Settings {
  static final int UNLIMITED = Trimming.UNLIMITED;

  List<String> order = List.of();
  boolean fewestCells;
  @Nullable Schema schema;
  boolean published;
  boolean limitThings;
  int limit = UNLIMITED;
  int limitEach = UNLIMITED;
  Factorising factorising = Factorising.WHERE_IT_PAYS;

  Settings copy() {
    Settings copy = new Settings();
    copy.order = order;
    copy.fewestCells = fewestCells;
    copy.schema = schema;
    copy.published = published;
    copy.limitThings = limitThings;
    copy.limit = limit;
    copy.limitEach = limitEach;
    copy.factorising = factorising;
    return copy;
  }

  /** Whether the user has asked for another nesting than the one that the rows came with. */
  boolean rearranges() {
    return !order.isEmpty() || fewestCells || schema != null || published;
  }

  /** The variables with those of the order, or else of VIEW BY, first. */
  List<Var> arrange(List<Var> variables, Optional<SelectQuery> query) {
    Set<Var> arranged = new LinkedHashSet<>();
    for (String name : order) {
      // Spaces belong to a heading such as "birth year", or else stand between names.
      boolean whole = variables.contains(Var.alloc(Variables.legal(name)));
      (whole ? List.of(name) : Splitter.on(' ').omitEmptyStrings().split(name))
          .forEach(word -> arranged.add(Variables.named(word, variables)));
    }
    query
        .flatMap(SelectQuery::viewBy)
        .ifPresent(key -> arranged.add(Variables.named(key.getVarName(), variables)));
    arranged.addAll(variables);
    return List.copyOf(arranged);
  }
}
