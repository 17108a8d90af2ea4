package io.github.unflat.cli;

import java.util.Calendar;
import org.apache.jena.sys.JenaSystem;
import picocli.CommandLine;

/** The {@code unflat} command. */
public final class Main {
  // Queries and schemas are walked recursively, within the stated limits.
  private static final long STACK_BYTES = 256L << 20;

  private Main() {}

  /** Runs a command, and exits with 0 when done, 1 for bad input, or 2 for wrong usage. */
  public static void main(String[] arguments) throws InterruptedException {
    System.setProperty("java.awt.headless", "true");
    // Java would otherwise withhold a proxy's password for an https endpoint.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    int[] status = {Failures.BAD_INPUT};
    Thread work =
        new Thread(
            null,
            () -> {
              JenaSystem.init();
              status[0] = Commands.run(arguments, Terminal.ofProcess());
            },
            "unflat",
            STACK_BYTES);
    work.start();
    warmUp();
    work.join();
    System.exit(status[0]);
  }

  /**
   * Loads on the second core what every command needs after Jena has started. It must not touch
   * Jena, whose classes can deadlock when two threads initialise them.
   */
  private static void warmUp() {
    new CommandLine(new SourceOptions()).parseArgs("--lang", "en");
    Calendar.getInstance();
  }
}
