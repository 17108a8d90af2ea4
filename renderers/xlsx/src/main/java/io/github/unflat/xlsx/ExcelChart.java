package io.github.unflat.xlsx;

import com.google.common.primitives.Ints;
import io.github.unflat.document.Content;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisOrientation;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.DisplayBlanks;
import org.apache.poi.xddf.usermodel.chart.Grouping;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFLineChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTMarker;
import org.openxmlformats.schemas.drawingml.x2006.chart.STMarkerStyle;

/**
 * A chart beside a plot's table. It reads that table's cells where they are laid out as Excel needs
 * them, and otherwise those of a further sheet.
 */
final class ExcelChart {
  private static final int[] COLOURS = {
    0x148a94, 0xe07b28, 0x7b68d1, 0xd24b6b, 0x6a9f36, 0x3d84dc, 0xc5a014, 0xc068bd, 0x9b6b4a,
    0x84919a
  };
  private static final int GRID_COLOUR = 0xdde1e0;
  private static final int COLUMNS = 12;
  private static final int ROWS = 26;

  private final Plot plot;
  private final ChartNumbers numbers;
  private final List<List<Content>> rows;
  private final TableSheet.Place cells;
  private final List<Integer> columns;

  private ExcelChart(
      Plot plot, ChartNumbers numbers, TableSheet.Place cells, List<Integer> columns) {
    this.plot = plot;
    this.numbers = numbers;
    this.rows = List.copyOf(numbers.table().body().rows());
    this.cells = cells;
    this.columns = columns;
  }

  /** Adds a chart to the sheet of the plot's table, if Excel has one of its kind. */
  static void add(Book book, Plot plot, String title, TableSheet.Place own, String banner) {
    if (!EnumSet.of(Plot.Kind.BAR, Plot.Kind.LINE, Plot.Kind.SCATTER).contains(plot.kind())
        || plot.points().isEmpty()) {
      return;
    }
    ChartNumbers numbers = new ChartNumbers(plot, book.limits().rows() - own.firstRow());
    Table table = numbers.table();
    Optional<List<Integer>> found = numbers.columnsInOwnTable();
    TableSheet.Place cells =
        found.isPresent()
            ? own
            : TableSheet.write(
                book,
                new TableSheet.Contents(
                    Book.head(own.sheet().getSheetName(), 18) + " – chart data",
                    banner,
                    table.fields(),
                    table.body().rows(),
                    ""));
    if (numbers.drawn() < plot.points().size()) {
      book.warn(
          "The chart on \"%s\" draws only %s of its %s. The table has them all."
              .formatted(
                  own.sheet().getSheetName(),
                  Remarks.number(numbers.drawn()),
                  Remarks.count(plot.points().size(), "point")));
    }
    new ExcelChart(
            plot,
            numbers,
            cells,
            found.orElseGet(() -> IntStream.range(0, table.fields().size()).boxed().toList()))
        .draw(own, title);
  }

  private void draw(TableSheet.Place own, String title) {
    boolean bars = plot.kind() == Plot.Kind.BAR;
    int left = new Header(plot.table().fields()).leaves().size() + 1;
    int height = bars ? Math.max(ROWS / 2, 8 + rows.size() * columns.size() / 2) : ROWS;
    own.sheet().createDrawingPatriarch();
    own.sheet().getPrintSetup().setLandscape(true);
    XSSFDrawing drawing = own.sheet().getDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(
            drawing.createAnchor(
                0, 0, 0, 0, left, own.firstRow(), left + COLUMNS, own.firstRow() + height));
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.setTitleText(Printable.line(title));
    chart.setTitleOverlay(false);
    chart.getTitle().getBody().getParagraph(0).getTextRuns().forEach(run -> run.setFontSize(13.0));
    chart.displayBlanksAs(plot.kind() == Plot.Kind.LINE ? DisplayBlanks.SPAN : DisplayBlanks.GAP);
    if (!plot.series().isEmpty()) {
      chart.getOrAddLegend().setPosition(LegendPosition.RIGHT);
      chart.getOrAddLegend().setOverlay(false);
    }
    XDDFChartAxis x =
        numbers.hasCategories()
            ? chart.createCategoryAxis(bars ? AxisPosition.LEFT : AxisPosition.BOTTOM)
            : chart.createValueAxis(AxisPosition.BOTTOM);
    XDDFValueAxis y = chart.createValueAxis(bars ? AxisPosition.TOP : AxisPosition.LEFT);
    axes(x, y);
    XDDFChartData data =
        chart.createData(
            bars ? ChartTypes.BAR : numbers.hasCategories() ? ChartTypes.LINE : ChartTypes.SCATTER,
            x,
            y);
    data.setVaryColors(false);
    if (data instanceof XDDFBarChartData lying) {
      lying.setBarDirection(BarDirection.BAR);
      lying.setGapWidth(40);
      x.setOrientation(AxisOrientation.MAX_MIN);
    } else if (data instanceof XDDFLineChartData lines) {
      lines.setGrouping(Grouping.STANDARD);
    } else if (data instanceof XDDFScatterChartData dots) {
      dots.setStyle(ScatterStyle.LINE_MARKER);
    }
    for (int column = 1; column < columns.size(); column++) {
      XDDFChartData.Series series =
          data.addSeries(numbers.hasCategories() ? names() : amounts(0), amounts(column));
      series.setTitle(
          Printable.line(numbers.table().fields().get(column).heading()),
          new CellReference(
              cells.sheet().getSheetName(), cells.firstRow() - 1, columns.get(column), true, true));
      style(series, COLOURS[(column - 1) % COLOURS.length]);
    }
    chart.plot(data);
  }

