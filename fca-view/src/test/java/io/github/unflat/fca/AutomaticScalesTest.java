package io.github.unflat.fca;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import io.github.unflat.Note;
import io.github.unflat.option.Options;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Inline;
import io.github.unflat.view.Input;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutomaticScalesTest {
  private static final Rows TOWNS =
      Inline.results(
          "town,region,stars,people,founded,mayor,rank,zip\n"
              + IntStream.range(0, 40)
                  .mapToObj(
                      i ->
                          "t%s,r%s,%s,%s,%s-03-14,m%s,%s,0%s\n"
                              .formatted(
                                  i,
                                  i % 2,
                                  i % 3,
                                  137 + 23 * i * i * i,
                                  1901 + 3 * i,
                                  i,
                                  i + 1,
                                  4100 + 7 * i))
                  .collect(joining()));

  private static List<String> notes(Rows rows, String... scales) {
    Options options = Options.none();
    for (String scale : scales) {
      options = options.with("scale", scale);
    }
    return Lists.transform(new LatticeView().present(Input.of(rows), options).notes(), Note::text);
  }

  @Test
  void withoutAutoScalesStayNominalAndNotesNameTheScaleThatHelps() {
    assertThat(ViewBy.automatic().context(TOWNS).attributes()).hasSize(5 + 5 * 40);
    assertThat(notes(TOWNS))
        .satisfiesExactly(
            note ->
                assertThat(note).contains("?people and ?founded", "--scale auto", "people=bins:4"),
            note -> assertThat(note).contains("?mayor, ?rank and ?zip", "only identify"));
  }

  @Test
  void autoPicksRoundRangesAndLeavesIdentifiersOut() {
    assertThat(ViewBy.automatic().scaleAutomatically().context(TOWNS).attributes())
        .containsExactly(
            "region=r0",
            "region=r1",
            "stars=0",
            "stars=1",
            "stars=2",
            "people=[137,30000)",
            "people=[30000,200000)",
            "people=[200000,700000)",
            "people=[700000,1364474]",
            "founded=[1901-03-14,1930-01-01)",
            "founded=[1930-01-01,1960-01-01)",
            "founded=[1960-01-01,1990-01-01)",
            "founded=[1990-01-01,2018-03-14]");
    assertThat(notes(TOWNS, "auto")).anyMatch(note -> note.contains("are left out"));
  }

  @Test
  void aColumnsOwnScaleWinsOverAuto() {
    assertThat(
            ViewBy.automatic()
                .scale("mayor", Scale.NOMINAL)
                .scaleAutomatically()
                .context(TOWNS)
                .attributes())
        .contains("mayor=m7");
    assertThat(notes(TOWNS, "auto", "mayor=nominal")).noneMatch(note -> note.contains("?mayor"));
  }

  @Test
  void everyValueLiesInTheRangeThatNamesIt() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<BigDecimal> values =
          Stream.generate(() -> BigDecimal.valueOf(random.nextInt(2001) - 700, random.nextInt(4)))
              .limit(1 + random.nextInt(30))
              .toList();
      String csv =
          IntStream.range(0, values.size())
              .mapToObj(i -> "o" + i + "," + values.get(i).toPlainString())
              .collect(joining("\n", "x,n\n", "\n"));
      int bins = 1 + random.nextInt(6);
      FormalContext context =
          ViewBy.automatic().scale("n", Scale.quantiles(bins)).context(Inline.results(csv));

      assertThat(context.attributes()).hasSize(Math.min(bins, new TreeSet<>(values).size()));
      for (int object = 0; object < values.size(); object++) {
        String name =
            context.attributes().get(Iterables.getOnlyElement(context.attributesOf(object)));
        BigDecimal low = new BigDecimal(name.substring(3, name.indexOf(',')));
        BigDecimal high = new BigDecimal(name.substring(name.indexOf(',') + 1, name.length() - 1));
        assertThat(values.get(object))
            .as(name)
            .matches(
                (name.endsWith("]") ? Range.closed(low, high) : Range.closedOpen(low, high))
                    ::contains);
      }
    }
  }

  @Test
  void aTableOfOnlyZerosAndOnesEarnsANote() {
    assertThat(notes(Inline.results(",sails,oars\nGull,1,0\nTern,1,1\n")))
        .singleElement()
        .asString()
        .contains("--context");
    assertThat(notes(Inline.results(",sails,oars\nGull,2,0\nTern,1,1\n"))).isEmpty();
  }
}
