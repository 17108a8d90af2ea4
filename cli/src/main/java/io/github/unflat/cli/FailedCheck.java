package io.github.unflat.cli;

import com.google.common.base.Throwables;
import java.util.Optional;
import java.util.function.Supplier;

/** A check that the user asked for has failed, after all output was written. */
final class FailedCheck extends RuntimeException {
  private static final long serialVersionUID = 1;

  private FailedCheck(String message) {
    super(message);
  }

  /** Writes, and then fails if there is a reason. A reader who stops reading does not hide it. */
  static void after(Runnable writing, Supplier<Optional<String>> reason) {
    try {
      writing.run();
    } catch (RuntimeException e) {
      if (Throwables.getCausalChain(e).stream()
          .noneMatch(StandardOutput.ClosedPipe.class::isInstance)) {
        throw e;
      }
    }
    Optional<String> failure = reason.get();
    if (failure.isPresent()) {
      throw new FailedCheck(failure.get());
    }
  }
}
