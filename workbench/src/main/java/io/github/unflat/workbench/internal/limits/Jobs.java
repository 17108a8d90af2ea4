package io.github.unflat.workbench.internal.limits;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.workbench.internal.http.RefusedRequest;
import io.github.unflat.workbench.internal.http.Settings;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs the work of requests within the bounds on time, rows, memory and concurrency. */
public final class Jobs implements AutoCloseable {
  private static final int WAITING_PER_WORKER = 8;

  /** Queries and schemas are walked recursively, within the stated limits. */
  private static final long STACK_BYTES = 64L << 20;

  /** Work in progress. Stopping it interrupts its thread, which all long work heeds. */
  private final class Job<T> extends FutureTask<T> {
    private final String id;
    private final long started = System.nanoTime();
    private volatile RefusedRequest reason =
        new RefusedRequest(HttpStatus.SERVICE_UNAVAILABLE, "The server is stopping.");

    private volatile String counting = "";
    private volatile long count;

    Job(String id, Callable<T> work) {
      super(work);
      this.id = id;
    }

    @Override
    public void run() {
      running.add(this);
      try {
        Progress.watch(
            this::advance,
            () -> {
              super.run();
              return this;
            });
      } finally {
        running.remove(this);
      }
    }

    private void advance(String what, long done) {
      counting = what;
      count = done;
      if (what.equals("rows read") && done > bounds.rows()) {
        throw new RefusedRequest(
            HttpStatus.UNPROCESSABLE_CONTENT,
            "The result has more than %s. Add a LIMIT, give the view a limit, or start the server with a higher --max-rows."
                .formatted(Wording.count(bounds.rows(), "row")));
      }
    }

    void stop(RefusedRequest why) {
      reason = why;
      cancel(true);
      workers.remove(this);
    }
  }

  private final Settings.Bounds bounds;
  private final ThreadPoolExecutor workers;
  private final ScheduledExecutorService watch;
  private final Set<Job<?>> unfinished = ConcurrentHashMap.newKeySet();
  private final Set<Job<?>> running = ConcurrentHashMap.newKeySet();
  private final MemoryGuard memory;

  /** A cancellation can overtake the request that it is meant for. */
  private final Cache<String, Boolean> cancelled =
      CacheBuilder.newBuilder().maximumSize(1000).build();

  public Jobs(Settings.Bounds bounds, MemoryGuard memory) {
    this.memory = memory;
    this.bounds = bounds;
    ClassLoader plugins = Thread.currentThread().getContextClassLoader();
    ThreadFactory threads =
        work -> {
          Thread thread = new Thread(null, work, "unflat-workbench", STACK_BYTES);
          thread.setDaemon(true);
          thread.setContextClassLoader(plugins);
          return thread;
        };
    BlockingQueue<Runnable> waiting =
        new LinkedBlockingQueue<>(Ints.saturatedCast((long) bounds.workers() * WAITING_PER_WORKER));
    workers =
        new ThreadPoolExecutor(
            bounds.workers(), bounds.workers(), 0, TimeUnit.SECONDS, waiting, threads);
    watch = Executors.newSingleThreadScheduledExecutor(threads);
    watch.scheduleWithFixedDelay(this::watchMemory, 100, 100, TimeUnit.MILLISECONDS);
  }

  /** Names a cache to empty when memory runs short. */
  public void whenMemoryIsShort(Runnable empty) {
    memory.whenShort(empty);
  }

  /** Runs a request's work and waits for it. Its {@code X-Job} header lets it be cancelled. */
  public <T> T run(Context request, Callable<T> work) {
    Job<T> job = new Job<>(Strings.nullToEmpty(request.header("X-Job")), work);
    unfinished.add(job);
    try {
      if (cancelled.getIfPresent(job.id) != null) {
        throw RefusedRequest.cancellation();
      }
      workers.execute(job);
      return job.get(bounds.time().toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException e) {
      request.header("Retry-After", "2");
      throw new RefusedRequest(
          HttpStatus.SERVICE_UNAVAILABLE,
          "The server is busy with other queries. Try again in a moment.");
    } catch (TimeoutException e) {
      job.stop(job.reason);
      throw new RefusedRequest(
          HttpStatus.SERVICE_UNAVAILABLE,
          "Stopped at the time limit of %s s. Narrow the query, or start the server with a higher --time-limit."
              .formatted(
                  BigDecimal.valueOf(bounds.time().toMillis(), 3)
                      .stripTrailingZeros()
                      .toPlainString()));
    } catch (CancellationException e) {
      throw job.reason;
    } catch (InterruptedException e) {
      job.stop(job.reason);
      Thread.currentThread().interrupt();
      throw job.reason;
    } catch (ExecutionException e) {
      throw unchecked(requireNonNull(e.getCause()));
    } finally {
      unfinished.remove(job);
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    // Libraries wrap what passes through them.
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof RefusedRequest refused) {
        return refused;
      }
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory();
      }
      if (cause instanceof StackOverflowError) {
        return new UnflatException("the input nests too deeply to process. Simplify it.");
      }
    }
    return failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
  }

  /** How far a job has come, such as "8,192 rows read"; empty if it has not said. */
  public String progress(String id) {
    return unfinished.stream()
        .filter(job -> !id.isEmpty() && job.id.equals(id) && job.count > 0)
        .map(job -> Wording.number(job.count) + " " + job.counting)
        .findFirst()
        .orElse("");
  }

  public void cancel(String id) {
    if (!id.isEmpty() && id.length() < 100) {
      cancelled.put(id, true);
      unfinished.stream()
          .filter(job -> job.id.equals(id))
          .forEach(job -> job.stop(RefusedRequest.cancellation()));
    }
  }

  private static RefusedRequest outOfMemory() {
    return new RefusedRequest(
        HttpStatus.SERVICE_UNAVAILABLE,
        "Stopped, because the server ran short of memory. Narrow the query, or give it more with JAVA_OPTS=-Xmx4g.");
  }

  private void watchMemory() {
    try {
      // A job that was stopped frees its memory only as it ends, and no other should pay for that.
      if (!running.isEmpty()
          && running.stream().noneMatch(Job::isCancelled)
          && memory.staysShort()) {
        running.stream()
            .min(Comparator.comparingLong(job -> job.started))
            .ifPresent(job -> job.stop(outOfMemory()));
      }
    } catch (OutOfMemoryError tooLate) {
      // A scheduled task that throws never runs again, and the next turn may find room.
    }
  }

  @Override
  public void close() {
    unfinished.forEach(job -> job.stop(job.reason));
    watch.shutdownNow();
    workers.shutdownNow();
  }
}
