package io.github.unflat.html;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.render.kit.ColumnWidths;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The widths of a table's columns. They are fixed here and not by the browser, so that every inner
 * table lines up under the one header, and a long page lays out in one pass.
 */
final class TableLayout {
  private static final double LETTER = 7.6;
  private static final double DIGIT = 9.2;
  private static final int PADDING = 28;
  private static final int PICTURE = 150;
  private static final double BOLD_LETTER = 8.4;
  private static final int CROSS = 32;

  /** Fewer columns of single marks have room for level headings. */
  private static final int FEWEST_CROSSES = 7;

  /** How far the table may shrink before it scrolls. */
  private static final double SQUEEZE = 0.72;

  /** Paper cannot scroll, so a wider table is printed smaller, as long as it can be read. */
  private static final double PAPER = 720;

  private static final double LEAST_ZOOM = 0.55;

  /**
   * A field at its place.
   *
   * @param path the positions, from 1, of the cells that lead from an outer row to it
   * @param share its percentage of the width of the table that holds it
   * @param label what names it on a phone, where there is no header above it
   */
  record Column(
      List<Integer> path,
      Field field,
      List<Column> columns,
      double share,
      String label,
      boolean pictures,
      boolean besideList) {}

  /** A cell of the header. Its path leads from an outer row to its cells, by position. */
  record Heading(String text, int columns, int rows, String kind, String path) {}

  final String id;
  final Table table;
  final Header header;
  final List<Column> columns;

  private final List<Column> all = new ArrayList<>();
  private final double[] weights;
  private final boolean[] pictures;
  private final boolean crosses;

  TableLayout(String id, Table table, boolean images) {
    this.id = id;
    this.table = table;
    header = new Header(table.fields());
    ColumnWidths widths = new ColumnWidths(header, table.body().rows());
    weights = new double[header.leaves().size()];
    pictures = new boolean[weights.length];
    crosses =
        header.depth() == 0
            && weights.length > FEWEST_CROSSES
            && !table.body().rows().isEmpty()
            && IntStream.range(1, weights.length)
                .allMatch(
                    column -> widths.widest(column) <= 1 && !table.fields().get(column).numeric());
    for (Header.Heading heading : header.headings()) {
      if (heading.last()) {
        int column = heading.column();
        pictures[column] = images && widths.hasImages(column);
        weights[column] = crosses && column > 0 ? CROSS : weight(heading, widths);
      }
    }
    columns = columns(table.fields(), 0, List.of());
  }

  private double weight(Header.Heading heading, ColumnWidths widths) {
    int column = heading.column();
    int word =
        Arrays.stream(heading.text().split(" ", -1)).mapToInt(DisplayWidth::of).max().orElse(0);
    double least =
        Doubles.max(
            Math.min(widths.unbreakable(column), 40)
                * (header.leaves().get(column).field().numeric() ? DIGIT : BOLD_LETTER),
            Math.min(widths.usual(column), 12) * LETTER,
            Math.min(word, 20) * LETTER + 12,
            header.leaves().get(column).depth() > 0 ? 56 : 16,
            pictures[column] ? PICTURE : 0);
    boolean gallery = pictures[column] && header.leaves().get(column).depth() > 0;
    double wanted = gallery ? 4 * PICTURE : Math.min(widths.usual(column) + 2, 60) * LETTER;
    return Math.max((least + PADDING) / SQUEEZE, wanted + PADDING);
  }

  private List<Column> columns(List<Field> fields, int first, List<Integer> above) {
    boolean anyList = fields.stream().anyMatch(Field::isNested);
    double whole = weight(first, fields.stream().mapToInt(Header::span).sum());
    List<Column> siblings = new ArrayList<>();
    int leaf = first;
    for (Field field : fields) {
      List<Integer> path =
          ImmutableList.<Integer>builder().addAll(above).add(siblings.size() + 1).build();
      List<Column> inner = columns(field.fields(), leaf, path);
      double weight = weight(leaf, Header.span(field));
      Column column =
          new Column(
              path,
              field,
              inner,
              percent(weight, whole),
              label(field),
              pictures[leaf] && Header.span(field) == 1,
              anyList);
      all.add(column);
      siblings.add(column);
      leaf += Header.span(field);
    }
    return siblings;
  }

  private static String label(Field field) {
    String heading = Printable.line(Header.heading(field));
    return !field.isNested() || Header.isPlainList(field)
        ? heading
        : field.fields().stream()
            .map(TableLayout::label)
            .collect(joining(", ", heading + " (", ")"));
  }

  private double weight(int first, int count) {
    return Arrays.stream(weights, first, first + count).sum();
  }

  private static double percent(double part, double whole) {
    return Math.round(100_000 * part / whole) / 1000.0;
  }

  /** The rows of the header. */
  List<List<Heading>> headings() {
    int height = header.height();
    List<List<Heading>> rows = new ArrayList<>();
    IntStream.range(0, height).forEach(row -> rows.add(new ArrayList<>()));
    List<Integer> path = new ArrayList<>();
    for (Header.Heading heading : header.headings()) {
      int row = heading.row();
      int position = path.size() > row ? path.get(row) + 1 : 0;
      path.subList(row, path.size()).clear();
      path.add(position);
      Field field = heading.field();
      boolean numbers = heading.last() && header.leaves().get(heading.column()).field().numeric();
      String kind = ((field.isNested() ? "group" : "") + (numbers ? " num" : "")).strip();
      rows.get(row)
          .add(
              new Heading(
                  Printable.line(heading.text()),
                  heading.columns(),
                  heading.last() ? height - row : 1,
                  crosses && position > 0 ? "upright" : kind,
                  Joiner.on('.').join(path)));
    }
    return rows;
  }

  /** The classes that say how the table as a whole is set. */
  String kind() {
    if (isGallery()) {
      return "gallery";
    }
    return header.depth() > 0 ? "nested" : crosses ? "flat crosses" : "flat";
  }

  /** Whether the rows are shown as cards, each under its picture. */
  private boolean isGallery() {
    return header.depth() == 0 && columns.stream().anyMatch(Column::pictures);
  }

  String css() {
    double whole = weight(0, weights.length);
    return Stencil.css(
        "columns.css",
        Map.of(
            "id",
            id,
            "least",
            Math.round(whole * SQUEEZE),
            "printZoom",
            Axis.round(Doubles.constrainToRange(PAPER / (whole * SQUEEZE), LEAST_ZOOM, 1)),
            "most",
            Math.round(whole * 1.2),
            "leaves",
            Arrays.stream(weights).mapToObj(weight -> percent(weight, whole)).toList(),
            "columns",
            // Only inner cells and cards need rules, and a wide table would have thousands.
            header.depth() > 0 || isGallery() ? all : List.of()));
  }
}
