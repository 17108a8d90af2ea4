package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Map;

/** One run of the command line in this process, with what it wrote. */
record Run(int status, byte[] bytes, String err) {
  /** Runs a command. Arguments may be paths. */
  static Run of(Object... arguments) {
    return with("", Map.of(), arguments);
  }

  static Run with(String input, Map<String, String> environment, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            environment,
            0,
            false);
    int status =
        Commands.run(
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), terminal);
    return new Run(status, out.toByteArray(), err.toString(UTF_8));
  }

  /** Standard output, of a run that must have succeeded. */
  String out() {
    assertThat(status).as(err).isZero();
    return new String(bytes, UTF_8);
  }

  /** The one message of a run that must have failed with this status. */
  String failure(int expected) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(bytes).isEmpty();
    assertThat(err)
        .hasLineCount(1)
        .startsWith("unflat: ")
        .doesNotContain("internal error", "Exception");
    return err;
  }
}
