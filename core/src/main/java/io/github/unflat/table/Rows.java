package io.github.unflat.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Capacity;
import io.github.unflat.internal.Partition;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ResultSet;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.jspecify.annotations.Nullable;

/**
 * One flat result: immutable, and held as a column of ints for each variable, over a dictionary of
 * terms. Terms are equal as RDF terms, so {@code 1} and {@code 01} have different ids.
 *
 * <p>The result of table aggregates, and nested JSON, keep their {@link #nesting}; their rows are
 * its flattening, made when first read.
 */
public final class Rows {
  /** The id of an unbound cell. Terms have the ids from 1 to {@link #termCount}. */
  public static final int UNBOUND = 0;

  private record Data(int size, int[][] columns, List<Node> terms) {}

  private final List<Var> variables;
  private final Supplier<Data> data;
  private final Origin origin;
  private final @Nullable NestedTable nesting;

  private Rows(
      List<Var> variables, Supplier<Data> data, Origin origin, @Nullable NestedTable nesting) {
    this.variables = variables;
    this.data = data;
    this.origin = origin;
    this.nesting = nesting;
  }

  /** Reads all of a Jena result. */
  public static Rows of(ResultSet results) {
    return of(RowSet.adapt(results));
  }

  /** Reads all of a Jena result. */
  public static Rows of(RowSet results) {
    Builder rows = builder(results.getResultVars());
    results.forEachRemaining(rows::add);
    return rows.build(Origin.unknown());
  }

  /** Starts rows with these columns. */
  public static Builder builder(List<Var> variables) {
    return new Builder(variables);
  }

  static Rows standingFor(NestedTable table) {
    List<Var> variables = Flattening.variables(table.schema());
    Supplier<Data> data =
        Suppliers.memoize(
            () -> {
              Capacity.check(table.flatRowCount(), variables.size());
              return Flattening.of(table, Integer.MAX_VALUE).data.get();
            });
    return new Rows(variables, data, table.origin(), table);
  }

  public List<Var> variables() {
    return variables;
  }

  /**
   * The index of a variable, named with or without its question mark.
   *
   * @throws UnflatException with the nearest name, if there is no such column
   */
  public int column(String name) {
    return variables.indexOf(Variables.named(name, variables));
  }

  /** The number of rows, duplicates included. */
  public int size() {
    return data.get().size();
  }

  /** The term in a cell, or null if it is unbound. */
  public @Nullable Node get(int row, int column) {
    int id = id(row, column);
    return id == UNBOUND ? null : term(id);
  }

  /** The id of the term in a cell, or {@link #UNBOUND}. */
  public int id(int row, int column) {
    return data.get().columns()[column][row];
  }

  /** A copy of the ids of one column. */
  public int[] ids(int column) {
    return data.get().columns()[column].clone();
  }

  /** A view of the rows, each made when it is read. */
  public List<Row> asList() {
    return Lists.transform(
        ContiguousSet.closedOpen(0, size()).asList(),
        row -> {
          Cell[] cells = new Cell[variables.size()];
          Arrays.setAll(cells, column -> Cell.of(get(row, column)));
          return new Row(List.of(cells));
        });
  }

  /**
   * The term that an id stands for. Ids run from 1 to {@link #termCount}; {@link #UNBOUND} has no
   * term.
   */
  public Node term(int id) {
    return data.get().terms().get(id - 1);
  }

  /** How many ids there are. Rows that were cut from others may not use them all. */
  public int termCount() {
    return data.get().terms().size();
  }

  public Origin origin() {
    return origin;
  }

  /** The same rows with another query, labels and notes. Nothing is copied. */
  public Rows withOrigin(Origin other) {
    return new Rows(variables, data, other, nesting);
  }

  /** The nested table that these rows are the flattening of, if they came as one. */
  public Optional<NestedTable> nesting() {
    return Optional.ofNullable(nesting).map(table -> table.withOrigin(origin));
  }

