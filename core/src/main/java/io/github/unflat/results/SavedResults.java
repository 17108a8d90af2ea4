package io.github.unflat.results;

import io.github.unflat.Note;
import io.github.unflat.internal.Decoding;
import io.github.unflat.results.internal.ReadSettings;
import io.github.unflat.results.internal.ResultsReader;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads saved results: SPARQL JSON, XML, CSV and TSV, nested and plain JSON, and what other tools
 * save. The format is told from the content; gzip and the usual encodings are undone. Immutable.
 *
 * <pre>{@code
 * Rows rows = SavedResults.reader().read(Path.of("films.srj"));
 * }</pre>
 */
public final class SavedResults {
  private final ReadSettings settings;

  private SavedResults(ReadSettings settings) {
    this.settings = settings;
  }

  /** A reader that finds everything out for itself, and refuses a result that is cut short. */
  public static SavedResults reader() {
    return new SavedResults(new ReadSettings(null, null, -1, true, false, false, note -> {}));
  }

  /** The encoding of a file without a byte order mark. */
  public SavedResults encoding(Charset encoding) {
    return new SavedResults(
        new ReadSettings(
            encoding,
            settings.delimiter(),
            settings.skipLines(),
            settings.header(),
            settings.allowPartial(),
            false,
            settings.remarks()));
  }

  /** The character between the fields of CSV. */
  public SavedResults delimiter(char delimiter) {
    return new SavedResults(
        new ReadSettings(
            settings.encoding(),
            delimiter,
            settings.skipLines(),
            settings.header(),
            settings.allowPartial(),
            false,
            settings.remarks()));
  }

  /** The number of lines above the header of CSV or TSV. */
  public SavedResults skipLines(int lines) {
    return new SavedResults(
        new ReadSettings(
            settings.encoding(),
            settings.delimiter(),
            lines,
            settings.header(),
            settings.allowPartial(),
            false,
            settings.remarks()));
  }

  /**
   * Whether CSV or TSV starts with the names of its columns, as it does by default. If not, they
   * are {@code column1}, {@code column2} and so on.
   */
  public SavedResults header(boolean present) {
    return new SavedResults(
        new ReadSettings(
            settings.encoding(),
            settings.delimiter(),
            settings.skipLines(),
            present,
            settings.allowPartial(),
            false,
            settings.remarks()));
  }

  /** Whether the rows before a time-out or a truncation are kept, and marked as partial. */
  public SavedResults allowPartial(boolean allow) {
    return new SavedResults(
        new ReadSettings(
            settings.encoding(),
            settings.delimiter(),
            settings.skipLines(),
            settings.header(),
            allow,
            false,
            settings.remarks()));
  }

  /** Who is told what was assumed about a file, such as its encoding or a title line. */
  public SavedResults onRemark(Consumer<Note> remarks) {
    return new SavedResults(
        new ReadSettings(
            settings.encoding(),
            settings.delimiter(),
            settings.skipLines(),
            settings.header(),
            settings.allowPartial(),
            false,
            remarks));
  }

  /**
   * Reads a file, whose format is told from its content.
   *
   * @throws io.github.unflat.UnflatException with the file and the line, if it cannot be read or
   *     holds no results
   */
  public Rows read(Path file) {
    try (InputStream in = Decoding.open(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      throw Decoding.failure(file.toString(), e);
    }
  }

  /**
   * Reads a stream, which the caller closes.
   *
   * @param name what messages call it; its extension is a hint to the format
   */
  public Rows read(InputStream in, String name) {
    return ResultsReader.read(in, name, settings);
  }
}
