package io.github.unflat.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Lists the flat rows that a nested table stands for. */
final class Flattening {
  /** The factors of a row that are still to be chosen, and then those of the rows around it. */
  private record Rest(Level level, Row row, int column, @Nullable Rest outer) {}

  /** A schema with the flat position of each column. */
  private record Level(Schema schema, int[] positions, Map<Integer, Level> inner) {}

  private final Rows.Builder rows;
  private final int[] current;
  private final int limit;
  private int positions;

  private Flattening(List<Var> variables, int limit) {
    this.rows = Rows.builder(variables);
    this.current = new int[variables.size()];
    this.limit = limit;
  }

  /** The first rows of the flattening. */
  static Rows of(NestedTable table, int limit) {
    Flattening flattening = new Flattening(variables(table.schema()), limit);
    Level level = flattening.level(table.schema());
    for (int i = 0; i < table.rows().size() && flattening.rows.size() < limit; i++) {
      flattening.choose(level, table.rows().get(i), null);
    }
    return flattening.rows.build(Origin.unknown());
  }

  static List<Var> variables(Schema schema) {
    Multiset<Var> all = HashMultiset.create(schema.variables());
    List<Var> names = new ArrayList<>();
    name(schema, "", all, names);
    return List.copyOf(names);
  }

  private static void name(Schema schema, String table, Multiset<Var> all, List<Var> names) {
    for (Column column : schema.columns()) {
      if (column instanceof Column.Table inner) {
        name(inner.schema(), inner.name(), all, names);
      } else if (column instanceof Column.Term term) {
        boolean clashes = !table.isEmpty() && all.count(term.variable()) > 1;
        names.add(
            clashes
                ? Patterns.fresh(
                    table + "_" + term.name(), Sets.union(all.elementSet(), Set.copyOf(names)))
                : term.variable());
      }
    }
  }

  private Level level(Schema schema) {
    Level level = new Level(schema, new int[schema.columns().size()], new HashMap<>());
    for (int i = 0; i < schema.columns().size(); i++) {
      if (schema.columns().get(i) instanceof Column.Table table) {
        level.inner().put(i, level(table.schema()));
      } else {
        level.positions()[i] = positions++;
      }
    }
    return level;
  }

  private void choose(Level level, Row row, @Nullable Rest outer) {
    bind(level, row, true);
    finish(new Rest(level, row, 0, outer));
    bind(level, row, false);
  }

  private void bind(Level level, Row row, boolean bound) {
    for (int i = 0; i < row.cells().size(); i++) {
      if (row.cells().get(i) instanceof Cell.Term term) {
        current[level.positions()[i]] = bound ? rows.id(term.node()) : Rows.UNBOUND;
      }
    }
  }

  private void finish(@Nullable Rest pending) {
    for (Rest rest = pending; rest != null; rest = rest.outer()) {
      Row row = rest.row();
      for (int start = rest.column(); start < row.cells().size(); start++) {
        if (!row.table(start).isEmpty()) {
          int end = rest.level().schema().endOfRun(start);
          Rest after = new Rest(rest.level(), row, end, rest.outer());
          for (int i = start; i < end; i++) {
            for (int r = 0; r < row.table(i).size() && rows.size() < limit; r++) {
              choose(requireNonNull(rest.level().inner().get(i)), row.table(i).get(r), after);
            }
          }
          return;
        }
      }
    }
    rows.add(current);
  }
}
