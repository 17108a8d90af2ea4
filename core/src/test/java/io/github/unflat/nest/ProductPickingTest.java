package io.github.unflat.nest;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.internal.Picking;
import io.github.unflat.document.internal.ProductPicking;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import io.github.unflat.table.internal.Wishes;
import io.github.unflat.testing.Inline;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Picking flat rows from their nested form gives what reading them all gives. */
class ProductPickingTest {
  @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
  void agreesWithReadingEveryRow(@ForAll Random random) {
    Generated generated = new Generated(random.nextLong());
    String pattern = generated.pattern();
    List<String> columns = generated.columns();
    NestedTable table =
        Nesting.automatic()
            .apply(
                Inline.data(generated.data(false)),
                Inline.query(generated.select(columns, pattern)));
    Rows flat = table.flatten().head(Integer.MAX_VALUE);
    String one = generated.pick(columns).substring(1);
    List<String> filter =
        generated.pick(
            List.of(List.of(), List.of("n1"), List.of("n0", "n2"), List.of(one + "=n1", "n3")));
    Wishes wishes =
        new Wishes(
            List.of(one + generated.pick(List.of("", ":desc"))),
            filter,
            List.of(),
            Map.of(),
            Wishes.Naming.LABEL,
            0,
            0);
    int count = generated.pick(List.of(1, 7, Integer.MAX_VALUE));

    Rows expected = Picking.first(List.of(flat), wishes, count);
    Rows picked = ProductPicking.first(table, flat.variables(), flat.origin(), wishes, count);
    assertThat(picked.asList()).as("%s %s", table, wishes).isEqualTo(expected.asList());
    assertThat(picked.origin().notes()).isEqualTo(expected.origin().notes());
  }
}
