package io.github.unflat.builder.internal.model;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The pattern of a question: clauses in the order of their steps. The first has the root column.
 */
public record GraphPattern(List<Clause> clauses) {
  public static final GraphPattern EMPTY = new GraphPattern(List.of());

  public GraphPattern {
    clauses = List.copyOf(clauses);
  }

  public boolean isEmpty() {
    return clauses.isEmpty();
  }

  public String root() {
    return clauses.get(0).subject();
  }

  /** All columns, the hidden ones too. */
  public List<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    for (Clause clause : clauses) {
      columns.add(clause.subject());
      if (clause.kind().makesColumn()) {
        columns.add(clause.object());
      }
    }
    return List.copyOf(columns);
  }

  public List<String> visibleColumns() {
    return columns().stream().filter(column -> !isHidden(column)).toList();
  }

  public boolean isHidden(String column) {
    return scopeOf(column).stream().anyMatch(block -> block.mode() == PatternBlock.Mode.NOT);
  }

  /** The clauses that lead to a column: none for the root, several if a union shares it. */
  public List<Clause> makers(String column) {
    return clauses.stream().filter(clause -> clause.makes(column)).toList();
  }

  /** The blocks within which a column always has a value. */
  public List<PatternBlock> scopeOf(String column) {
    List<Clause> makers = makers(column);
    if (makers.isEmpty()) {
      return List.of();
    }
    List<PatternBlock> scope = makers.get(0).scope();
    return makers.size() == 1 ? scope : scope.subList(0, scope.size() - 1);
  }

  /** Whether the clause opens its innermost block, as its step's keyword said. */
  public boolean isHead(Clause clause) {
    return clause.scope().size() > scopeOf(clause.subject()).size();
  }

  public int nextBlockId() {
    return clauses.stream()
            .flatMap(one -> one.scope().stream())
            .mapToInt(PatternBlock::id)
            .max()
            .orElse(0)
        + 1;
  }

  public GraphPattern with(Clause clause) {
    return new GraphPattern(ImmutableList.<Clause>builder().addAll(clauses).add(clause).build());
  }

  public GraphPattern map(UnaryOperator<Clause> change) {
    return new GraphPattern(clauses.stream().map(change).toList());
  }

  /** The clause, and those about the columns that only it leads to. */
  public Set<Clause> subtree(Clause top) {
    Set<Clause> subtree = new HashSet<>(Set.of(top));
    for (Clause clause : clauses) {
      List<Clause> makers = makers(clause.subject());
      if (!makers.isEmpty() && subtree.containsAll(makers)) {
        subtree.add(clause);
      }
    }
    return subtree;
  }

  /** Without a clause and all that hangs on it. A union left with one branch is one no longer. */
  public GraphPattern without(Clause clause) {
    Set<Clause> gone = subtree(clause);
    List<Clause> kept = new ArrayList<>(clauses);
    kept.removeAll(gone);
    List<String> columns = new GraphPattern(kept).columns();
    kept.removeIf(other -> other.kind() == Clause.Kind.SAME && !columns.contains(other.object()));
    Set<PatternBlock> blocks =
        kept.stream().flatMap(one -> one.scope().stream()).collect(Collectors.toSet());
    Predicate<PatternBlock> stays =
        block ->
            block.mode() != PatternBlock.Mode.OR
                || blocks.stream().filter(other -> other.id() == block.id()).count() > 1;
    return new GraphPattern(
        kept.stream()
            .map(one -> one.in(one.scope().stream().filter(stays).toList()))
            .distinct()
            .toList());
  }

  /** The pattern in which these blocks must match, so that their columns show their values. */
  public GraphPattern assuming(List<PatternBlock> blocks) {
    Predicate<PatternBlock> isRival =
        block -> blocks.stream().anyMatch(one -> one.id() == block.id() && !one.equals(block));
    return new GraphPattern(
        clauses.stream()
            .filter(clause -> clause.scope().stream().noneMatch(isRival))
            .map(
                clause ->
                    clause.in(
                        clause.scope().stream().filter(one -> !blocks.contains(one)).toList()))
            .toList());
  }

  /** Whether some clause gives the root its values. */
  public boolean bindsRoot() {
    return clauses.stream()
        .anyMatch(
            clause ->
                clause.subject().equals(root())
                    && clause.scope().stream()
                        .allMatch(block -> block.mode() == PatternBlock.Mode.OR));
  }

  /** How many blocks of a {@code same} clause already hold both its columns. */
  public int depthOfBoth(Clause same) {
    return Math.min(scopeOf(same.subject()).size(), scopeOf(same.object()).size());
  }

  void check() {
    StepRefusal.unless(
        isEmpty() || bindsRoot(),
        "the first column would be left with only optional and negated parts.");
    for (Clause clause : clauses) {
      if (clause.kind() == Clause.Kind.SAME
          && !canSee(clause.scope(), clause.object(), depthOfBoth(clause))) {
        throw new StepRefusal(
            "%s cannot be compared with %s, which is inside another optional, not or or."
                .formatted(clause.subject(), clause.object()));
      }
    }
  }

  /** Whether a condition within these blocks can read a column. */
  boolean canSee(List<PatternBlock> scope, String column) {
    return columns().contains(column) && canSee(scope, column, scopeOf(column).size());
  }

  /** SPARQL shows outer variables to one OPTIONAL's filter, and to NOT EXISTS at any depth. */
  private boolean canSee(List<PatternBlock> scope, String column, int depth) {
    String crossed =
        scope.stream().skip(depth).map(block -> block.mode().keyword).collect(joining());
    return PatternBlock.startsWith(scope, scopeOf(column))
        && crossed.matches("(optional )?(not )*(or )*");
  }
}
