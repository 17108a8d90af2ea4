package io.github.unflat.nest.internal;

import com.google.common.primitives.Ints;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/**
 * A relation on its way into a nested table.
 *
 * @param parents for each of its rows, the nested row above that it belongs to
 */
public record Part(Relation relation, int[] parents) {
  /** The rows that pass a test. */
  Part filter(IntPredicate keep) {
    int[] rows = IntStream.range(0, relation.size()).filter(keep).toArray();
    return new Part(relation.pick(rows), Partition.pick(parents, rows));
  }

  /** Those of some variables that it has. */
  List<Var> among(Collection<Var> variables) {
    return variables.stream().filter(relation::has).toList();
  }

  /** Each row once for each distinct value that the other's matching rows have in some columns. */
  Part join(Part other, int parentCount, List<Var> shared, List<Var> added) {
    int size = relation.size();
    List<int[]> keys =
        shared.stream()
            .map(
                variable -> Ints.concat(relation.column(variable), other.relation.column(variable)))
            .toList();
    Partition matches = Partition.refine(Ints.concat(parents, other.parents), parentCount, keys);
    int[] classes = matches.classes();
    Partition values =
        Partition.refine(
            Arrays.copyOfRange(classes, size, classes.length),
            matches.count(),
            other.relation.columns(added));
    long total = IntStream.range(0, size).mapToLong(row -> values.countIn(classes[row])).sum();
    Capacity.check(BigInteger.valueOf(total), relation.columns().size() + added.size());
    int[] own = new int[(int) total];
    int[] others = new int[(int) total];
    int at = 0;
    for (int row = 0; row < size; row++) {
      for (int value = values.starts()[classes[row]];
          value < values.starts()[classes[row] + 1];
          value++) {
        own[at] = row;
        others[at++] = values.firstRows()[value];
      }
    }
    Map<Var, int[]> columns = new LinkedHashMap<>(relation.pick(own).columns());
    added.forEach(
        variable -> columns.put(variable, Partition.pick(other.relation.column(variable), others)));
    return new Part(new Relation(own.length, columns), Partition.pick(parents, own));
  }
}
