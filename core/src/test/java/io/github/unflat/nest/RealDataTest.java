package io.github.unflat.nest;

import static io.github.unflat.testing.Prerequisites.example;
import static io.github.unflat.testing.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Document;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.NestedTable;
import io.github.unflat.testing.Definitions;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealDataTest {
  private static final Map<String, Source> LOADED = new HashMap<>();

  private static Source data(String name) {
    return LOADED.computeIfAbsent(name, file -> Source.files(shared("data/" + file + ".ttl")));
  }

  private static NestedTable nest(String query, String data) {
    return Nesting.automatic()
        .apply(data(data), SelectQuery.read(example("queries/" + query + ".rq")));
  }

  @ParameterizedTest
  @CsvSource({
    "music-albums, music, album [producer] [track [writer]], 1037, 26307, 15026",
    "mondial-profile, mondial-europe, country capital [neighbor] [language percent] [religion], 54, 6695, 1091",
    "mondial-bigger-than, mondial-europe, country [city [neighbor]], 11, 365, 573",
    "mondial-star, mondial-europe, country [city] [organization] [neighbor] [language] [group], 46, 101599993, 4476"
  })
  void queriesGiveTheirStatedSchemaAndCounts(
      String query, String data, String schema, int rows, int flatRows, int cells) {
    NestedTable table = nest(query, data);

    assertThat(table.schema().withoutNames()).hasToString(schema);
    assertThat(table.rows()).hasSize(rows);
    assertThat(table.flatRowCount()).isEqualTo(flatRows);
    assertThat(table.cellCount()).isEqualTo(cells);
  }

  @Test
  void sideBySideWouldInventRowsAboutBiggerCities() {
    assertThat(nest("mondial-bigger-than", "mondial-europe").origin().notes())
        .anyMatch(note -> note.text().contains("109 rows"));
  }

  @Test
  void topCitiesOfFranceHaveTheirTwoLatestCensuses() {
    NestedTable table = nest("mondial-top-cities", "mondial-europe");

    assertThat(table.schema().withoutNames()).hasToString("country [city population [year count]]");
    assertThat(table.rows()).hasSize(49);
    assertThat(table.flatRowCount()).isEqualTo(246);
    assertThat(Definitions.brief(table))
        .containsPattern(
            "F/ \\[Paris/ \\d+ \\[2011 \\d+; 2006 \\d+]; Marseille/ \\d+ \\[2011 \\d+; 2006 \\d+]; Lyon/ \\d+ \\[2011 \\d+; 2006 \\d+]]");
  }

  @Test
  void countriesShowTheirNamesAndNotTheirCodes() {
    Table table = (Table) Document.of(nest("mondial-profile", "mondial-europe")).blocks().get(0);

    assertThat(table.body().rows())
        .extracting(row -> ((Value) row.get(0)).text())
        .contains("France")
        .doesNotContain("F");
  }
}
