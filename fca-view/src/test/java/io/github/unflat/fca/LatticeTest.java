package io.github.unflat.fca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Progress;
import io.github.unflat.testing.Prerequisites;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LatticeTest {
  private static final FormalContext MUSEUMS =
      FormalContext.builder()
          .add("Louvre", "Raphael", "Da Vinci", "Caravaggio", "France")
          .add("Art Moderne", "Picasso", "France")
          .add("Prado", "Raphael", "Caravaggio", "Goya", "Spain")
          .add("National Gallery", "Da Vinci", "Caravaggio", "Goya", "UK")
          .build();

  private final Lattice museums = Lattice.of(MUSEUMS);

  private Concept having(String... attributes) {
    return museums.having(attributes).orElseThrow();
  }

  @Test
  void drillingDownFromGoyaToTheUkFindsTheNationalGallery() {
    assertThat(having("Goya").objects()).containsExactly("Prado", "National Gallery");
    assertThat(having("Goya").children()).contains(having("Goya", "UK"));
    assertThat(having("Goya", "UK").objects()).containsExactly("National Gallery");
  }

  @Test
  void theFrenchMuseumThatShowsCaravaggioIsTheLouvre() {
    assertThat(having("Caravaggio").objects())
        .containsExactly("Louvre", "Prado", "National Gallery");
    assertThat(museums.meet(having("Caravaggio"), having("France")).orElseThrow().objects())
        .containsExactly("Louvre");
  }

  @Test
  void rollingUpFromFranceAndSpainFindsTheLouvreAndThePrado() {
    Concept both =
        museums.join(having("Caravaggio", "France"), having("Caravaggio", "Spain")).orElseThrow();
    assertThat(both.objects()).containsExactly("Louvre", "Prado");
    assertThat(both.ownAttributes()).containsExactly(MUSEUMS.attribute("Raphael"));
    assertThat(having("Spain").parents()).contains(both);
  }

  @Test
  void goyaRaphaelAndCaravaggioImplySpain() {
    List<Implication> basis = Basis.of(MUSEUMS).implications();
    assertThat(basis).map(Implication::toString).contains("[Raphael, Caravaggio, Goya] -> [Spain]");
    assertThat(basis).map(rule -> rule.reduced().toString()).contains("[Raphael, Goya] -> [Spain]");
  }

  @Test
  void aPrunedConceptIsAbsent() {
    Lattice iceberg = Lattice.of(MUSEUMS, Search.all().withMinSupport(2));
    assertThat(iceberg.having("Spain")).isEmpty();
    assertThat(iceberg.bottom()).isEmpty();
    assertThat(museums.bottom().orElseThrow().support()).isZero();
  }

  @Test
  void beyondTheLimitASupportThatFitsIsSuggested() {
    Search search = Search.all().withLimit(1_000);
    FormalContext huge = BruteForce.allButDiagonal(40);
    assertThatThrownBy(() -> Lattice.of(huge, search))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("more than 1,000 concepts")
        .hasMessageContaining("--min-support 38, which keeps 821 concepts");
    assertThat(Lattice.of(huge, search.withMinSupport(38)).size()).isEqualTo(821);
    assertThatThrownBy(() -> Basis.of(huge, search)).isInstanceOf(TooLargeException.class);
  }

  @ParameterizedTest
  @EnumSource
  void theLimitItselfIsAllowed(Search.Algorithm algorithm) {
    Search search = Search.all().withAlgorithm(algorithm);
    FormalContext context = BruteForce.allButDiagonal(9);
    assertThat(Lattice.of(context, search.withLimit(512)).size()).isEqualTo(512);
    assertThatThrownBy(() -> Lattice.of(context, search.withLimit(511)))
        .isInstanceOf(TooLargeException.class);
  }

  @Test
  void longWorkReportsProgressAndCanBeInterrupted() {
    FormalContext huge = BruteForce.allButDiagonal(40);
    int[] reports = {0};
    Progress impatient =
        (what, done) -> {
          if (++reports[0] % 3 == 0) {
            Thread.currentThread().interrupt();
          }
        };
    for (Supplier<Object> work :
        List.<Supplier<Object>>of(() -> Lattice.of(huge), () -> Basis.of(huge))) {
      assertThatThrownBy(() -> Progress.watch(impatient, work))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aStabilityIsNeverRoundedToZeroOrOne() {
    assertThat(new Stability(0.99999, 0.99999)).hasToString("0.999");
    assertThat(new Stability(0.00012, 0.00012)).hasToString("0.0001");
    assertThat(new Stability(0.2501, 0.2599)).hasToString("0.250 to 0.260");
  }

  @ParameterizedTest
  @CsvSource({
    "animals_en,35,11,35,66,29,20",
    "bodiesofwater_de,8,6,28,62,3,0",
    "driveconcepts_en,5,25,24,50,31,31",
    "livingbeings_en,8,9,19,32,10,7",
    "music_en,31,11,163,507,19,17",
    "planets_en,9,7,12,18,10,5",
    "seasoningplanner_de,56,37,532,1593,553,438",
    "tealady,18,14,65,148,23,20"
  })
  void publishedContextsHaveTheCountsOfFca4j(
      String name, int objects, int attributes, int concepts, int edges, int basis, int supported) {
    FormalContext context = Burmeister.read(Prerequisites.shared("data/contexts/" + name + ".cxt"));
    assertThat(context.objects()).hasSize(objects);
    assertThat(context.attributes()).hasSize(attributes);
    for (Search.Algorithm algorithm : Search.Algorithm.values()) {
      Lattice lattice = Lattice.of(context, Search.all().withAlgorithm(algorithm));
      assertThat(lattice.size()).isEqualTo(concepts);
      assertThat(lattice.edges()).isEqualTo(edges);
    }
    assertThat(Basis.of(context).size()).isEqualTo(basis);
    assertThat(Basis.of(context, Search.all().withMinSupport(1)).size()).isEqualTo(supported);
  }
}
