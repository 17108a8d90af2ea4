package example;

import io.github.unflat.fca.Basis;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.fca.Lattice;

/** Prints the size of a small lattice, and its implications. */
public final class Numbers {
  private Numbers() {}

  public static void main(String[] arguments) {
    FormalContext numbers =
        FormalContext.builder()
            .add("1", "odd", "square")
            .add("2", "even", "prime")
            .add("3", "odd", "prime")
            .add("4", "even", "square")
            .build();
    System.out.println(Lattice.of(numbers).size() + " concepts");
    Basis.of(numbers).implications().forEach(System.out::println);
  }
}
