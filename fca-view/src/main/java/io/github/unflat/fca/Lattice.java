package io.github.unflat.fca;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.github.unflat.Progress;
import io.github.unflat.fca.internal.search.AddIntent;
import io.github.unflat.fca.internal.search.CloseByOne;
import io.github.unflat.fca.internal.search.ConceptOrder;
import io.github.unflat.fca.internal.search.SortedInts;
import io.github.unflat.fca.internal.search.StabilityCount;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The concepts of a context, or some of them, with the covers that hold among them. Immutable.
 *
 * <pre>{@code
 * Lattice lattice = Lattice.of(context, Search.all().withMinSupport(10));
 * Concept swimmers = lattice.having("swims").orElseThrow();
 * List<Concept> kindsOfSwimmer = swimmers.children();
 * }</pre>
 *
 * <p>Long work reports {@link Progress}, and is cancelled by interrupting its thread.
 */
public final class Lattice {
  /** A suggested minimum support aims at a lattice that people can still walk. */
  private static final int WALKABLE = 5_000;

  private final FormalContext context;
  private final ConceptOrder order;
  private final AtomicReferenceArray<@Nullable Stability> stabilities;

  private Lattice(FormalContext context, ConceptOrder order) {
    this.context = context;
    this.order = order;

    stabilities = new AtomicReferenceArray<>(order.size());
  }

  /**
   * The whole lattice.
   *
   * @throws TooLargeException beyond {@link Search#DEFAULT_LIMIT} concepts
   */
  public static Lattice of(FormalContext context) {
    return of(context, Search.all());
  }

  /**
   * The concepts with at least the search's minimum support: an iceberg lattice.
   *
   * @throws TooLargeException beyond the search's limit
   */
  public static Lattice of(FormalContext context, Search search) {
    Optional<ConceptOrder> order =
        switch (search.algorithm()) {
          case CLOSE_BY_ONE -> CloseByOne.order(context.crosses(), search);
          case ADD_INTENT -> AddIntent.order(context.crosses(), search);
        };
    return new Lattice(context, order.orElseThrow(() -> tooLarge(context, search)));
  }

  private static TooLargeException tooLarge(FormalContext context, Search search) {
    String message = "The lattice has more than " + Wording.count(search.limit(), "concept") + ". ";
    if (search.algorithm() == Search.Algorithm.ADD_INTENT) {
      return new TooLargeException(
          message
              + "AddIntent builds them all, whatever the support. Raise --max-concepts, or use"
              + " --min-support with the default algorithm.");
    }
    Search trial = search.withLimit(Math.min(search.limit(), WALKABLE));
    int tooLow = search.minSupport();
    int enough = context.objects().size();
    int kept = 1;
    while (enough - tooLow > Math.max(1, enough / 16)) {
      int middle = (tooLow + enough) >>> 1;
      int count = CloseByOne.count(context.crosses(), trial.withMinSupport(middle));
      if (count <= trial.limit()) {
        enough = middle;
        kept = count;
      } else {
        tooLow = middle;
      }
    }
    return new TooLargeException(
        message
            + "Try --min-support %s, which keeps %s, or raise --max-concepts."
                .formatted(enough, Wording.count(kept, "concept")));
  }

  public FormalContext context() {
    return context;
  }

  /** By falling support, and so parents before their children; ties by intent. */
  public List<Concept> concepts() {
    return Lists.transform(
        ContiguousSet.closedOpen(0, order.size()).asList(), index -> new Concept(this, index));
  }

  public int size() {
    return order.size();
  }

  /** The number of covers: the lines of the diagram. */
  public long edges() {
    return order.edges();
  }

  /** The concept of all objects, unless it was pruned. */
  public Optional<Concept> top() {
    return conceptOf(SortedInts.upTo(context.objects().size()));
  }

  /** The concept of all attributes, unless it was pruned. */
  public Optional<Concept> bottom() {
    return conceptOf(context.crosses().extentOf(SortedInts.upTo(context.attributes().size())));
  }

  /**
   * The concept of the objects that have all these attributes, unless it was pruned.
   *
   * @throws io.github.unflat.UnflatException if an attribute is unknown
   */
  public Optional<Concept> having(String... attributes) {
    return having(Arrays.stream(attributes).map(context::attribute).toList());
  }

  /** The same, for attributes given by position. */
  public Optional<Concept> having(Collection<Integer> attributes) {
    return conceptOf(Ints.toArray(context.extent(attributes)));
  }

