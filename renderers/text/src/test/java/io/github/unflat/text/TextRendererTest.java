package io.github.unflat.text;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.of;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.testing.RendererContract;
import io.github.unflat.testing.SampleDocuments;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextRendererTest extends RendererContract {
  @Override
  protected String format() {
    return "text";
  }

  @Override
  protected String readBack(byte[] output) {
    return new String(output, UTF_8);
  }

  private String text(Block block, int width) throws IOException {
    Document untitled = of(block).titled("");
    return readBack(render(untitled, Options.none().with("width", Integer.toString(width))));
  }

  @Test
  void doubleRulePartsListsThatStandSideBySide() throws IOException {
    assertThat(text(films(), 80))
        .isEqualTo(
            """
            ┌──────────┬──────────────╥────────────────────────┐
            │ film     │ composers    ║ actors                 │
            │          │              ║ actor       birth year │
            ╞══════════╪══════════════╬════════════════════════╡
            │ Slumdog  │ • Rahman     ║ • Patel           1990 │
            │          │              ║ • Pinto           1984 │
            ├──────────┼──────────────╫────────────────────────┤
            │ Sunshine │ • Murphy     ║ • Cillian         1976 │
            │          │ • Underworld ║ • Evans           1981 │
            │          │              ║ • Byrne           1979 │
            └──────────┴──────────────╨────────────────────────┘
            """);
  }

  @Test
  void rowsBecomeListsWhereColumnsDoNotFit() throws IOException {
    assertThat(text(films(), 36))
        .startsWith(
            """
            film: Slumdog
              composers:
                • Rahman
              actors:
                • Patel (birth year: 1990)
            """);
  }

  @Test
  void everyWidthIsKeptAndNoLetterIsLost() throws IOException {
    String words = "zz zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz z-zz zzzz zzzzzz zz zzzzz zzzzzzzz zzz";
    List<Field> fields = List.of(Field.of("a"), Field.of("b"), Field.of("c"));
    Table table = new Table("", fields, List.of(Collections.nCopies(3, Value.text(words))));
    for (int width = 20; width < 240; width += 7) {
      String text = text(table, width);
      assertThat(text.lines().mapToInt(String::length).max().orElseThrow())
          .isLessThanOrEqualTo(width);
      assertThat(text.replaceAll("[^z]", "")).isEqualTo(words.replaceAll("[^z]", "").repeat(3));
    }
  }

  @Test
  void wideAndCombiningCharactersLineUp() throws IOException {
    Table table =
        column(Stream.of("東京", "e\u0301te\u0301", "👩‍🔬", "🇫🇷").map(Value::text).toList());
    assertThat(text(table, 80))
        .contains("│ 東京  │", "│ e\u0301te\u0301   │", "│ 👩‍🔬    │", "│ 🇫🇷    │");
  }

  @Test
  void nothingCanSteerTheTerminal() throws IOException {
    String text = text(column(List.of(Value.text("a\033[31m\rb\u009Bc\u202Ed"))), 80);
    assertThat(text).contains("a␛[31m␍b‹U+009B›c‹U+202E›d").doesNotContain("\033");
  }

  @Test
  void outlineIsATree() throws IOException {
    assertThat(text(SampleDocuments.outline(), 80))
        .endsWith(
            """
            Ann
            ├─ knows: Bob
            │  ├─ knows: Ann ↑ see above
            │  └─ … 7 more not shown
            └─ is author of:
               ├─ First Book
               └─ Second Book
            """);
  }

  @Test
  void theTopRuleHasNoJointAboveAHeadingThatSpansColumns() throws IOException {
    Field inner = Field.tables("lists", List.of(Field.of("n")));
    Field outer = Field.tables("groups", List.of(Field.of("name"), inner));
    Content group =
        new Content.Nested(
            List.of(List.of(Value.text("a"), Content.list(List.of(Value.text("b"))))), 0);
    Table table =
        new Table("", List.of(Field.of("key"), outer), List.of(List.of(Value.text("k"), group)));
    assertThat(readBack(render(table))).containsPattern("┌─+┬─+┐").containsPattern("└─+┴─+┴─+┘");
  }

  @Test
  void barsStandBesideTheirNumbersOnOneScale() throws IOException {
    String text =
        new String(
            render(SampleDocuments.chart(Plot.Kind.BAR, List.of(), 8, 2, 0.001, 0)),
            StandardCharsets.UTF_8);

    assertThat(text)
        .contains(
            "8.0 │ " + "█".repeat(40) + " │",
            "2.0 │ " + "█".repeat(10) + " ",
            "0.001 │ ▏ ",
            "0.0 │   ");
  }

  @Test
  void barsFitTheWidthAndGrowLeftwardsBelowZero() throws IOException {
    Document chart = SampleDocuments.of(SampleDocuments.chart(Plot.Kind.BAR, List.of(), 5, -5));
    String text =
        new String(
            render(chart, Options.none().with(TextRenderer.WIDTH, 33)), StandardCharsets.UTF_8);

    assertThat(text).contains(" 5.0 │      ┊█████ │", "-5.0 │ █████┊      │");
    assertThat(text.lines()).allMatch(line -> line.length() <= 33);
  }
}
