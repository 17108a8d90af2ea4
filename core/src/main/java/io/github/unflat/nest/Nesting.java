package io.github.unflat.nest;

import static com.google.common.base.Preconditions.checkArgument;

import io.github.unflat.UsageException;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.table.Schema;
import java.util.List;
import java.util.function.Consumer;

/**
 * How rows are nested. Immutable.
 *
 * <pre>{@code
 * NestedTable table = Nesting.of(rows);
 * NestedTable byActor = Nesting.automatic().order(List.of("a")).limit(10).apply(rows);
 * }</pre>
 *
 * <p>The flattening of the table is exactly the set of distinct rows. The one exception is a result
 * cut by its query's LIMIT or OFFSET, where branches that are provably independent stay side by
 * side. Rows keep their order of first appearance at every level.
 */
public final class Nesting {
  private static final Nesting AUTOMATIC = new Nesting(new Settings());

  private final Settings settings;

  private Nesting(Settings settings) {
    this.settings = settings;
  }

  /** Nests rows automatically. */
  public static NestedTable of(Rows rows) {
    return AUTOMATIC.apply(rows);
  }

  /** Keys in SELECT order, every split verified, and no limits. */
  public static Nesting automatic() {
    return AUTOMATIC;
  }

  /** Takes these variables as keys first. */
  public Nesting order(List<String> first) {
    return with(copy -> copy.order = List.copyOf(first));
  }

  /** Searches for the order of keys that gives the fewest cells. */
  public Nesting fewestCells() {
    return with(copy -> copy.fewestCells = true);
  }

  /** Forces a schema. Nesting then fails, with a counter-example, if it would break the law. */
  public Nesting schema(Schema schema) {
    return with(copy -> copy.schema = schema);
  }

  /**
   * Whether to run the unverified algorithms of the paper instead. They can invent rows, which a
   * note then counts.
   */
  public Nesting published(boolean unverified) {
    return with(copy -> copy.published = unverified);
  }

  /** Keeps only the first outer rows, each complete. */
  public Nesting limit(int rows) {
    checkArgument(rows >= 0, "A limit cannot be negative.");
    return with(copy -> copy.limit = rows);
  }

  /** Keeps only the first rows of each inner table, and counts the others. */
  public Nesting limitEach(int rows) {
    if (rows < 1) {
      throw new UsageException(
          "--limit-each must be at least 1: an empty list would read as having no values.");
    }
    return with(copy -> copy.limitEach = rows);
  }

  /**
   * Whether the query's own LIMIT and OFFSET count outer rows, each complete, and not flat rows.
   * The query is then evaluated without them, so it needs a source.
   */
  public Nesting limitThings(boolean outerRows) {
    return with(copy -> copy.limitThings = outerRows);
  }

  /** Whether independent branches of a query may be evaluated apart. They are by default. */
  public Nesting factorise(boolean allowed) {
    return factorising(allowed ? Factorising.WHERE_IT_PAYS : Factorising.NEVER);
  }

  /** When independent branches of a query are evaluated apart. By default, where that pays. */
  public Nesting factorising(Factorising when) {
    return with(copy -> copy.factorising = when);
  }

  /**
   * Nests rows that are already there. Saved nested rows keep their schema, unless an order or a
   * schema was set.
   *
   * @throws io.github.unflat.UnflatException if a variable that was named is not a column, or a
   *     forced schema would invent or lose a row
   */
  public NestedTable apply(Rows rows) {
    return Answers.of(rows).nest(this);
  }

  /** Evaluates a query and nests its answers. Where it can, it never builds the flat rows. */
  public NestedTable apply(Source source, SelectQuery query) {
    return Answers.of(source, query).nest(this);
  }

  Settings settings() {
    return settings;
  }

  private Nesting with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Nesting(copy);
  }
}
