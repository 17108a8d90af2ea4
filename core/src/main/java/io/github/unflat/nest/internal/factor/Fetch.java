package io.github.unflat.nest.internal.factor;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Row;
import io.github.unflat.table.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.sparql.core.Var;

/** Gets the solutions of the branches of a plan from a source. */
interface Fetch {
  /**
   * A branch's solutions under some keys: for each tuple of the keys above, each tuple of its
   * columns, with the number of times that it occurs.
   */
  Map<List<Cell>, Multiset<List<Cell>>> solutions(Branch branch, Set<List<Cell>> keys);

  /** The cells of some variables in a row; unbound for those that the rows lack. */
  static Function<Row, List<Cell>> projection(Rows rows, List<Var> variables) {
    int[] columns = variables.stream().mapToInt(rows.variables()::indexOf).toArray();
    return row -> {
      Cell[] cells = new Cell[columns.length];
      Arrays.setAll(cells, i -> columns[i] < 0 ? Cell.UNBOUND : row.cells().get(columns[i]));
      return List.of(cells);
    };
  }

  /** Sorts rows into the shape that {@link #solutions} returns. */
  static Map<List<Cell>, Multiset<List<Cell>>> group(Rows rows, Iterable<Row> some, Branch branch) {
    Function<Row, List<Cell>> above = projection(rows, branch.above());
    Function<Row, List<Cell>> own = projection(rows, branch.columns());
    Map<List<Cell>, Multiset<List<Cell>>> groups = new HashMap<>();
    some.forEach(
        row ->
            groups
                .computeIfAbsent(above.apply(row), keys -> LinkedHashMultiset.create(2))
                .add(own.apply(row)));
    return groups;
  }
}
