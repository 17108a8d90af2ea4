package io.github.unflat.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.UnflatException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Damaged copies of a sample, for checking that a parser gives a result or a clean message. */
public final class Mutations {
  private static final byte[] SIGNS = "{}[]()<>\"'\\,;:|?#@^\t\n\r 0-_.&%\0".getBytes(UTF_8);

  private Mutations() {}

  /** Feeds seeded mutations to a reader, which may fail only with one line for the user. */
  public static void assertClean(byte[] sample, int count, Consumer<byte[]> reader) {
    Random random = new Random(Arrays.hashCode(sample));
    int refused = 0;
    for (int i = 0; i < count; i++) {
      byte[] damaged = sample;
      for (int times = 1 + random.nextInt(3); times > 0 && damaged.length > 0; times--) {
        damaged = damage(damaged, random);
      }
      try {
        reader.accept(damaged);
      } catch (UnflatException e) {
        assertThat(e.getMessage())
            .as(new String(damaged, UTF_8))
            .hasLineCount(1)
            .doesNotContain("Exception", "java.", "org.apache");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(e + " on " + new String(damaged, UTF_8), e);
      }
    }
    assertThat(refused).as("mutations refused").isBetween(1, count - 1);
  }

  private static byte[] damage(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length);
    int to = Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 3 : 30));
    int other = random.nextInt(bytes.length);
    byte[] middle =
        switch (random.nextInt(5)) {
          case 0 -> new byte[] {(byte) random.nextInt(256)};
          case 1, 2 -> new byte[] {SIGNS[random.nextInt(SIGNS.length)]};
          case 3 ->
              Arrays.copyOfRange(bytes, other, Math.min(bytes.length, other + random.nextInt(40)));
          default -> new byte[0];
        };
    return com.google.common.primitives.Bytes.concat(
        Arrays.copyOf(bytes, from),
        middle,
        random.nextInt(12) == 0 ? new byte[0] : Arrays.copyOfRange(bytes, to, bytes.length));
  }
}
