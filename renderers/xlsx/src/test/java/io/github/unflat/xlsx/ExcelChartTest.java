package io.github.unflat.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.document.Document;
import io.github.unflat.document.Plot;
import io.github.unflat.testing.SampleDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcelChartTest {
  private static XSSFWorkbook workbook(Plot plot) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new XlsxRenderer().render(SampleDocuments.of(plot), out);
    return new XSSFWorkbook(new ByteArrayInputStream(out.toByteArray()));
  }

  private static XDDFChartData chart(XSSFWorkbook book) {
    return book.getSheetAt(0).getDrawingPatriarch().getCharts().get(0).getChartSeries().get(0);
  }

  /** What the cells hold that a series refers to. */
  private static List<String> cells(XSSFWorkbook book, XDDFDataSource<?> source) {
    return Arrays.stream(
            new AreaReference(source.getDataRangeReference(), SpreadsheetVersion.EXCEL2007)
                .getAllReferencedCells())
        .map(
            at ->
                book.getSheet(at.getSheetName())
                    .getRow(at.getRow())
                    .getCell(at.getCol())
                    .toString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "BAR, XDDFBarChartData, p1",
    "LINE, XDDFScatterChartData, 1.0",
    "SCATTER, XDDFScatterChartData, 1.0"
  })
  void chartReadsTheCellsOfItsTable(Plot.Kind kind, String type, String second) throws IOException {
    try (XSSFWorkbook book = workbook(SampleDocuments.chart(kind, List.of(), 7, -2.5))) {
      XDDFChartData.Series series = chart(book).getSeries(0);

      assertThat(chart(book).getClass().getSimpleName()).isEqualTo(type);
      assertThat(book.getNumberOfSheets()).isEqualTo(2);
      assertThat(cells(book, series.getValuesData())).containsExactly("7.0", "-2.5");
      assertThat(cells(book, series.getCategoryData())).last().isEqualTo(second);
    }
  }

  @Test
  void seriesThatShareAColumnGetOneEachOnAnotherSheet() throws IOException {
    try (XSSFWorkbook book =
        workbook(SampleDocuments.chart(Plot.Kind.BAR, List.of("a", "b"), 1, 2, 3, 4))) {
      assertThat(cells(book, chart(book).getSeries(0).getValuesData()))
          .containsExactly("1.0", "2.0");
      assertThat(cells(book, chart(book).getSeries(1).getValuesData()))
          .containsExactly("3.0", "4.0");
      assertThat(book.getSheetAt(0).getRow(1).getCell(0).getHyperlink().getAddress())
          .endsWith("p0");
    }
  }

  @ParameterizedTest
  @CsvSource({"BAR, CATEGORY", "LINE, CATEGORY", "LINE, NUMBER", "LINE, TIME", "SCATTER, NUMBER"})
  void chartIsValidByTheSchemaAsExcelDemands(Plot.Kind kind, Plot.Scale scale) throws IOException {
    Plot sample = SampleDocuments.chart(kind, List.of("a", "b"), 1, 2, 3, 4);
    Plot.Axis x = new Plot.Axis("place", scale, List.of("p0", "p1"));
    try (XSSFWorkbook book =
        workbook(
            new Plot(
                "",
                kind,
                x,
                sample.y(),
                sample.series(),
                sample.points().subList(1, 4),
                sample.table()))) {
      List<XmlError> faults = new ArrayList<>();
      book.getSheetAt(0)
          .getDrawingPatriarch()
          .getCharts()
          .get(0)
          .getCTChart()
          .validate(new XmlOptions().setErrorListener(faults));

      assertThat(faults).isEmpty();
    }
  }

  @Test
  void chartThatIsCutSaysSo() throws IOException {
    Document many =
        SampleDocuments.of(SampleDocuments.chart(Plot.Kind.BAR, List.of(), new double[301]));

    assertThat(new XlsxRenderer().render(many, OutputStream.nullOutputStream()))
        .singleElement()
        .asString()
        .contains("only 300 of its 301 points");
  }
}