  /** Each row once, in order of first appearance. */
  public Rows distinct() {
    Data all = data.get();
    int[] kept = Partition.of(all.size(), Arrays.asList(all.columns())).firstRows();
    Data distinct =
        new Data(
            kept.length,
            Arrays.stream(all.columns())
                .map(ids -> Partition.pick(ids, kept))
                .toArray(int[][]::new),
            all.terms());
    return new Rows(variables, () -> distinct, origin, null);
  }

  /** The number of cells that hold a term. */
  public long cellCount() {
    return Arrays.stream(data.get().columns())
        .flatMapToInt(Arrays::stream)
        .filter(id -> id != UNBOUND)
        .count();
  }

  /** The first rows. Of a nested table, no more than those are made. */
  public Rows head(int count) {
    if (nesting != null) {
      return Flattening.of(nesting, count).withOrigin(origin);
    }
    Data all = data.get();
    int size = Math.min(count, all.size());
    Data first =
        new Data(
            size,
            Arrays.stream(all.columns()).map(ids -> Arrays.copyOf(ids, size)).toArray(int[][]::new),
            all.terms());
    return new Rows(variables, () -> first, origin, null);
  }

  @Override
  public String toString() {
    return nesting != null
        ? nesting.toString()
        : variables + " (" + Wording.count(size(), "row") + ")";
  }

  /** Collects rows. It reports {@link Progress}, and so can be cancelled. */
  public static final class Builder {
    private static final int PROGRESS_STEP = 1 << 12;
    private static final int LARGEST_BLOCK = 1 << 14;

    private final List<Var> variables;
    private final TermDictionary terms = new TermDictionary();
    // Blocks of columns, so that growing copies nothing. All but the last are full.
    private final List<int[][]> blocks = new ArrayList<>();
    private int[][] columns;
    private int filled;
    private final int[] scratch;
    private int capacity = 16;
    private int size;

    private Builder(List<Var> variables) {
      Capacity.checkColumns(variables.size());
      checkArgument(
          Set.copyOf(variables).size() == variables.size(),
          "Two columns have the same name: %s",
          variables);
      this.variables = List.copyOf(variables);
      this.columns = new int[variables.size()][capacity];
      blocks.add(columns);
      this.scratch = new int[variables.size()];
    }

    /** The id of a term, which is added to the dictionary if it is new. */
    public int id(@Nullable Node term) {
      return term == null ? UNBOUND : terms.id(term);
    }

    /** Adds a row of ids that {@link #id} gave. */
    public Builder add(int[] row) {
      if (filled == capacity) {
        capacity = Math.min(2 * capacity, LARGEST_BLOCK);
        columns = new int[variables.size()][capacity];
        blocks.add(columns);
        filled = 0;
      }
      for (int column = 0; column < columns.length; column++) {
        columns[column][filled] = row[column];
      }
      filled++;
      if (++size % PROGRESS_STEP == 0) {
        Progress.report("rows read", size);
      }
      return this;
    }

    /** Adds a row of terms, one for each variable, with null for unbound. */
    public Builder add(List<? extends @Nullable Node> row) {
      Arrays.setAll(scratch, column -> id(row.get(column)));
      return add(scratch);
    }

    /** Adds a solution of Jena's. Variables that are no column are ignored. */
    public Builder add(Binding solution) {
      Arrays.setAll(scratch, column -> id(solution.get(variables.get(column))));
      return add(scratch);
    }

    /** The rows added so far. */
    public int size() {
      return size;
    }

    /** The rows added so far, with what readers must know of them. */
    public Rows build(Origin origin) {
      int[][] whole = new int[variables.size()][size];
      for (int column = 0; column < whole.length; column++) {
        int at = 0;
        for (int[][] block : blocks) {
          int length = Math.min(block[column].length, size - at);
          System.arraycopy(block[column], 0, whole[column], at, length);
          at += length;
        }
      }
      Data built = new Data(size, whole, terms.terms());
      return new Rows(variables, () -> built, origin, null);
    }
  }
}
