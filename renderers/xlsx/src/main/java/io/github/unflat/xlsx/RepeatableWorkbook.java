package io.github.unflat.xlsx;

import io.github.unflat.render.internal.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** A streaming workbook whose bytes do not depend on the clock. */
final class RepeatableWorkbook extends SXSSFWorkbook {
  private static final int ROWS_IN_MEMORY = 50;
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 12, 0);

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
}
