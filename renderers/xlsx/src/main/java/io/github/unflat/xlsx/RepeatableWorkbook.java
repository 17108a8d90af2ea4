package io.github.unflat.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteSource;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.openxml4j.opc.PackagePartName;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.util.ZipEntrySource;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** A streaming workbook whose bytes do not depend on the clock. */
final class RepeatableWorkbook extends SXSSFWorkbook {
  private static final int ROWS_IN_MEMORY = 50;
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 12, 0);

  private final Map<Sheet, SheetTail> tails = new LinkedHashMap<>();

  RepeatableWorkbook(String title) {
    super(ROWS_IN_MEMORY);
    var properties = getXSSFWorkbook().getProperties().getCoreProperties();
    properties.setCreated(Optional.empty());
    properties.setCreator("Unflat");
    properties.setTitle(Printable.line(title));
  }

  @Override
  protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
    ZipArchiveOutputStream zip =
        new ZipArchiveOutputStream(out) {
          @Override
          public void putArchiveEntry(ZipArchiveEntry entry) throws IOException {
            // A zip file holds local time, so this gives the same bytes in every zone.
            entry.setTime(ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
            super.putArchiveEntry(entry);
          }
        };
    // Older spreadsheet programs refuse Zip64 where it is not needed.
    zip.setUseZip64(Zip64Mode.AsNeeded);
    zip.setLevel(3);
    return zip;
  }

  SheetTail tail(Sheet sheet) {
    return tails.computeIfAbsent(sheet, unused -> new SheetTail());
  }

  /** POI streams the rows into a template, so the template is where the tails are added. */
  @Override
  protected void injectData(ZipEntrySource template, OutputStream out) throws IOException {
    Map<String, ByteSource> parts = new LinkedHashMap<>();
    for (ZipArchiveEntry entry : Collections.list(template.getEntries())) {
      try (InputStream in = template.getInputStream(entry)) {
        parts.put(entry.getName(), ByteSource.wrap(in.readAllBytes()));
      }
    }
    for (Map.Entry<Sheet, SheetTail> sheet : tails.entrySet()) {
      PackagePartName part =
          getXSSFWorkbook()
              .getSheetAt(getSheetIndex(sheet.getKey()))
              .getPackagePart()
              .getPartName();
      SheetTail tail = sheet.getValue();
      String xml = requireNonNull(parts.get(entryName(part))).asCharSource(UTF_8).read();
      parts.put(entryName(part), tail.completing(xml));
      if (tail.links() > 0) {
        String name = entryName(PackagingURIHelper.getRelationshipPartName(part));
        ByteSource others = parts.getOrDefault(name, ByteSource.empty());
        parts.put(name, tail.relationships(others.asCharSource(UTF_8).read()));
      }
    }
    super.injectData(new Parts(parts), out);
  }

  private static String entryName(PackagePartName part) {
    return part.getName().substring(1);
  }

  private record Parts(Map<String, ByteSource> byName) implements ZipEntrySource {
    @Override
    public Enumeration<ZipArchiveEntry> getEntries() {
      return Collections.enumeration(byName.keySet().stream().map(this::getEntry).toList());
    }

    @Override
    public ZipArchiveEntry getEntry(String name) {
      return new ZipArchiveEntry(name);
    }

    @Override
    public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
      return requireNonNull(byName.get(entry.getName())).openBufferedStream();
    }

    @Override
    public void close() {}

    @Override
    public boolean isClosed() {
      return false;
    }
  }
}
