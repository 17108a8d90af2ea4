package io.github.unflat.workbench.internal.http;

import com.google.common.primitives.Ints;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks the files of one request, within one bound for them all. */
public final class Uploads {
  private static final int EXPANSION = 8;

  private final int limit;
  private int unpacked;

  public Uploads(Settings.Bounds bounds) {
    limit = Ints.saturatedCast(Math.min(1L << 30, (long) EXPANSION * bounds.uploadBytes()));
  }

  /** A file's name as a label: it has no folder, and never leads to a file. */
  public static String name(String given) {
    String name = given.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[\\p{Cc}<>:\"|?*]", "_");
    return name.isBlank() ? "file" : Wording.trim(name, 200);
  }

  public byte[] unpack(byte[] bytes, String name) throws IOException {
    if (bytes.length <= 2 || bytes[0] != (byte) 0x1F || bytes[1] != (byte) 0x8B) {
      return bytes;
    }
    // A small archive may hold any amount.
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] plain = Form.bounded(in, limit - unpacked);
      unpacked += plain.length;
      return plain;
    } catch (ZipException | EOFException e) {
      throw new UnflatException(
          name + ": the gzip archive is damaged. Unpack it, or save it again.", e);
    }
  }
}
