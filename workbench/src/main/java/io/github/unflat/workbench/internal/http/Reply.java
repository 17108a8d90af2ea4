package io.github.unflat.workbench.internal.http;

import com.google.common.io.FileBackedOutputStream;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.internal.Wording;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A finished answer. It is made whole before any of it is sent, so a failure is never half a file.
 */
public final class Reply {
  private static final int IN_MEMORY = 1 << 20;
  private static final long LARGEST = 1L << 30;

  /** Writes an answer, and returns the notes on it. */
  @FunctionalInterface
  public interface Writing {
    List<Note> to(OutputStream out) throws IOException;
  }

  private final FileBackedOutputStream buffer;
  private final String mediaType;
  private final List<Note> notes;

  private Reply(FileBackedOutputStream buffer, String mediaType, List<Note> notes) {
    this.buffer = buffer;
    this.mediaType = mediaType;
    this.notes = notes;
  }

  public static Reply of(String mediaType, Writing writing) throws IOException {
    FileBackedOutputStream buffer = new FileBackedOutputStream(IN_MEMORY);
    boolean kept = false;
    try {
      OutputStream out = new BufferedOutputStream(limited(buffer, LARGEST));
      List<Note> notes = writing.to(out);
      out.close();
      kept = !Thread.currentThread().isInterrupted();
      return new Reply(buffer, mediaType, notes);
    } finally {
      if (!kept) {
        buffer.reset();
      }
    }
  }

  /** A stream that refuses to grow beyond a size, or to go on once its job is cancelled. */
  public static OutputStream limited(OutputStream target, long size) {
    return new FilterOutputStream(target) {
      private long written;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        written += length;
        Progress.report("bytes written", written);
        if (written > size) {
          throw new RefusedRequest(
              HttpStatus.UNPROCESSABLE_CONTENT,
              "This would be larger than "
                  + (size >> 20)
                  + " MB. Set a limit, or use the command line.");
        }
        target.write(bytes, offset, length);
      }
    };
  }

  /** Sends the answer, and frees it. */
  public void send(Context request) throws IOException {
    try {
      request.contentType(mediaType + (mediaType.startsWith("text/") ? "; charset=utf-8" : ""));
      if (mediaType.equals("text/html")) {
        RequestGate.admit(request, buffer.asByteSource(), "'none'");
      }
      notes.stream()
          .filter(note -> note.kind() == Note.Kind.PARTIAL)
          .findFirst()
          .ifPresent(
              note ->
                  request.header(
                      "X-Unflat-Partial",
                      Wording.trim(note.text(), 300).replaceAll("[^ -~]", "?")));
      request.res().setContentLengthLong(buffer.asByteSource().size());
      buffer.asByteSource().copyTo(request.res().getOutputStream());
    } finally {
      buffer.reset();
    }
  }
}
