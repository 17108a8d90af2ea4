package io.github.unflat.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.io.ByteSource;
import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.openxml4j.opc.PackageNamespaces;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * A sheet's merged regions and links, which follow its rows in the file. POI would hold several XML
 * trees of them, at kilobytes each, so they are kept plainly here and streamed at the end.
 */
final class SheetTail {
  /** The element that the schema puts after both. */
  private static final String NEXT_ELEMENT = "<pageMargins";

  private static final String NO_RELATIONSHIPS =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?><Relationships xmlns=\""
          + PackageNamespaces.RELATIONSHIPS
          + "\"></Relationships>";

  private record Link(int row, int column, String target, boolean external) {}

  private final List<CellRangeAddress> merges = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** Merges a region, which must not overlap another. */
  void merge(CellRangeAddress region) {
    merges.add(region);
  }

  void linkToAddress(Cell cell, String address) {
    links.add(new Link(cell.getRowIndex(), cell.getColumnIndex(), address, true));
  }

  void linkToPlace(Cell cell, String place) {
    links.add(new Link(cell.getRowIndex(), cell.getColumnIndex(), place, false));
  }

  int links() {
    return links.size();
  }

  /** The sheet's XML as POI wrote it, with the regions and links in their place. */
  ByteSource completing(String sheet) {
    int at = sheet.lastIndexOf(NEXT_ELEMENT);
    return ByteSource.concat(
        bytes(sheet.substring(0, at)),
        element(
            "mergeCells",
            " count=\"" + merges.size() + "\"",
            merges.size(),
            i -> "<mergeCell ref=\"" + merges.get(i).formatAsString() + "\"/>"),
        element(
            "hyperlinks",
            " xmlns:r=\"" + PackageRelationshipTypes.CORE_PROPERTIES_ECMA376_NS + "\"",
            links.size(),
            this::hyperlink),
        bytes(sheet.substring(at)));
  }

  /**
   * The part that holds the addresses, for a sheet that has links.
   *
   * @param written that part as POI wrote it for a chart, or nothing
   */
  ByteSource relationships(String written) {
    String whole = written.isEmpty() ? NO_RELATIONSHIPS : written;
    int end = whole.lastIndexOf("</Relationships>");
    return ByteSource.concat(
        bytes(whole.substring(0, end)),
        items(links.size(), this::relationship),
        bytes(whole.substring(end)));
  }

  private String hyperlink(int index) {
    Link link = links.get(index);
    String target = link.external() ? "r:id=\"link" + index : "location=\"" + escape(link.target());
    return "<hyperlink ref=\""
        + new CellAddress(link.row(), link.column())
        + "\" "
        + target
        + "\"/>";
  }

  private String relationship(int index) {
    Link link = links.get(index);
    return link.external()
        ? "<Relationship Id=\"link%s\" Type=\"%s\" Target=\"%s\" TargetMode=\"External\"/>"
            .formatted(index, PackageRelationshipTypes.HYPERLINK_PART, escape(link.target()))
        : "";
  }

  /** Excel repairs a list that is empty, so one without items is left out. */
  private static ByteSource element(
      String name, String attributes, int items, IntFunction<String> item) {
    if (items == 0) {
      return ByteSource.empty();
    }
    return ByteSource.concat(
        bytes("<" + name + attributes + ">"), items(items, item), bytes("</" + name + ">"));
  }

  private static ByteSource items(int count, IntFunction<String> item) {
    Iterable<String> all = () -> IntStream.range(0, count).mapToObj(item).iterator();
    return ByteSource.concat(
        Iterables.transform(Iterables.partition(all, 1000), some -> bytes(String.join("", some))));
  }

  private static String escape(String text) {
    return XmlEscapers.xmlAttributeEscaper().escape(text);
  }

  private static ByteSource bytes(String xml) {
    return ByteSource.wrap(xml.getBytes(UTF_8));
  }
}
