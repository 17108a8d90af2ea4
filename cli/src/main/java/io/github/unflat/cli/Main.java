package io.github.unflat.cli;

/** The {@code unflat} command. */
public final class Main {
  // Queries and schemas are walked recursively, within the stated limits.
  private static final long STACK_BYTES = 256L << 20;

  private Main() {}

  /** Runs a command, and exits with 0 when done, 1 for bad input, or 2 for wrong usage. */
  public static void main(String[] arguments) throws InterruptedException {
    System.setProperty("java.awt.headless", "true");
    int[] status = {Failures.BAD_INPUT};
    Thread work =
        new Thread(
            null,
            () -> status[0] = Commands.run(arguments, Terminal.ofProcess()),
            "unflat",
            STACK_BYTES);
    work.start();
    work.join();
    System.exit(status[0]);
  }
}
