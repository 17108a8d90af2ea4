package io.github.unflat.fca.internal.view;

import com.google.common.collect.Ordering;
import io.github.unflat.Progress;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Picks the few concepts and rules that say the most. */
final class Highlights {
  /** Concepts and rules come by falling support, so later ones hardly ever win. */
  private static final int CANDIDATES = 2_000;

  private static final int RULES_TO_TRY = 20_000;

  private Highlights() {}

  /** The concepts with the highest product of support and stability, largest first. */
  static List<Concept> groups(Lattice lattice, int count) {
    List<Concept> candidates =
        lattice.concepts().stream()
            .filter(concept -> concept.support() > 1)
            .filter(concept -> concept.support() < lattice.context().objects().size())
            .limit(CANDIDATES)
            .toList();
    List<Concept> best = new ArrayList<>();
    for (Concept concept : candidates) {
      // Stability is at most 1, so no smaller concept can catch up.
      if (best.size() == count && concept.support() <= weight(best.get(count - 1))) {
        break;
      }
      Progress.report("concepts weighed", concept.index());
      best.add(concept);
      best.sort(Comparator.comparingDouble(one -> -weight(one)));
      best.subList(Math.min(count, best.size()), best.size()).clear();
    }
    best.sort(Comparator.comparingInt(Concept::index));
    return best;
  }

  private static double weight(Concept concept) {
    return concept.support() * concept.stability().low();
  }

  /** The best supported implications, but only one of those that are about the same objects. */
  static List<Implication> implications(List<Implication> all, int count) {
    Set<List<Integer>> extents = new HashSet<>();
    return all.stream()
        .filter(rule -> all.size() <= count || extents.add(rule.extent()))
        .limit(count)
        .toList();
  }

  /**
   * The surest rules that each name a new gap. One missing fact breaks many rules with narrower
   * premises, and those would crowd out the other gaps.
   */
  static List<Rule> rules(List<Rule> all, int count) {
    record Gap(int object, int attribute) {}
    Set<Gap> named = new HashSet<>();
    List<Rule> picked = new ArrayList<>();
    Comparator<Rule> surest = Comparator.comparingDouble(rule -> -leastConfidence(rule));
    for (Rule rule : Ordering.from(surest).leastOf(all, RULES_TO_TRY)) {
      if (picked.size() == count) {
        break;
      }
      int before = named.size();
      for (int attribute : rule.conclusion()) {
        rule.exceptions().forEach(object -> named.add(new Gap(object, attribute)));
      }
      if (named.size() > before) {
        picked.add(rule.reduced());
      }
    }
    return picked;
  }

  /** Wilson's lower bound at 95%, which rises with both support and confidence. */
  private static double leastConfidence(Rule rule) {
    double z = 1.96;
    double spread = z * Math.sqrt(rule.support() * (1 - rule.confidence()) + z * z / 4);
    return (rule.support() + z * z / 2 - spread) / (rule.premiseSupport() + z * z);
  }
}
