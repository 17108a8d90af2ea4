package io.github.unflat.testing;

import static org.apache.jena.datatypes.xsd.XSDDatatype.XSDdate;

import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;

/** Documents made by hand, for the tests of renderers. */
public final class SampleDocuments {
  private SampleDocuments() {}

  public static Document of(Block... blocks) {
    return new Document("Sample", List.of(blocks));
  }

  public static Value resource(String name) {
    return Value.of(NodeFactory.createURI("http://example.org/" + name.replace(' ', '_')));
  }

  public static Value date(String day) {
    return Value.of(NodeFactory.createLiteralDT(day, XSDdate));
  }

  public static List<Content> row(Content... contents) {
    return List.of(contents);
  }

  /** A flat table of one column. */
  public static Table column(List<Value> values) {
    return new Table("", List.of(Field.of("value")), Content.list(values));
  }

  /** {@code film [composer] [actor year]}, with two films. */
  public static Table films() {
    return new Table(
        "",
        List.of(
            Field.of("film"),
            Field.tables("composers", List.of(Field.of("composer"))),
            Field.tables("actors", List.of(Field.of("actor"), Field.numbers("birth year")))),
        List.of(
            row(
                resource("Slumdog"),
                Content.list(List.of(resource("Rahman"))),
                new Content.Nested(List.of(actor("Patel", 1990), actor("Pinto", 1984)), 0)),
            row(
                resource("Sunshine"),
                Content.list(List.of(resource("Murphy"), resource("Underworld"))),
                new Content.Nested(
                    List.of(actor("Cillian", 1976), actor("Evans", 1981), actor("Byrne", 1979)),
                    0))));
  }

  private static List<Content> actor(String name, int year) {
    return row(resource(name), Value.number(year));
  }

  /** Every value of {@code examples/awkward-values.srj}. */
  public static List<Value> awkwardValues() {
    ResultSet results =
        ResultSetMgr.read(
            SampleDocuments.class.getResourceAsStream("awkward-values.srj"), ResultSetLang.RS_JSON);
    List<Value> values = new ArrayList<>();
    results.forEachRemaining(
        solution -> {
          if (solution.contains("value")) {
            values.add(Value.of(solution.get("value").asNode()));
          }
        });
    return values;
  }

  /** Ann knows Bob, who knows Ann and has 7 edges left out; Ann is the author of two books. */
  public static Outline outline() {
    Value knows = resource("knows");
    Value author = resource("author");
    return new Outline(
        "People",
        List.of(
            new Outline.Line(0, null, false, resource("Ann"), -1, 0),
            new Outline.Line(1, knows, false, resource("Bob"), -1, 7),
            new Outline.Line(2, knows, false, resource("Ann"), 0, 0),
            new Outline.Line(1, author, true, resource("First Book"), -1, 0),
            new Outline.Line(1, author, true, resource("Second Book"), -1, 0)));
  }

  /** All subsets of some tags, with one item for each. */
  public static Diagram cube(int tags) {
    List<Diagram.Item> items = new ArrayList<>();
    List<Diagram.Vertex> vertices = new ArrayList<>();
    for (int bits = 0; bits < 1 << tags; bits++) {
      int set = bits;
      List<Integer> held = BitSet.valueOf(new long[] {set}).stream().boxed().toList();
      items.add(new Diagram.Item(resource("item" + set), held));
      vertices.add(
          new Diagram.Vertex(
              "C" + set,
              held.stream().map(tag -> set & ~(1 << tag)).toList(),
              held,
              held.size() == 1 ? held : List.of(),
              List.of(set),
              1L << (tags - held.size()),
              Map.of("stability", "0.5")));
    }
    return new Diagram(
        "Cube",
        "tags",
        IntStream.range(0, tags).mapToObj(tag -> Value.text("tag" + tag)).toList(),
        "items",
        items,
        vertices,
        column(vertices.stream().map(vertex -> Value.text(vertex.name())).toList()));
  }

  public static Plot bars() {
    return new Plot(
        "Sizes",
        Plot.Kind.BAR,
        new Plot.Axis("city", Plot.Scale.CATEGORY, List.of("Paris", "Lyon")),
        new Plot.Axis("size", Plot.Scale.NUMBER, List.of()),
        List.of(),
        List.of(
            new Plot.Point(resource("Paris"), 0, 21, 0, "size: 21"),
            new Plot.Point(resource("Lyon"), 1, 5, 0, "size: 5")),
        column(List.of(resource("Paris"), resource("Lyon"))));
  }

  /**
   * A chart of some amounts, each series after the other, over places named {@code p0}, {@code p1}
   * and so on.
   */
  public static Plot chart(Plot.Kind kind, List<String> series, double... amounts) {
    int places = amounts.length / Math.max(1, series.size());
    List<String> names = IntStream.range(0, places).mapToObj(place -> "p" + place).toList();
    boolean bars = kind == Plot.Kind.BAR;
    List<Plot.Point> points = new ArrayList<>();
    List<List<Content>> rows = new ArrayList<>();
    for (int i = 0; i < amounts.length; i++) {
      Value name = resource(names.get(i % places));
      points.add(new Plot.Point(name, i % places, amounts[i], i / places, ""));
      rows.add(
          row(
              bars ? name : Value.number(i % places),
              Value.number(BigDecimal.valueOf(amounts[i]))));
    }
    return new Plot(
        "",
        kind,
        new Plot.Axis(
            "place", bars ? Plot.Scale.CATEGORY : Plot.Scale.NUMBER, bars ? names : List.of()),
        new Plot.Axis("amount", Plot.Scale.NUMBER, List.of()),
        series,
        points,
        new Table(
            "",
            List.of(bars ? Field.of("place") : Field.numbers("place"), Field.numbers("amount")),
            rows));
  }
}
