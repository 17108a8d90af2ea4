package io.github.unflat.diff;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Change;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Cell;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/**
 * What changed between two results of one query. Rows are matched by their outer key, and each list
 * of a key is compared alone, so the flat rows of a large product are never built.
 *
 * <pre>{@code
 * Changes changes = Changes.between(Input.of(lastRelease, query), Input.of(today, query));
 * Renderers.named("md").render(changes.document(), out);
 * }</pre>
 *
 * <p>All blank nodes count as one value. If the later result lacks rows, nothing counts as removed;
 * if the earlier one does, nothing counts as added. A note of the kind partial then says so.
 */
public final class Changes {
  private final NestedTable table;
  private final Multiset<Change> counts = EnumMultiset.create(Change.class);

  private Changes(Side before, Side after) {
    List<Var> variables = after.table().schema().variables();
    checkColumns(before.table(), variables);
    Var key = after.key();
    List<Listing> earlier = before.table().rows().isEmpty() ? List.of() : before.keyedBy(key);
    List<Listing> later = after.keyedBy(key);
    Set<Change> wanted = EnumSet.allOf(Change.class);
    before.cut().ifPresent(reason -> wanted.remove(Change.ADDED));
    after.cut().ifPresent(reason -> wanted.remove(Change.REMOVED));
    KeyedLevel level =
        new KeyedLevel(key, variables, Stream.concat(later.stream(), earlier.stream()).toList());
    Schema schema = level.schemas().get(0);
    List<Row> rows = new ArrayList<>(level.compare(earlier, later, wanted).get(0));
    rows.sort(Comparator.comparing(row -> Level.change(schema, row)));
    rows.forEach(row -> counts.add(Level.change(schema, row)));
    counts.add(Change.NONE, level.shared(earlier, later) - changed());
    NestedTable bare = new NestedTable(schema, new Cell.Table(rows, 0), Origin.unknown());
    table = bare.withOrigin(ChangeOrigin.of(bare, before, after));
  }

  /**
   * Compares two results, whose outer key is the later one's first column. The earlier source may
   * be closed afterwards.
   *
   * @throws UnflatException if the two have different columns
   */
  public static Changes between(Input before, Input after) {
    return between(before, after, List.of());
  }

  /** The same, with these variables as keys first. */
  public static Changes between(Input before, Input after, List<String> order) {
    Side later = new Side(after, order);
    return new Changes(new Side(before, order), later);
  }

  private static void checkColumns(NestedTable before, List<Var> variables) {
    List<Var> earlier = before.schema().variables();
    // Some formats keep no columns of an empty result.
    if (!(earlier.isEmpty() && before.rows().isEmpty())
        && !Set.copyOf(earlier).equals(Set.copyOf(variables))) {
      throw new UnflatException(
          "the earlier result has the columns %s, and today's has %s. Compare results of one query, saved with -f json."
              .formatted(Wording.list(earlier), Wording.list(variables)));
    }
  }

  /**
   * The keys that differ: first the added, then the removed, then the changed. At each level a
   * column {@code change} holds {@code added}, {@code removed} or {@code changed}, and every other
   * column is a list. A variable that is itself called {@code change} becomes {@code change_}.
   */
  public NestedTable table() {
    return table;
  }

  /** How many keys only the later result has. */
  public int added() {
    return counts.count(Change.ADDED);
  }

  /** How many keys only the earlier result has. */
  public int removed() {
    return counts.count(Change.REMOVED);
  }

  /** How many keys both have, with different rows. */
  public int changed() {
    return counts.count(Change.CHANGED);
  }

  /** How many keys both have, with the same rows. */
  public int same() {
    return counts.count(Change.NONE);
  }

  /** A summary, and then the table for people, in which each value has its sign. */
  public Document document() {
    return ChangeDocument.of(this, table);
  }
}
