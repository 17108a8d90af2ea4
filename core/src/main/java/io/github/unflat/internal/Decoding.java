package io.github.unflat.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Limits;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** The one place where bytes that people saved become text. */
public final class Decoding {
  private static final int SAMPLE = 200;
  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"'](?!utf)([a-z][\\w-]*)");

  private Decoding() {}

  /** Opens a file, and unpacks it if it is gzip whatever its name. */
  public static InputStream open(Path file) {
    if (Files.isDirectory(file)) {
      throw UnflatException.at(file.toString(), 0, 0, "is a folder. Name a file in it.");
    }
    try {
      return unpack(Files.newInputStream(file));
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /** A buffered stream of the same bytes, unpacked if they are gzip. */
  public static InputStream unpack(InputStream raw) throws IOException {
    // Pipes that are opened by name fail when asked how much is available.
    InputStream in =
        new BufferedInputStream(
            new FilterInputStream(raw) {
              @Override
              public int available() {
                return 0;
              }
            },
            1 << 16);
    byte[] start = peek(in, 2);
    boolean gzip = start.length == 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    return gzip
        ? new BufferedInputStream(
            GzipCompressorInputStream.builder()
                .setInputStream(in)
                .setDecompressConcatenated(true)
                .get(),
            1 << 16)
        : in;
  }

  /** The next bytes of a buffered stream, which stay unread. */
  public static byte[] peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] start = in.readNBytes(length);
    in.reset();
    return start;
  }

  /**
   * The text of a buffered stream as UTF-8, without a byte order mark. A mark decides the encoding,
   * then the given one, then the bytes themselves.
   *
   * @param notes is told when Windows-1252 is assumed
   */
  public static InputStream utf8(
      InputStream in, String name, @Nullable Charset given, Consumer<Note> notes)
      throws IOException {
    return utf8(in, name, given, notes, UnaryOperator.identity());
  }

  /**
   * The same, through a filter. It gets bytes in which ASCII is ASCII, before they are checked, so
   * it may remove what follows half a character.
   */
  public static InputStream utf8(
      InputStream in,
      String name,
      @Nullable Charset given,
      Consumer<Note> notes,
      UnaryOperator<InputStream> filter)
      throws IOException {
    byte[] start = peek(in, SAMPLE);
    Charset charset = given;
    for (ByteOrderMark mark :
        List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE)) {
      if (start.length >= mark.length()
          && Arrays.equals(start, 0, mark.length(), mark.getBytes(), 0, mark.length())) {
        in.skipNBytes(mark.length());
        charset = Charset.forName(mark.getCharsetName());
        break;
      }
    }
    if (charset == null
        && start.length >= 4
        && (start[0] == 0) != (start[1] == 0)
        && (start[0] == 0) == (start[2] == 0)) {
      charset = start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    Matcher declared = XML_ENCODING.matcher(new String(start, StandardCharsets.ISO_8859_1));
    if (charset == null && declared.lookingAt() && Charset.isSupported(declared.group(1))) {
      charset = Charset.forName(declared.group(1));
    }
    InputStream text =
        charset == null || charset.equals(UTF_8)
            ? new Utf8OrWindows(filter.apply(in), name, charset == null, notes)
            : filter.apply(
                ReaderInputStream.builder()
                    .setReader(new InputStreamReader(in, charset.newDecoder()))
                    .setCharset(UTF_8)
                    .get());
    return new BufferedInputStream(text, 1 << 16);
  }

  /** The whole text of a small file, such as a query. */
  public static String read(Path file, @Nullable Charset given, Consumer<Note> notes) {
    try (InputStream in = open(file)) {
      byte[] bytes =
          utf8(in, file.toString(), given, notes).readNBytes(4 * Limits.QUERY_LENGTH + 1);
      if (bytes.length > 4 * Limits.QUERY_LENGTH) {
        throw UnflatException.at(
            file.toString(),
            0,
            0,
            "is over the limit of "
                + Wording.number(Limits.QUERY_LENGTH)
                + " characters. Is it the right file?");
      }
      return new String(bytes, UTF_8);
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /** Says why a file could not be read. */
  public static UnflatException failure(String name, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied. Make the file readable.";
    } else if (cause instanceof EOFException) {
      reason = "ends too early, so it is truncated. Download or save it again.";
    } else if (cause instanceof CharacterCodingException) {
      reason =
          "is truncated, or not in the encoding that it claims. Save it as UTF-8, or pass"
              + " --encoding.";
    } else {
      reason =
          "cannot be read: "
              + Wording.trim(String.valueOf(cause.getMessage()), 200)
              + ". Check that the file is whole.";
    }
    return new UnflatException(name + ": " + reason, cause);
  }
}
