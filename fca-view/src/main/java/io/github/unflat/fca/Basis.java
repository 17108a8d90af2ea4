package io.github.unflat.fca;

import io.github.unflat.Progress;
import io.github.unflat.fca.internal.search.PseudoIntents;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The Duquenne-Guigues basis of a context: the fewest implications from which all that hold follow.
 *
 * <pre>{@code
 * for (Implication rule : Basis.of(context).implications()) {
 *   System.out.println(rule.reduced() + " holds for " + rule.support());
 * }
 * }</pre>
 *
 * <p>Long work reports {@link Progress}, and is cancelled by interrupting its thread.
 */
public final class Basis {
  private final List<Implication> implications;

  private Basis(List<Implication> implications) {
    this.implications = implications;
  }

  /**
   * The whole basis, with the implications that no object supports. In a wide and sparse context
   * there is one of those for nearly every two attributes; a minimum support of 1 skips them.
   *
   * @throws TooLargeException beyond {@link Search#DEFAULT_LIMIT} implications or concepts
   */
  public static Basis of(FormalContext context) {
    return of(context, Search.all());
  }

  /**
   * The implications of the basis with at least the search's minimum support. Rarer ones are never
   * visited.
   *
   * @throws TooLargeException if there are more implications, or concepts, than the search's limit
   */
  public static Basis of(FormalContext context, Search search) {
    List<Implication> found = new ArrayList<>();
    for (PseudoIntents.Rule rule :
        PseudoIntents.find(context.crosses(), search, TooLargeException::new)) {
      found.add(new Implication(context, rule.premise(), rule.closure(), rule.support()));
    }
    found.sort(
        Comparator.comparingInt((Implication rule) -> -rule.support())
            .thenComparingInt(rule -> rule.premiseArray().length)
            .thenComparing(Implication::premiseArray, Arrays::compare));
    return new Basis(Collections.unmodifiableList(found));
  }

  /** By falling support, then with the shortest premises first. */
  public List<Implication> implications() {
    return implications;
  }

  public int size() {
    return implications.size();
  }

  @Override
  public String toString() {
    return Wording.count(size(), "implication");
  }
}