  /** The concept of the objects that both have, unless it was pruned. */
  public Optional<Concept> meet(Concept left, Concept right) {
    return conceptOf(context.crosses().extentOf(SortedInts.union(intentOf(left), intentOf(right))));
  }

  /** The concept of the attributes that both have, unless it was pruned. */
  public Optional<Concept> join(Concept left, Concept right) {
    return conceptOf(
        context.crosses().extentOf(SortedInts.intersection(intentOf(left), intentOf(right))));
  }

  /**
   * The rules that nearly hold: one for each cover whose lower concept has at least one object, and
   * at least this share of the upper one's. They come by falling support, and then confidence.
   *
   * @param minConfidence from 0 to 1
   */
  public List<Rule> rules(double minConfidence) {
    checkArgument(minConfidence >= 0 && minConfidence <= 1, "A confidence lies between 0 and 1.");
    List<Rule> rules = new ArrayList<>();
    for (int lower = 0; lower < size() && order.support(lower) > 0; lower++) {
      if (lower % 4096 == 0) {
        Progress.report("rules", rules.size());
      }
      for (int upper : order.parents(lower)) {
        // A quotient is rounded as the minimum was, so 9 of 10 reaches 0.9.
        if ((double) order.support(lower) / order.support(upper) >= minConfidence) {
          rules.add(new Rule(new Concept(this, upper), new Concept(this, lower), null));
        }
      }
    }
    rules.sort(
        Comparator.comparingInt((Rule rule) -> -rule.support())
            .thenComparingInt(Rule::premiseSupport));
    return Collections.unmodifiableList(rules);
  }

  /** Only the concepts that pass a test. Parents become the covers among those kept. */
  public Lattice filter(Predicate<Concept> test) {
    return keep(concepts().stream().filter(test));
  }

  /** Only the concepts whose stability reaches a minimum, or may, where only bounds are known. */
  public Lattice withMinStability(double minimum) {
    List<Concept> candidates =
        concepts().stream().filter(concept -> stabilityCeiling(concept) >= minimum).toList();
    StabilityCount.measure(candidates);
    return keep(candidates.stream().filter(concept -> concept.stability().high() >= minimum));
  }

  /** Only the most stable concepts, ranked by their lower bounds; ties go to the most supported. */
  public Lattice mostStable(int count) {
    if (count >= size()) {
      return this;
    }
    List<Concept> likeliest =
        concepts().stream()
            .collect(
                Comparators.greatest(count, Comparator.comparingDouble(this::stabilityCeiling)));
    StabilityCount.measure(likeliest);
    // That many reach this bar, so no concept below it can be among the most stable.
    double bar = likeliest.stream().mapToDouble(one -> one.stability().low()).min().orElse(1);
    List<Concept> candidates =
        concepts().stream().filter(concept -> stabilityCeiling(concept) >= bar).toList();
    StabilityCount.measure(candidates);
    return keep(
        candidates.stream()
            .sorted(Comparator.comparingDouble(concept -> -concept.stability().low()))
            .limit(count));
  }

  /** A cheap upper bound: the subsets of a child's extent all have a larger intent. */
  private double stabilityCeiling(Concept concept) {
    int[] below = order.children(concept.index());
    return below.length == 0 ? 1 : 1 - Math.scalb(1.0, order.support(below[0]) - concept.support());
  }

  ConceptOrder order() {
    return order;
  }

  Stability stabilityOf(int concept) {
    Stability known = stabilities.get(concept);
    if (known == null) {
      known = StabilityCount.of(context.crosses(), order.intent(concept));
      stabilities.set(concept, known);
    }
    return known;
  }

  private Lattice keep(Stream<Concept> concepts) {
    int[] kept = concepts.mapToInt(Concept::index).sorted().toArray();
    if (kept.length == size()) {
      return this;
    }
    Lattice part = new Lattice(context, order.restrictedTo(kept));
    for (int at = 0; at < kept.length; at++) {
      part.stabilities.set(at, stabilities.get(kept[at]));
    }
    return part;
  }

  private int[] intentOf(Concept concept) {
    checkArgument(concept.lattice().context.equals(context), "The concept is of another context.");
    return concept.intentArray();
  }

  private Optional<Concept> conceptOf(int[] extent) {
    int index = order.find(extent.length, context.crosses().intentOf(extent));
    return index < 0 ? Optional.empty() : Optional.of(new Concept(this, index));
  }

  @Override
  public String toString() {
    return Wording.count(size(), "concept") + ", " + Wording.count(edges(), "edge");
  }
}
