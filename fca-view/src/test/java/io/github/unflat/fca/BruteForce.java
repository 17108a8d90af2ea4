package io.github.unflat.fca;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The definitions, applied to every subset. Sets are bit masks, so contexts must be small. */
final class BruteForce {
  private final int[] rows;
  private final int everything;

  BruteForce(FormalContext context) {
    rows =
        IntStream.range(0, context.objects().size())
            .map(object -> mask(context.attributesOf(object)))
            .toArray();
    everything = (1 << context.attributes().size()) - 1;
  }

  static int mask(List<Integer> set) {
    return set.stream().mapToInt(member -> 1 << member).sum();
  }

  static boolean within(int part, int whole) {
    return (part & ~whole) == 0;
  }

  static FormalContext random(long seed, int objects, int attributes, double density) {
    Random random = new Random(seed);
    List<List<Integer>> rows = new ArrayList<>();
    for (int object = 0; object < objects; object++) {
      rows.add(
          IntStream.range(0, attributes)
              .filter(attribute -> random.nextDouble() < density)
              .boxed()
              .toList());
    }
    return FormalContext.of(names("g", objects), names("m", attributes), rows);
  }

  /** Every object has every attribute but one: the largest lattice for its size. */
  static FormalContext allButDiagonal(int size) {
    return FormalContext.of(
        names("g", size),
        names("m", size),
        IntStream.range(0, size)
            .mapToObj(row -> IntStream.range(0, size).filter(at -> at != row).boxed().toList())
            .toList());
  }

  static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(number -> prefix + number).toList();
  }

  IntStream attributeSets() {
    return IntStream.rangeClosed(0, everything);
  }

  int support(int attributes) {
    return (int) Arrays.stream(rows).filter(row -> within(attributes, row)).count();
  }

  int closure(int attributes) {
    return Arrays.stream(rows)
        .filter(row -> within(attributes, row))
        .reduce(everything, (a, b) -> a & b);
  }

  List<Integer> intents(int minSupport) {
    return attributeSets()
        .filter(set -> closure(set) == set && support(set) >= minSupport)
        .boxed()
        .toList();
  }

  static List<Integer> parents(int intent, List<Integer> among) {
    List<Integer> above = among.stream().filter(up -> up != intent && within(up, intent)).toList();
    return above.stream()
        .filter(up -> above.stream().noneMatch(mid -> !mid.equals(up) && within(up, mid)))
        .toList();
  }

  double stability(int intent) {
    int[] extent = Arrays.stream(rows).filter(row -> within(intent, row)).toArray();
    int[] common = new int[1 << extent.length];
    common[0] = everything;
    for (int subset = 1; subset < common.length; subset++) {
      common[subset] =
          common[subset & (subset - 1)] & extent[Integer.numberOfTrailingZeros(subset)];
    }
    return (double) Arrays.stream(common).filter(shared -> shared == intent).count()
        / common.length;
  }

  /** In rising order, every subset of a set comes before it. */
  List<Integer> pseudoIntents() {
    List<Integer> found = new ArrayList<>();
    attributeSets()
        .filter(set -> closure(set) != set)
        .filter(set -> found.stream().allMatch(p -> !within(p, set) || within(closure(p), set)))
        .forEach(found::add);
    return found;
  }
}
