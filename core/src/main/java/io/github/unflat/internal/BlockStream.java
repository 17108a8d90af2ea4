package io.github.unflat.internal;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose bytes are made a block at a time. */
public abstract class BlockStream extends InputStream {
  private byte[] block = new byte[0];
  private int at;
  private int end;

  /**
   * Calls {@link #offer} with the next block, which may be empty. The last one has been read.
   *
   * @return false at the end of the stream
   */
  protected abstract boolean advance() throws IOException;

  protected final void offer(byte[] bytes, int from, int to) {
    block = bytes;
    at = from;
    end = to;
  }

  @Override
  public final int read() throws IOException {
    return hasMore() ? block[at++] & 0xff : -1;
  }

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(block, at, target, offset, count);
    at += count;
    return count;
  }

  private boolean hasMore() throws IOException {
    while (at == end) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }
}
