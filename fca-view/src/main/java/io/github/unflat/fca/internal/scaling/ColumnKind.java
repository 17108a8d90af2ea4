package io.github.unflat.fca.internal.scaling;

import static java.util.stream.Collectors.toSet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;

/** What a column's values do to a lattice if each of them is an attribute. */
public enum ColumnKind {
  /** Objects share them, and so form groups. */
  GROUPING,
  /** They are numbers or dates of which few are shared, though ranges of them would be. */
  MEASURE,
  /** They only tell the objects apart. */
  IDENTIFIER;

  private static final int FEWEST_TO_JUDGE = 5;
  private static final int MOST_NUMBERS = 100;
  private static final Pattern NAME_OF_A_CODE =
      Pattern.compile("(?i:(.*_)?(id|code|key|isbn))|.*[a-z](Id|ID|Code|Key)");

  /** Judges a column by the objects that have each of its values. */
  public static ColumnKind of(Var column, Map<Node, IntArrayList> holders) {
    IntOpenHashSet objects = new IntOpenHashSet();
    long crosses = 0;
    for (IntArrayList some : holders.values()) {
      objects.addAll(some);
      crosses += new IntOpenHashSet(some).size();
    }
    double different = (double) holders.size() / crosses;
    if (objects.size() < FEWEST_TO_JUDGE || (different < 0.7 && holders.size() <= MOST_NUMBERS)) {
      return GROUPING;
    }
    List<Magnitude> numbers =
        holders.keySet().stream().flatMap(term -> Magnitude.of(term).stream()).toList();
    if (numbers.size() < 0.9 * holders.size() || isCode(column, numbers)) {
      return different >= 0.95 ? IDENTIFIER : GROUPING;
    }
    return MEASURE;
  }

  /** Serial numbers and postcodes have no ranges that mean anything. */
  private static boolean isCode(Var column, List<Magnitude> numbers) {
    Set<String> texts = numbers.stream().map(Magnitude::text).collect(toSet());
    return NAME_OF_A_CODE.matcher(column.getVarName()).matches()
        || numbers.stream().anyMatch(one -> !one.isMoment() && one.text().matches("0\\d+"))
        || IntStream.range(1, texts.size()).mapToObj(Integer::toString).allMatch(texts::contains);
  }
}