  private void axes(XDDFChartAxis x, XDDFValueAxis y) {
    x.setTitle(Printable.line(plot.x().heading()));
    y.setTitle(Printable.line(plot.y().heading()));
    y.getOrAddMajorGridProperties().setLineProperties(line(GRID_COLOUR, 0.75));
    y.setNumberFormat(Math.abs(extent(1).getMax()) >= 10_000 ? "#,##0" : "General");
    y.setCrossBetween(
        numbers.hasCategories() ? AxisCrossBetween.BETWEEN : AxisCrossBetween.MIDPOINT_CATEGORY);
    x.setTickLabelPosition(AxisTickLabelPosition.LOW);
    y.setTickLabelPosition(AxisTickLabelPosition.LOW);
    if (plot.kind() == Plot.Kind.BAR) {
      // Left alone, Excel may start the bars above zero, which misleads.
      if (plot.points().stream().allMatch(point -> point.y() >= 0)) {
        y.setMinimum(0);
      }
    } else if (!numbers.hasCategories()) {
      boolean time = plot.x().scale() == Plot.Scale.TIME;
      String format =
          ExcelNumber.of((Value) rows.get(0).get(0)).map(ExcelNumber::format).orElse("");
      DoubleSummaryStatistics range = extent(0);
      x.setNumberFormat(
          format.startsWith("yyyy") ? format : range.getMax() >= 10_000 ? "#,##0" : "General");
      if (time && range.getMin() < range.getMax()) {
        x.setMinimum(Math.floor(range.getMin()));
        x.setMaximum(Math.ceil(range.getMax()));
      }
    }
  }

  private void style(XDDFChartData.Series series, int colour) {
    if (series instanceof XDDFBarChartData.Series bars) {
      bars.setFillProperties(fill(colour));
      bars.setInvertIfNegative(false);
      return;
    }
    boolean joined = plot.kind() == Plot.Kind.LINE;
    series.setLineProperties(
        joined ? line(colour, 2) : new XDDFLineProperties(new XDDFNoFillProperties()));
    CTMarker marker;
    if (series instanceof XDDFLineChartData.Series line) {
      line.setSmooth(false);
      marker = line.getCTLineSer().addNewMarker();
    } else {
      XDDFScatterChartData.Series scatter = (XDDFScatterChartData.Series) series;
      scatter.setSmooth(false);
      // POI has given it a marker already, and Excel refuses a second.
      scatter.getCTScatterSer().unsetMarker();
      marker = scatter.getCTScatterSer().addNewMarker();
    }
    marker
        .addNewSymbol()
        .setVal(joined && rows.size() > 100 ? STMarkerStyle.NONE : STMarkerStyle.CIRCLE);
    XDDFShapeProperties shape = new XDDFShapeProperties(marker.addNewSpPr());
    shape.setFillProperties(fill(colour));
    shape.setLineProperties(line(colour, 0.5));
  }

  private static XDDFSolidFillProperties fill(int colour) {
    return new XDDFSolidFillProperties(
        XDDFColor.from(Arrays.copyOfRange(Ints.toByteArray(colour), 1, 4)));
  }

  private static XDDFLineProperties line(int colour, double points) {
    XDDFLineProperties line = new XDDFLineProperties(fill(colour));
    line.setWidth(points);
    return line;
  }

  /** The cells have been streamed away, so the copy that a chart keeps of them is made here. */
  private XDDFDataSource<String> names() {
    return XDDFDataSourcesFactory.fromArray(
        rows.stream()
            .map(row -> Printable.line(((Value) row.get(0)).fullText()))
            .toArray(String[]::new),
        range(0));
  }

  private XDDFNumericalDataSource<Double> amounts(int column) {
    return XDDFDataSourcesFactory.fromArray(
        rows.stream().map(row -> amount(row.get(column)).orElse(null)).toArray(Double[]::new),
        range(column));
  }

  private DoubleSummaryStatistics extent(int column) {
    return rows.stream()
        .flatMap(row -> amount(row.get(column)).stream())
        .mapToDouble(Double::doubleValue)
        .summaryStatistics();
  }

  private static Optional<Double> amount(Content cell) {
    return cell instanceof Value value
        ? ExcelNumber.of(value).map(ExcelNumber::number)
        : Optional.empty();
  }

  private String range(int column) {
    int at = columns.get(column);
    return new CellRangeAddress(cells.firstRow(), cells.firstRow() + rows.size() - 1, at, at)
        .formatAsString(cells.sheet().getSheetName(), true);
  }
}
