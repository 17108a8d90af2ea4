package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;

/** The body of a reply, which is cut off at a deadline or when its reader is interrupted. */
final class TimedBody extends InputStream {
  private static final ScheduledExecutorService WATCH =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("unflat-timeouts").build());
  private static final int WATCH_MILLIS = 50;
  private static final int LONGEST_ERROR = 1 << 16;

  private final InputStream in;
  private final String encoding;
  private final Charset charset;
  private final Future<?> watch;
  private volatile boolean expired;
  private volatile boolean cancelled;

  TimedBody(HttpResponse<InputStream> response, long deadline) {
    this.in = response.body();
    this.encoding = response.headers().firstValue("Content-Encoding").orElse("");
    this.charset = ReplyReader.charset(response.headers()).orElse(UTF_8);
    Thread reader = Thread.currentThread();
    // The client's own time-out ends with the headers, and its stream ignores interrupts.
    this.watch =
        WATCH.scheduleWithFixedDelay(
            () -> {
              cancelled |= reader.isInterrupted();
              expired = System.nanoTime() - deadline > 0;
              if (expired || cancelled) {
                IOUtils.closeQuietly(in);
              }
            },
            WATCH_MILLIS,
            WATCH_MILLIS,
            TimeUnit.MILLISECONDS);
  }

  /** Hands the body to a reader. If that fails for lack of time, the failure says so. */
  <T> T read(Function<InputStream, T> reader, Supplier<UnflatException> timedOut) {
    try {
      return reader.apply(inflated());
    } catch (UnflatException e) {
      if (cancelled) {
        throw new CancellationException("Cancelled.");
      }
      throw expired ? timedOut.get() : e;
    }
  }

  /** The start of an error's text. */
  String text() {
    try {
      return new String(Decoding.unpack(inflated()).readNBytes(LONGEST_ERROR), charset);
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** Gzip is told by its content, further on. */
  private InputStream inflated() {
    return encoding.equalsIgnoreCase("deflate") ? new InflaterInputStream(this) : this;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = in.read(target, offset, length);
    if (count < 0 && (expired || cancelled)) {
      throw new InterruptedIOException("the reply was cut off");
    }
    return count;
  }

  @Override
  public void close() {
    watch.cancel(false);
    IOUtils.closeQuietly(in);
  }
}
