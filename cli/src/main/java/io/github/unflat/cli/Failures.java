package io.github.unflat.cli;

import com.google.common.base.Throwables;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import java.nio.file.InvalidPathException;
import java.util.Collection;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit status. */
final class Failures {
  static final int BAD_INPUT = 1;
  static final int WRONG_USAGE = 2;
  static final int FAILED_CHECK = 3;

  private Failures() {}

  static int report(Throwable thrown, Terminal terminal) {
    if (terminal.variable("UNFLAT_DEBUG").isPresent()) {
      thrown.printStackTrace(terminal.err());
    }
    // Libraries wrap what passes through them, so look for the cause that has words for the user.
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof StandardOutput.ClosedPipe) {
        return 0;
      } else if (cause instanceof FailedCheck) {
        terminal.tell("unflat: " + cause.getMessage());
        return FAILED_CHECK;
      }
      Optional<String> message = message(cause);
      if (message.isPresent()) {
        terminal.tell("unflat: " + message.get());
        return cause instanceof UsageException || cause instanceof ParameterException
            ? WRONG_USAGE
            : BAD_INPUT;
      }
    }
    Throwable root = Throwables.getRootCause(thrown);
    terminal.tell(
        "unflat: internal error ("
            + root.getClass().getSimpleName()
            + "): "
            + Wording.trim(String.valueOf(root.getMessage()), 200)
            + ". Set UNFLAT_DEBUG=1 for details, and please report it.");
    return BAD_INPUT;
  }

  private static Optional<String> message(Throwable cause) {
    if (cause instanceof UnflatException) {
      return Optional.ofNullable(cause.getMessage());
    } else if (cause instanceof ParameterException usage) {
      return Optional.of(usage(usage));
    } else if (cause instanceof OutOfMemoryError) {
      return Optional.of(
          "out of memory ("
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB). Narrow the query, or give Java more, as in JAVA_OPTS=-Xmx8g.");
    } else if (cause instanceof StackOverflowError) {
      return Optional.of("the input nests too deeply to process. Simplify it.");
    } else if (cause instanceof InvalidPathException path) {
      return Optional.of(
          Wording.quote(path.getInput())
              + " is not a valid file name here. Check it, and that the locale is UTF-8.");
    } else if (cause instanceof ServiceConfigurationError || cause instanceof LinkageError) {
      return Optional.of(
          "a view or renderer cannot be loaded: "
              + Wording.trim(String.valueOf(cause.getMessage()), 200)
              + ". Check the jars of --plugins.");
    }
    return cause instanceof CancellationException ? Optional.of("cancelled.") : Optional.empty();
  }

  private static String usage(ParameterException fault) {
    String help = " See: " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (fault instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      // Only the first word is repeated: what follows a mistyped flag may be a credential.
      String word = unmatched.getUnmatched().get(0).replaceFirst("(?s)[=:].*", "");
      Collection<String> known =
          word.startsWith("-")
              ? fault.getCommandLine().getCommandSpec().optionsMap().keySet()
              : fault.getCommandLine().getSubcommands().keySet();
      String kind = word.startsWith("-") ? "option" : known.isEmpty() ? "argument" : "command";
      return Wording.unknown(kind, word, known).replaceFirst(" Choose from.*", "") + help;
    }
    return Wording.trim(String.valueOf(fault.getMessage()), 300).replaceFirst("\\.?$", ".") + help;
  }
}
