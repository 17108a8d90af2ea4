package io.github.unflat.results;

import io.github.unflat.UnflatException;
import io.github.unflat.nest.Nesting;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/**
 * The target of {@code config/fuzz/run}. Any bytes must give a table that can be written and read
 * back, or one line for the user.
 */
public final class ReadersFuzzTarget {
  private ReadersFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] file) throws IOException {
    Rows rows;
    try {
      rows = SavedResults.reader().allowPartial(true).read(new ByteArrayInputStream(file), "saved");
    } catch (UnflatException refusal) {
      String message = String.valueOf(refusal.getMessage());
      if (message.lines().count() != 1) {
        throw new AssertionError("The message is not one line: " + message, refusal);
      }
      return;
    }
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    NestedTable table = Nesting.of(rows);
    ResultsJson.write(table, written);
    NestedTable again =
        Nesting.of(
            SavedResults.reader()
                .allowPartial(true)
                .read(new ByteArrayInputStream(written.toByteArray()), "written"));
    if (again.rows().size() != table.rows().size()) {
      throw new AssertionError("Rows were lost between writing and reading.");
    }
  }
}
