package io.github.unflat.results.internal;

import io.github.unflat.Note;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How results are read. What is null or negative is found out from the content.
 *
 * @param header whether CSV or TSV starts with the names of its columns
 * @param reply whether an endpoint sent them, for which a lone JSON object is never a row
 */
public record ReadSettings(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    int skipLines,
    boolean header,
    boolean allowPartial,
    boolean reply,
    Consumer<Note> remarks) {
  /** The settings for an endpoint's reply. */
  public ReadSettings(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      int skipLines,
      boolean allowPartial,
      Consumer<Note> remarks) {
    this(encoding, delimiter, skipLines, true, allowPartial, true, remarks);
  }
}
