package io.github.unflat.results.internal;

import io.github.unflat.Note;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How saved results are read. What is null or negative is found out from the content. */
public record ReadSettings(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    int skipLines,
    boolean allowPartial,
    Consumer<Note> remarks) {
  public static ReadSettings defaults() {
    return new ReadSettings(null, null, -1, false, note -> {});
  }
}
