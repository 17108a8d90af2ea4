package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.internal.BlockStream;
import java.io.IOException;
import java.io.InputStream;

/** A stream in which what a server got wrong is put right, before a strict parser sees it. */
abstract class Mended extends BlockStream {
  private static final int LOOK_AHEAD = 12;

  /** So many bytes are replaced by a text. */
  record Edit(int length, String text) {
    /** The first byte stays as it is. */
    static final Edit NONE = new Edit(0, "");
  }

  private final Window in;

  Mended(InputStream in) {
    this.in = new Window(in);
  }

  /** The index of the first byte that may need an edit, or {@code to}. */
  abstract int find(byte[] bytes, int from, int to);

  /** The edit at such a byte, given the next few as ISO 8859-1. */
  abstract Edit mend(String ahead);

  @Override
  protected final boolean advance() throws IOException {
    if (!in.hasNext()) {
      return false;
    }
    int found = find(in.bytes(), in.at(), in.limit());
    if (found > in.at()) {
      offer(in.bytes(), in.at(), found);
      in.moveTo(found);
      return true;
    }
    if (in.limit() - in.at() < LOOK_AHEAD) {
      in.widen();
    }
    Edit edit =
        mend(
            new String(
                in.bytes(), in.at(), Math.min(LOOK_AHEAD, in.limit() - in.at()), ISO_8859_1));
    byte[] text =
        edit.length() == 0 ? new byte[] {in.bytes()[in.at()]} : edit.text().getBytes(UTF_8);
    offer(text, 0, text.length);
    in.moveTo(in.at() + Math.max(1, edit.length()));
    return true;
  }
}
