package io.github.unflat.results.internal;

import com.google.common.base.Throwables;
import io.github.unflat.internal.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a long stream on a second thread, so that unpacking and checking its bytes take none of the
 * parser's time. A short stream starts no thread. Closing leaves the stream below open.
 */
final class ReadAhead extends BlockStream {
  private static final int SHORT_STREAM = 1 << 21;
  private static final int BLOCK = 1 << 18;
  private static final int BLOCKS = 16;

  /** Bytes, and after them the stream's end or failure, if {@code last}. */
  private record Block(byte[] bytes, int length, boolean last, @Nullable Throwable failure) {}

  private final InputStream in;
  private final BlockingQueue<Block> filled = new ArrayBlockingQueue<>(BLOCKS);
  private Block current = new Block(new byte[1 << 14], 0, false, null);
  private long passed;
  private @Nullable Thread reader;
  private volatile boolean closed;

  ReadAhead(InputStream in) {
    this.in = in;
  }

  @Override
  protected boolean advance() throws IOException {
    Throwable failure = current.failure();
    if (failure != null) {
      Throwables.throwIfInstanceOf(failure, IOException.class);
      Throwables.throwIfUnchecked(failure);
    }
    if (current.last()) {
      return false;
    }
    current = passed < SHORT_STREAM ? fill(current.bytes()) : take();
    passed += current.length();
    offer(current.bytes(), 0, current.length());
    return true;
  }

  private Block take() {
    if (reader == null) {
      // Besides those in the queue, one block is being read and one is being filled.
      byte[][] ring = new byte[BLOCKS + 2][BLOCK];
      reader = new Thread(() -> fillAll(ring), "unflat-read-ahead");
      reader.setDaemon(true);
      reader.start();
    }
    try {
      return filled.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }

  private void fillAll(byte[][] ring) {
    try {
      boolean last = false;
      for (int i = 0; !last && !closed; i = (i + 1) % ring.length) {
        Block block = fill(ring[i]);
        filled.put(block);
        last = block.last();
      }
    } catch (InterruptedException e) {
      // Nobody wants the rest.
    }
  }

  private Block fill(byte[] bytes) {
    int length = 0;
    try {
      while (length < bytes.length) {
        int read = in.read(bytes, length, bytes.length - length);
        if (read < 0) {
          return new Block(bytes, length, true, null);
        }
        length += read;
      }
      return new Block(bytes, length, false, null);
    } catch (IOException | RuntimeException | Error e) {
      return new Block(bytes, length, true, e);
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.interrupt();
      // Should the stream below swallow the interrupt, the thread must not wait for room for ever.
      closed = true;
      filled.clear();
    }
  }
}
