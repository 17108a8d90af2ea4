package io.github.unflat.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Document;
import io.github.unflat.document.Plot;
import io.github.unflat.option.Options;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.testing.Prerequisites;
import io.github.unflat.testing.ViewContract;
import io.github.unflat.view.Input;
import io.github.unflat.view.Views;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlotViewTest extends ViewContract {
  @Override
  protected String name() {
    return "plot";
  }

  private static Document document(String csv, String... flags) {

    byte[] bytes = csv.replace(';', '\n').concat("\n").getBytes(UTF_8);
    Rows rows = SavedResults.reader().read(new ByteArrayInputStream(bytes), "rows.csv");
    return Views.named("plot").present(Input.of(rows), optionsOf(flags)).document();
  }

  private static Plot plot(String csv, String... flags) {
    return (Plot) document(csv, flags).blocks().get(0);
  }

  private static List<String> points(Plot plot) {
    return plot.points().stream()
        .map(point -> point.label().text() + " " + point.x() + " " + point.y())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          city,size;Paris,21;Lyon,5                                  | BAR      | city
          film,actor;A,x;A,y;B,x                                     | BAR      | film
          city,area,size;Paris,105,21;Lyon,48,5                      | SCATTER  | area
          city,year,size;Paris,2006,20;Paris,2011,21;Lyon,2011,5     | LINE     | year
          day,size;2020-01-01,1;2020-01-02,3                         | LINE     | day
          album,day,length;A,2020-01-01,40;B,2020-01-02,50           | SCATTER  | day
          album,day;A,2020-01-01;B,2020-01-02T10:00:00Z              | TIMELINE | day
          actor,birthYear;A,1990;B,1984                              | TIMELINE | birth year
          city,size,cityLat,cityLong;Paris,21,48.9,2.4               | MAP      | city long
          id,name,score;1,A,50;2,B,70                                | BAR      | name
          userId,score;1,50;2,70                                     | BAR      | user id
          tool,linesOfCode,bugs;A,50,1;B,70,2                        | SCATTER  | lines of code
          city,place;Paris,Point(2.4 48.9)                           | MAP      | place
          """)
  void kindAndColumnsFollowFromTheValues(String csv, Plot.Kind kind, String across) {
    assertThat(plot(csv).kind()).isEqualTo(kind);
    assertThat(plot(csv).x().heading()).isEqualTo(across);
  }

  @Test
  void aThingThatRowsRepeatIsPlottedOnce() {
    String csv =
        "country,city,river,lat,lon;F,Lyon,Rhone,45,4;F,Lyon,Saone,45,4;F,Paris,Seine,48,2";
    assertThat(points(plot(csv))).containsExactly("Lyon 4.0 45.0", "Paris 2.0 48.0");
    assertThat(document(csv).notes())
        .extracting(Note::text)
        .contains(
            "3 rows give 2 points, since what they repeat is plotted once.",
            "The map does not show ?country and ?river.");
  }

  @Test
  void twoThingsInOnePlaceAreTwoPoints() {
    assertThat(plot("twin,born;A,1990;B,1990").points()).hasSize(2);
  }

  @Test
  void rowsThatCannotBePlottedAreCounted() {
    String csv =
        "name,place;A,Point(1 2);B,;C,Point(500 2);D,<http://www.wikidata.org/entity/Q405> Point(1 2);"
            + "E,<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(3 4)";
    assertThat(points(plot(csv))).containsExactly("A 1.0 2.0", "E 4.0 3.0");
    assertThat(document(csv).notes())
        .contains(
            Note.warning(
                "3 of 5 rows could not be plotted, for want of a place on Earth in ?place."));
  }

  @Test
  void aCalendarTakesOnlyFullDates() {
    String csv = "name,day;A,1970-01-02T23:00:00-05:00;B,1984;C,1984-02-30;D,-0500-01-01";
    assertThat(plot(csv, "kind", "timeline").points()).hasSize(3);
    assertThat(plot(csv, "kind", "calendar").points())
        .hasSize(2)
        .first()
        .extracting(Plot.Point::x)
        .isEqualTo(47 * 3_600_000.0);
  }

  @Test
  void eachThingGetsItsOwnLine() {
    Plot plot =
        plot("country,city,year,size;F,Paris,2006,20;F,Paris,2011,21;F,Lyon,2006,4;F,Lyon,2011,5");
    assertThat(plot.series()).containsExactly("Paris", "Lyon");
    assertThat(plot.points()).extracting(Plot.Point::series).containsExactly(0, 0, 1, 1);
  }

  @Test
  void barsWithoutNumbersCountDistinctValues() {
    assertThat(points(plot("film,actor,genre;A,x,g;A,x,h;A,y,g;B,x,g;C,,g")))
        .containsExactly("A 0.0 2.0", "B 1.0 1.0", "C 2.0 0.0");
  }

  @Test
  void severalColumnsOfNumbersAreSeries() {
    Plot plot = plot("city,a,b;Paris,1,2;Lyon,3,", "y", "a", "y", "b");
    assertThat(plot.series()).containsExactly("a", "b");
    assertThat(points(plot)).containsExactly("Paris 0.0 1.0", "Paris 0.0 2.0", "Lyon 1.0 3.0");
  }

  @Test
  void barsOfAnUnorderedQueryStartWithTheLongest() {
    Rows rows =
        Source.files(Prerequisites.example("peaks.ttl"))
            .select("SELECT ?p ?h { ?p <http://example.org/height> ?h }");
    Plot plot =
        (Plot) new PlotView().present(Input.of(rows), Options.none()).document().blocks().get(0);
    assertThat(plot.x().categories()).startsWith("Everest", "K2").endsWith("Matterhorn");
  }

  @Test
  void aKindThatDoesNotFitSaysWhatItNeeds() {
    assertThatThrownBy(() -> plot("city,size;Paris,21", "kind", "map"))
        .hasMessageContaining("a map needs WKT points");
    assertThatThrownBy(() -> plot("city,size;Paris,21", "y", "city"))
        .hasMessageContaining("a number in ?city");
    assertThatThrownBy(() -> plot("city,size;Paris,21", "x", "siez"))
        .hasMessageContaining("Did you mean \"size\"?");
  }

  @Test
  void anyChoiceGivesAPlotOrAMessage() {
    List<String> columns = List.of("name", "size", "day", "place", "lat", "none");
    List<String> first = List.of("A", "1", "2020-01-01", "Point(1 2)", "3", "");
    List<String> kinds = List.of("auto", "bar", "line", "scatter", "map", "timeline", "calendar");
    Random random = new Random(6);
    int drawn = 0;
    for (int round = 0; round < 2000; round++) {
      List<Integer> used = random.ints(1 + random.nextInt(4), 0, 6).distinct().boxed().toList();
      String csv =
          Stream.of(columns, first)
              .map(line -> used.stream().map(i -> '"' + line.get(i) + '"').collect(joining(",")))
              .collect(joining(";"));
      List<String> flags = new ArrayList<>(List.of("kind", kinds.get(random.nextInt(7))));
      for (String flag : List.of("x", "y", "y", "series")) {
        if (random.nextInt(4) == 0) {
          flags.addAll(List.of(flag, columns.get(used.get(random.nextInt(used.size())))));
        }
      }
      try {
        drawn +=
            document(csv, flags.toArray(String[]::new)).blocks().get(0) instanceof Plot ? 1 : 0;
      } catch (UnflatException refused) {
        assertThat(refused).hasMessageContaining("--");
      }
    }
    assertThat(drawn).isGreaterThan(400);
  }

  @Test
  void anAmountSizesThePlacesOfAMap() {
    String csv =
        "city,zipCode,elevation,population,lat,lon;Paris,75,28,21,48,2;Lyon,69,-1,5,45,4;Nice,60,3,,43,7";
    assertThat(plot(csv).sizeHeading()).isEqualTo("population");
    assertThat(plot(csv).points()).extracting(Plot.Point::size).containsExactly(21.0, 5.0, 0.0);
    assertThat(document(csv).notes())
        .extracting(Note::text)
        .contains("For want of a number in ?population, the least dot stands for 1 point.");
  }

  @Test
  void anInferredSizeNeverPlotsAThingTwice() {
    String csv =
        IntStream.range(0, 20)
            .mapToObj(i -> ";c" + i % 19 + "," + i + ",45," + i % 19)
            .collect(joining("", "city,census,lat,lon", ""));
    assertThat(plot(csv).points()).hasSize(19);
    assertThat(plot(csv).sizeHeading()).isEmpty();
  }

  @Test
  void aSizeIsRefusedWhereItCannotBeDrawn() {
    String csv = "city,area,growth,population;Paris,105,-1,21;Lyon,48,2,5";
    assertThat(plot(csv, "size", "area").points())
        .extracting(Plot.Point::size)
        .containsExactly(105.0, 48.0);
    assertThatThrownBy(() -> plot(csv, "size", "growth")).hasMessageContaining("not negative");
    assertThatThrownBy(() -> plot(csv, "size", "area", "kind", "bar"))
        .hasMessageContaining("no dots to size");
  }

  @Test
  void aNumberThatBelongsToTwoThingsIsPlottedForEachPair() {
    String csv =
        IntStream.range(0, 90)
            .mapToObj(i -> ";c" + i / 10 + ",l" + i % 10 + "," + i % 4)
            .collect(joining("", "country,language,percent", ""));
    assertThat(plot(csv).x().heading()).isEqualTo("country");
    assertThat(points(plot(csv))).hasSize(90).contains("l3 1.0 1.0");
  }

  @Test
  void aLaterDateEndsTheEventsOfATimeline() {
    String csv = "event,start,end;A,1970-01-01,1970-01-02;B,1970-01-02,";
    assertThat(points(plot(csv))).containsExactly("A 0.0 8.64E7", "B 8.64E7 8.64E7");
    assertThat(points(plot(csv, "y", "end"))).isEqualTo(points(plot(csv)));
    assertThat(document(csv).notes())
        .extracting(Note::text)
        .contains("For want of a later time in ?end, only the start is drawn of 1 event.");
    assertThat(
            points(
                plot(
                    "person,born,died;A,1970,1971;B,1970,1971;C,1970,1971;D,1971,1970",
                    "kind",
                    "timeline")))
        .contains("A 0.0 3.1536E10", "D 3.1536E10 3.1536E10");
    assertThat(plot("film,shown,written;A,1970-01-02,1970-01-01").y().scale())
        .isEqualTo(Plot.Scale.NUMBER);
  }

  @Test
  void amountsOfLikeMagnitudeEachGetALine() {
    assertThat(plot("year,births,share,deaths;2001,900,0.1,700;2002,950,0.2,720").series())
        .containsExactly("births", "deaths");
  }

  @Test
  void aTimelineThatIsAskedForTakesYearsUnderAnyName() {
    String csv = "king,children,from,to;A,3,1509,1547;B,0,1558,1603";
    Plot reigns = plot(csv, "kind", "timeline", "y", "to");
    assertThat(reigns.x().heading()).isEqualTo("from");
    assertThat(reigns.points()).hasSize(2).allMatch(reign -> reign.y() > reign.x());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://www.opengis.net/def/crs/EPSG/0/4326",
        "urn:ogc:def:crs:EPSG::4326",
        "http://www.opengis.net/def/crs/EPSG/0/4258"
      })
  void everySpellingOfASystemInDegreesPutsLatitudeFirst(String system) {
    assertThat(points(plot("city,place;Oslo,<" + system + "> POINT(59.9 10.7)")))
        .containsExactly("Oslo 10.7 59.9");
  }

  @Test
  void unpaddedYearsAndDecimalsWithAnExponentArePlotted() {
    String xsd = "^^<http://www.w3.org/2001/XMLSchema#";
    String years = "?wreck\t?sank;\"a\"\t\"-400\"%1$sgYear>;\"b\"\t\"800\"%1$sgYear>";
    String shares = "?gas\t?share;\"neon\"\t\"1e-05\"%1$sdecimal>;\"argon\"\t\"0.01\"%1$sdecimal>";

    assertThat(plot(years.formatted(xsd)).points()).hasSize(2);
    assertThat(plot(shares.formatted(xsd)).points())
        .extracting(Plot.Point::y)
        .containsExactlyInAnyOrder(1e-5, 0.01);
  }
}
