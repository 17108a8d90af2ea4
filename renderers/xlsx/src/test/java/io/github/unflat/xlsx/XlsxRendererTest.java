package io.github.unflat.xlsx;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.of;
import static io.github.unflat.testing.SampleDocuments.resource;
import static io.github.unflat.testing.SampleDocuments.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Section;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.testing.RendererContract;
import io.github.unflat.testing.SampleDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.XSD;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XlsxRendererTest extends RendererContract {
  private static final Options SHEETS = Options.none().with("xlsx-layout", "sheets");

  @Override
  protected String format() {
    return "xlsx";
  }

  @Override
  protected List<Options> layouts() {
    return List.of(Options.none(), SHEETS);
  }

  @Override
  protected String shown(String text) {
    return text;
  }

  @Override
  protected String readBack(byte[] output) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Sheet sheet : open(output)) {
      sheet.validateMergedRegions();
      text.append(sheet.getSheetName()).append('\n').append(String.join("\n", lines(sheet)));
    }
    return text.toString();
  }

  private static XSSFWorkbook open(byte[] output) throws IOException {
    return new XSSFWorkbook(new ByteArrayInputStream(output));
  }

  private static XSSFWorkbook within(Limits limits, Block block) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(WorkbookWriter.write(of(block), false, limits, out)).isNotEmpty();
    return open(out.toByteArray());
  }

  private static List<String> lines(Sheet sheet) {
    DataFormatter formatter = new DataFormatter(Locale.ROOT);
    return Streams.stream(sheet)
        .map(row -> Streams.stream(row).map(formatter::formatCellValue).collect(joining("|")))
        .toList();
  }

  private static List<String> names(XSSFWorkbook workbook) {
    return Streams.stream(workbook).map(Sheet::getSheetName).toList();
  }

  @Test
  void keysAreMergedUnderAFrozenHeader() throws IOException {
    XSSFSheet sheet = open(render(films())).getSheet("Results");
    assertThat(lines(sheet))
        .startsWith(
            "film|composers|actors|",
            "||actor|birth year",
            "Slumdog|Rahman|Patel|1990",
            "||Pinto|1984");
    assertThat(sheet.getMergedRegions())
        .extracting(CellRangeAddress::formatAsString)
        .containsExactlyInAnyOrder("A1:A2", "B1:B2", "C1:D1", "A3:A4", "A5:A7");
    assertThat(sheet.getPaneInformation().getHorizontalSplitPosition()).isEqualTo((short) 2);
    assertThat(sheet.getHyperlink(2, 0).getAddress()).isEqualTo("http://example.org/Slumdog");
    assertThat(sheet.getRow(2).getCell(2).getCellStyle().getBorderLeft())
        .isEqualTo(BorderStyle.MEDIUM);
  }

  @Test
  void sheetsLayoutKeysEachListToItsParent() throws IOException {
    XSSFWorkbook workbook = open(render(of(films()), SHEETS));
    assertThat(names(workbook)).containsExactly("Results", "composers", "actors", "Notes");
    assertThat(lines(workbook.getSheet("Results")))
        .containsExactly(
            "film #|film|composers (count)|actors (count)", "1|Slumdog|1|2", "2|Sunshine|2|3");
    assertThat(lines(workbook.getSheet("composers")))
        .containsExactly(
            "film #|film|composer",
            "1|Slumdog|Rahman",
            "2|Sunshine|Murphy",
            "2|Sunshine|Underworld");
    assertThat(workbook.getSheet("actors").getCTWorksheet().getAutoFilter().getRef())
        .isEqualTo("A1:D6");
  }

  @ParameterizedTest
  @CsvSource({
    "-5, integer, NUMERIC",
    "123456789012345, integer, NUMERIC",
    "1100108628127863, integer, STRING",
    "1100108628127860, integer, STRING",
    "1.5E20, double, NUMERIC",
    "1E999, double, STRING",
    "INF, double, STRING",
    "1900-02-28, date, STRING",
    "1900-03-01, date, NUMERIC",
    "-0500-01-01, date, STRING",
    "1984-03-19T10:00:00Z, dateTime, NUMERIC",
    "1984-03-19T10:00:00+02:00, dateTime, STRING",
    "true, boolean, BOOLEAN",
    "=1+1, string, STRING",
    "00123, string, STRING",
    "00123, integer, STRING",
    "-007.5, decimal, STRING",
    "0.5, decimal, NUMERIC",
    "0, integer, NUMERIC"
  })
  void onlyWhatExcelHoldsExactlyBecomesANumber(String text, String type, CellType expected)
      throws IOException {
    Value value = Value.of(NodeFactory.createLiteralDT(text, NodeFactory.getType(XSD.NS + type)));
    Cell cell = open(render(column(List.of(value)))).getSheetAt(0).getRow(1).getCell(0);
    assertThat(cell.getCellType()).isEqualTo(expected);
  }

  @Test
  void aFullSheetContinuesWithItsHeaderAndKeys() throws IOException {
    XSSFWorkbook workbook = within(new Limits(4, 9, 99, 99), films());
    assertThat(names(workbook)).containsExactly("Results", "Results (2)", "Results (3)", "Notes");
    assertThat(lines(workbook.getSheetAt(2)))
        .containsExactly("film|composers|actors|", "||actor|birth year", "Sunshine||Byrne|1979");
  }

  @Test
  void tooManyColumnsContinueOnANewSheet() throws IOException {
    assertThat(lines(within(new Limits(99, 3, 99, 99), films()).getSheetAt(1)))
        .startsWith("actors", "birth year", "1990");
  }

  @Test
  void linksAndMergesStopAtTheirLimits() throws IOException {
    XSSFWorkbook workbook = within(new Limits(99, 99, 3, 4), films());
    assertThat(workbook.getSheetAt(0).getHyperlinkList()).hasSize(3);
    assertThat(workbook.getSheetAt(0).getMergedRegions()).hasSize(4);
    assertThat(String.join("\n", lines(workbook.getSheet("Notes"))))
        .contains("first 3 links", "first 4 keys");
  }

  @Test
  void addressesThatExcelWouldRepairAreNotLinked() throws IOException {
    List<Value> values =
        Stream.of(
                "http://example.org/" + "x".repeat(2100), "http://example.org/a|b", "http://a:b:c/")
            .map(iri -> Value.of(NodeFactory.createURI(iri)))
            .toList();
    assertThat(within(Limits.EXCEL, column(values)).getSheetAt(0).getHyperlinkList()).isEmpty();
  }

  @Test
  void aTextTooLongForItsCellStandsWholeInTheNotes() throws IOException {
    String text = IntStream.range(0, 9000).mapToObj(i -> i + "😀\007").collect(joining());
    XSSFWorkbook workbook = within(Limits.EXCEL, column(List.of(Value.text(text))));
    assertThat(lines(workbook.getSheetAt(0)).get(1)).endsWith("(cut: see Notes)");
    String pieces =
        Streams.stream(workbook.getSheet("Notes"))
            .map(row -> row.getCell(1).getStringCellValue())
            .collect(joining());
    assertThat(pieces).endsWith(text);
  }

  @Test
  void eachSectionGetsASheetWithAnAllowedName() throws IOException {
    Block[] sections =
        Stream.of("a/b: [c]?", "notes", "'Quoted'", "x".repeat(40), "X".repeat(40))
            .map(heading -> new Section(heading, List.of(films())))
            .toArray(Block[]::new);
    assertThat(names(open(render(sections))))
        .containsExactly(
            "a b   c", "notes (2)", "Quoted", "x".repeat(31), "X".repeat(27) + " (2)", "Notes");
  }

  @Test
  void aPartialResultIsMarkedAboveItsRows() throws IOException {
    Sheet sheet = open(render(films(), new NoteBlock(Note.partial("Cut short.")))).getSheetAt(0);
    assertThat(lines(sheet).get(0)).isEqualTo("Partial result: Cut short.");
  }

  @Test
  void outlineRowsAreGroupedUpToExcelsDepth() throws IOException {
    List<Outline.Line> chain =
        IntStream.range(0, 10)
            .mapToObj(
                d ->
                    new Outline.Line(
                        d, d == 0 ? null : resource("p"), false, resource("r" + d), -1, 0))
            .toList();
    assertThat(within(Limits.EXCEL, new Outline("", chain)).getSheetAt(0))
        .extracting(Row::getOutlineLevel)
        .containsExactly(0, 0, 1, 2, 3, 4, 5, 6, 7, 7, 7);
  }

  @Test
  void nothingInTheFileTellsTheTime() throws IOException {
    byte[] bytes = render(films());
    assertThat(open(bytes).getProperties().getCoreProperties().getCreated()).isNull();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      assertThat(zip.getNextEntry().getTimeLocal()).isEqualTo(LocalDateTime.of(2000, 1, 1, 12, 0));
    }
  }

  @Test
  void rowsAreTallEnoughForTheirText() throws IOException {
    Sheet sheet =
        open(render(column(List.of(Value.text("one\ntwo\nthree"), Value.text("four")))))
            .getSheetAt(0);
    assertThat(sheet.getRow(1).getHeightInPoints())
        .isEqualTo(3 * sheet.getRow(2).getHeightInPoints());
  }

  @Test
  void eachSheetHasItsOwnShareOfLinks() throws IOException {
    XSSFWorkbook workbook =
        within(new Limits(99, 99, 3, 99), new Section("Both", List.of(films(), films())));
    assertThat(workbook.getSheetAt(0).getHyperlinkList()).hasSize(3);
    assertThat(workbook.getSheetAt(1).getHyperlinkList()).hasSize(3);
  }

  @Test
  void linksKeepTheirAddressesAndStandWhereTheSchemaWantsThem() throws IOException {
    List<String> addresses =
        IntStream.range(0, 2500).mapToObj(i -> "http://example.org/it's?a=" + i + "&b#c").toList();
    XSSFSheet links =
        open(render(
                column(
                    addresses.stream().map(iri -> Value.of(NodeFactory.createURI(iri))).toList())))
            .getSheetAt(0);
    assertThat(links.getHyperlinkList()).extracting(link -> link.getAddress()).isEqualTo(addresses);
    assertThat(links.getHyperlink(2500, 0).getAddress()).isEqualTo(addresses.get(2499));
    assertThat(links.getCTWorksheet().validate()).isTrue();
    assertThat(open(render(films())).getSheetAt(0).getCTWorksheet().validate()).isTrue();
  }

  @Test
  void anOutlineLinksBackWithinItsSheet() throws IOException {
    assertThat(
            open(render(new Section("Tom's <b> & co", List.of(SampleDocuments.outline()))))
                .getSheetAt(0)
                .getHyperlinkList())
        .extracting(link -> link.getAddress())
        .contains("'Tom''s <b> & co'!A2");
  }
}
