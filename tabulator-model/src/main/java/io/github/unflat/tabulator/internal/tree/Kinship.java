package io.github.unflat.tabulator.internal.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.github.unflat.Scalar;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Variables;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Patterns;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.Path;
import org.jspecify.annotations.Nullable;

/**
 * The two columns that hold a child and its parent.
 *
 * @param property the one that joins them in the query, if any does
 * @param downward whether that property points from the parent to the child
 */
public record Kinship(Var child, Var parent, @Nullable Node property, boolean downward) {
  private static final Pattern UP =
      Pattern.compile(
          "(has|is|direct)?_?(broader.*|broad(match)?|parent(_?(feature|taxon|organi[sz]ation|class|id))?|super(class|type|property)?|ancestor|father|mother|manager|boss|top_?concept_?of"
              + "|sub.*of|(child|part|member|division|descendant)_?of|located_?in|contained_?in.*|(sf)?within|reports_?to|flows_?into|is_?a|p(279|171|131|361|749|1647|22|25)|bfo_0000050)");
  private static final Pattern DOWN =
      Pattern.compile(
          "(has|is|direct)?_?(narrow.*|child(ren)?(_?(feature|id))?|sub_?(class|type|property|organi[sz]ation|unit|category)?|descendant|part|has_?unit|has_?top_?concept"
              + "|(super.*|parent|father|mother|ancestor|manager)_?of|(sf)?contains(place)?|manages|p(527|150|40|355)|bfo_0000051)");
  private static final int SAMPLE = 10_000;

  /** A result of more columns may be a large product, which a mere question must not build. */
  private static final int MOST_COLUMNS_TO_SAMPLE = 4;

  private static final int MOST_COLUMNS = 40;

  /**
   * The columns that fit best. The property between them decides first, then their names, and then
   * their values: the same things stand in both, and there are more children than parents.
   */
  public static Kinship infer(Rows rows, Optional<Var> child, Optional<Var> parent) {
    if (child.isPresent() && child.equals(parent)) {
      throw new UsageException("--child and --parent name the same column. Name two.");
    }
    Set<Var> columns = new LinkedHashSet<>(withoutLabels(rows.variables()));
    child.ifPresent(columns::add);
    parent.ifPresent(columns::add);
    Map<Var, BitSet> values = Maps.toMap(columns, column -> values(rows, column));
    return pairs(List.copyOf(columns), rows.origin().query()).stream()
        .filter(
            pair ->
                pair.child.equals(child.orElse(pair.child))
                    && pair.parent.equals(parent.orElse(pair.parent)))
        .max(
            Comparator.comparingInt(Kinship::wording)
                .thenComparing(pair -> shared(values, pair) > 0 && pair.property != null)
                .thenComparingInt(pair -> shared(values, pair))
                .thenComparing(pair -> pair.property != null && isResources(values, pair, rows))
                .thenComparing(pair -> isResources(values, pair, rows))
                .thenComparingInt(
                    pair ->
                        -rows.variables().indexOf(pair.child)
                            - rows.variables().indexOf(pair.parent))
                .thenComparingInt(pair -> requireNonNull(values.get(pair.child)).cardinality())
                .thenComparing(pair -> !pair.downward))
        .orElseThrow(
            () ->
                new UnflatException(
                    "a tree needs two columns, of children and of their parents. Select both."));
  }

  /** Whether the query, or else the first rows, show a hierarchy. */
  public static boolean isEvident(Input input) {
    List<Var> columns = withoutLabels(input.variables());
    List<Kinship> pairs = pairs(columns, input.query());
    boolean named = pairs.stream().anyMatch(pair -> pair.wording() > 1);
    if (named
        || pairs.isEmpty()
        || (input.source().isPresent()
            && (columns.size() > MOST_COLUMNS_TO_SAMPLE
                || pairs.stream().allMatch(pair -> pair.property == null)))) {
      return named;
    }
    Rows rows = input.head(SAMPLE);
    Kinship best = infer(rows, Optional.empty(), Optional.empty());
    Hierarchy hierarchy = new Hierarchy(rows, best);
    boolean deep =
        IntStream.range(0, hierarchy.size())
            .anyMatch(node -> hierarchy.hasParent(node) && !hierarchy.children(node).isEmpty());
    // Neighbours and friends are each other's parents.
    return deep
        && hierarchy.terms().stream().noneMatch(term -> Scalar.of(term).isPresent())
        && hierarchy.edges() < 2 * hierarchy.size()
        && new Cycles(hierarchy).groupCount() > hierarchy.size() * 0.8;
  }

  private static List<Var> withoutLabels(List<Var> columns) {
    return columns.stream()
        .filter(column -> Variables.owner(column).filter(columns::contains).isEmpty())
        .limit(MOST_COLUMNS)
        .toList();
  }

  private static List<Kinship> pairs(List<Var> columns, Optional<SelectQuery> query) {
    List<Kinship> pairs = new ArrayList<>();
    query.flatMap(SelectQuery::syntax).map(Query::getQueryPattern).stream()
        .flatMap(pattern -> Patterns.walkDeep(pattern).stream())
        .flatMap(element -> Patterns.triples(element).stream())
        .forEach(
            triple -> {
              if (triple.getSubject() instanceof Var from
                  && triple.getObject() instanceof Var to
                  && !from.equals(to)
                  && columns.contains(from)
                  && columns.contains(to)) {
                joined(from, triple.getPath(), to, pairs);
              }
            });
    for (Var child : columns) {
      columns.stream()
          .filter(parent -> !parent.equals(child))
          .forEach(parent -> pairs.add(new Kinship(child, parent, null, false)));
    }
    return pairs;
  }

  private static void joined(Var from, @Nullable Path path, Var to, List<Kinship> pairs) {
    if (path instanceof P_Path0 link) {
      pairs.add(new Kinship(from, to, link.getNode(), !link.isForward()));
      pairs.add(new Kinship(to, from, link.getNode(), link.isForward()));
    } else if (path instanceof P_Inverse inverse) {
      joined(to, inverse.getSubPath(), from, pairs);
    } else if (path instanceof P_Path1 repeated) {
      joined(from, repeated.getSubPath(), to, pairs);
    } else if (path instanceof P_Alt either) {
      joined(from, either.getLeft(), to, pairs);
      joined(from, either.getRight(), to, pairs);
    }
  }

  /**
   * How much the property and the names of the columns speak for this pair; negative if against.
   */
  private int wording() {
    int way = property == null ? 0 : upward(property.getURI().replaceFirst("(?s).*[/#:]", ""));
    int names = upward(parent.getVarName()) - upward(child.getVarName());
    return 4 * (downward ? -way : way) + names;
  }

  private static int upward(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    return UP.matcher(word).matches() ? 1 : DOWN.matcher(word).matches() ? -1 : 0;
  }

  private static BitSet values(Rows rows, Var column) {
    BitSet ids = new BitSet();
    Arrays.stream(rows.ids(rows.variables().indexOf(column))).forEach(ids::set);
    ids.clear(Rows.UNBOUND);
    return ids;
  }

  private static int shared(Map<Var, BitSet> values, Kinship pair) {
    BitSet both = (BitSet) requireNonNull(values.get(pair.child)).clone();
    both.and(requireNonNull(values.get(pair.parent)));
    return both.cardinality();
  }

  private static boolean isResources(Map<Var, BitSet> values, Kinship pair, Rows rows) {
    return Stream.of(pair.child, pair.parent)
        .allMatch(
            column ->
                requireNonNull(values.get(column)).stream()
                    .limit(1)
                    .noneMatch(id -> rows.term(id).isLiteral()));
  }
}
