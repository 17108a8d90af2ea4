package io.github.unflat.fca;

import static io.github.unflat.fca.BruteForce.mask;
import static io.github.unflat.fca.BruteForce.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.data.Offset.offset;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class LatticePropertiesTest {
  @Provide
  Arbitrary<FormalContext> small() {
    return contexts(0, 10, 0, 8, 0.0, 0.15, 0.3, 0.5, 0.7, 0.9, 1.0);
  }

  @Provide
  Arbitrary<FormalContext> tall() {
    return contexts(60, 700, 5, 9, 0.03, 0.1, 0.5, 0.97);
  }

  @Provide
  Arbitrary<FormalContext> wideAndSparse() {
    return contexts(20, 150, 140, 400, 0.004, 0.01, 0.02);
  }

  private static Arbitrary<FormalContext> contexts(
      int fewObjects, int manyObjects, int fewAttributes, int manyAttributes, Double... densities) {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.integers().between(fewObjects, manyObjects),
            Arbitraries.integers().between(fewAttributes, manyAttributes),
            Arbitraries.of(densities))
        .as(BruteForce::random);
  }

  @Property(seed = "1", tries = 400)
  void conceptsAndCoversAreThoseOfTheDefinition(
      @ForAll("small") FormalContext context,
      @ForAll @IntRange(max = 4) int minSupport,
      @ForAll Search.Algorithm algorithm) {
    Lattice lattice =
        Lattice.of(context, Search.all().withMinSupport(minSupport).withAlgorithm(algorithm));
    assertHolds(lattice, new BruteForce(context).intents(minSupport));
  }

  @Property(seed = "2", tries = 40)
  void extentsOfManyWordsChangeNothing(
      @ForAll("tall") FormalContext context, @ForAll @IntRange(max = 9) int minSupport) {
    Search search = Search.all().withMinSupport(minSupport);
    assertHolds(Lattice.of(context, search), new BruteForce(context).intents(minSupport));
    theBasisIsThePseudoIntents(context, minSupport);
  }

  @Property(seed = "3", tries = 30)
  void sparseContextsGiveWhatAddIntentGives(
      @ForAll("wideAndSparse") FormalContext context, @ForAll @IntRange(max = 2) int minSupport) {
    Search search = Search.all().withMinSupport(minSupport);
    assertThat(describe(Lattice.of(context, search)))
        .isEqualTo(
            describe(Lattice.of(context, search.withAlgorithm(Search.Algorithm.ADD_INTENT))));
  }

  @Property(seed = "4", tries = 8)
  void theBasisOfASparseContextIsSoundAndComplete(@ForAll("wideAndSparse") FormalContext context) {
    List<Implication> rules = Basis.of(context, Search.all().withMinSupport(1)).implications();
    for (int object = 0; object < context.objects().size(); object++) {
      for (List<Integer> pair : Lists.partition(context.attributesOf(object), 2)) {
        assertThat(follow(pair, rules))
            .containsExactlyElementsOf(context.intent(context.extent(pair)));
      }
    }
    assertThat(Basis.of(context).implications().stream().filter(rule -> rule.support() > 0))
        .containsExactlyElementsOf(rules);
  }

  @Property(seed = "5", tries = 300)
  void filteringKeepsTheCoversAmongWhatIsKept(
      @ForAll("small") FormalContext context, @ForAll long seed) {
    Random random = new Random(seed);
    List<Integer> kept =
        new BruteForce(context).intents(0).stream().filter(intent -> random.nextBoolean()).toList();
    assertHolds(Lattice.of(context).filter(concept -> kept.contains(mask(concept.intent()))), kept);
  }

  @Property(seed = "6", tries = 400)
  void stabilityIsTheShareOfSubsetsWithTheIntent(
      @ForAll("small") FormalContext context, @ForAll @IntRange(max = 3) int minSupport) {
    BruteForce expected = new BruteForce(context);
    for (Concept concept :
        Lattice.of(context, Search.all().withMinSupport(minSupport)).concepts()) {
      double share = expected.stability(mask(concept.intent()));
      assertThat(concept.stability()).isEqualTo(new Stability(share, share));
    }
  }

  @Property(seed = "13", tries = 200)
  void pruningByStabilityKeepsTheMostStable(
      @ForAll("small") FormalContext context, @ForAll @IntRange(max = 6) int count) {
    Lattice lattice = Lattice.of(context);
    List<Double> best =
        lattice.concepts().stream()
            .map(concept -> concept.stability().low())
            .sorted(Comparator.reverseOrder())
            .toList();
    assertThat(lattice.mostStable(count).concepts())
        .map(concept -> concept.stability().low())
        .containsExactlyInAnyOrderElementsOf(best.subList(0, Math.min(count, best.size())));
    assertThat(lattice.withMinStability(count / 8.0).size())
        .isEqualTo(best.stream().filter(share -> share >= count / 8.0).count());
  }

  @Example
  void boundsHoldTheTrueStabilityOfATangledConcept() {
    int bounded = 0;
    for (int seed = 0; seed < 2; seed++) {
      FormalContext context = BruteForce.random(seed, 22, 1500, 0.55);
      Stability stability =
          Lattice.of(context, Search.all().withMinSupport(22)).top().orElseThrow().stability();
      int[] columns =
          IntStream.range(0, 1500)
              .map(attribute -> mask(context.extent(List.of(attribute))))
              .filter(column -> Integer.bitCount(column) < 22)
              .toArray();
      long hits = 0;
      for (int subset = 0; subset < 1 << 22; subset++) {
        int at = 0;
        while (at < columns.length && !within(subset, columns[at])) {
          at++;
        }
        hits += at == columns.length ? 1 : 0;
      }
      assertThat((double) hits / (1 << 22)).isBetween(stability.low(), stability.high());
      bounded += stability.isExact() ? 0 : 1;
    }
    assertThat(bounded).isPositive();
  }

  @Property(seed = "7", tries = 20)
  void everySubsetOfObjectsCountsForOneConcept(@ForAll("tall") FormalContext context) {
    List<Concept> concepts = Lattice.of(context).concepts();
    for (Concept concept : concepts.subList(0, Math.min(20, concepts.size()))) {
      double share =
          concepts.stream()
              .filter(below -> below.isSubconceptOf(concept))
              .mapToDouble(
                  below -> Math.scalb(below.stability().low(), below.support() - concept.support()))
              .sum();
      assertThat(share).isCloseTo(1, offset(1e-12));
    }
  }

  @Property(seed = "8", tries = 1500)
  void theBasisIsThePseudoIntents(
      @ForAll("small") FormalContext context, @ForAll @IntRange(max = 3) int minSupport) {
    BruteForce expected = new BruteForce(context);
    assertThat(Basis.of(context, Search.all().withMinSupport(minSupport)).implications())
        .map(rule -> List.of(mask(rule.premise()), mask(rule.conclusion()), rule.support()))
        .containsExactlyInAnyOrderElementsOf(
            expected.pseudoIntents().stream()
                .filter(set -> expected.support(set) >= minSupport)
                .map(set -> List.of(set, expected.closure(set) & ~set, expected.support(set)))
                .toList());
  }

  @Property(seed = "20", tries = 300)
  void aBasisIsRefusedOnlyBeyondTheLimit(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int attributes) {
    FormalContext context = BruteForce.random(seed, 20, attributes, 0.12);
    int rules = Basis.of(context).size();
    Search enough = Search.all().withLimit(Math.max(rules, Lattice.of(context).size()));
    assertThat(Basis.of(context, enough).size()).isEqualTo(rules);
    if (rules > 1) {
      assertThatThrownBy(() -> Basis.of(context, enough.withLimit(rules - 1)))
          .isInstanceOf(TooLargeException.class);
    }
  }

  @Property(seed = "9", tries = 100)
  void theBasisIsSoundCompleteAndMinimal(@ForAll("small") FormalContext context) {
    BruteForce expected = new BruteForce(context);
    List<Implication> rules = Basis.of(context).implications();
    expected
        .attributeSets()
        .forEach(
            set -> {
              List<Integer> members = BitSet.valueOf(new long[] {set}).stream().boxed().toList();
              assertThat(mask(follow(members, rules))).isEqualTo(expected.closure(set));
            });
    for (Implication rule : rules) {
      List<Implication> others = rules.stream().filter(other -> other != rule).toList();
      assertThat(follow(rule.premise(), others).containsAll(rule.conclusion())).isFalse();
    }
  }

  @Property(seed = "10", tries = 200)
  void aReducedPremiseHasTheSameObjectsAndNothingToSpare(@ForAll("small") FormalContext context) {
    BruteForce expected = new BruteForce(context);
    for (Implication rule : Basis.of(context).implications()) {
      int premise = mask(rule.reduced().premise());
      assertThat(rule.reduced().conclusion()).isEqualTo(rule.conclusion());
      assertThat(expected.closure(premise)).isEqualTo(expected.closure(mask(rule.premise())));
      for (int attribute : rule.reduced().premise()) {
        assertThat(expected.support(premise & ~(1 << attribute))).isGreaterThan(rule.support());
      }
    }
  }

  @Property(seed = "11", tries = 100)
  void reducedLabelsNameEachObjectAndAttributeOnce(@ForAll("small") FormalContext context) {
    List<Concept> concepts = Lattice.of(context).concepts();
    assertThat(concepts.stream().flatMap(concept -> concept.ownObjects().stream()))
        .hasSameSizeAs(context.objects())
        .doesNotHaveDuplicates();
    assertThat(concepts.stream().flatMap(concept -> concept.ownAttributes().stream()))
        .hasSameSizeAs(context.attributes())
        .doesNotHaveDuplicates();
  }

  @Property(seed = "12", tries = 60)
  void meetSharesObjectsAndJoinSharesAttributes(@ForAll("small") FormalContext context) {
    Lattice lattice = Lattice.of(context);
    for (Concept left : lattice.concepts()) {
      for (Concept right : lattice.concepts()) {
        assertThat(mask(lattice.meet(left, right).orElseThrow().extent()))
            .isEqualTo(mask(left.extent()) & mask(right.extent()));
        assertThat(mask(lattice.join(left, right).orElseThrow().intent()))
            .isEqualTo(mask(left.intent()) & mask(right.intent()));
      }
    }
  }

  private static List<Integer> follow(List<Integer> start, List<Implication> rules) {
    Set<Integer> set = new TreeSet<>(start);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Implication rule : rules) {
        grew |= set.containsAll(rule.premise()) && set.addAll(rule.conclusion());
      }
    }
    return List.copyOf(set);
  }

  private static List<String> describe(Lattice lattice) {
    return lattice.concepts().stream()
        .map(c -> c.support() + " " + c.intent() + Lists.transform(c.parents(), Concept::index))
        .toList();
  }

  private static void assertHolds(Lattice lattice, List<Integer> intents) {
    BruteForce expected = new BruteForce(lattice.context());
    assertThat(lattice.concepts().stream().map(concept -> mask(concept.intent())).sorted().toList())
        .isEqualTo(intents);
    for (Concept concept : lattice.concepts()) {
      int intent = mask(concept.intent());
      assertThat(concept.extent()).hasSize(concept.support()).hasSize(expected.support(intent));
      assertThat(concept.parents().stream().map(parent -> mask(parent.intent())).sorted().toList())
          .isEqualTo(BruteForce.parents(intent, intents));
      assertThat(concept.parents())
          .allMatch(
              parent -> parent.index() < concept.index() && parent.children().contains(concept));
    }
  }
}
