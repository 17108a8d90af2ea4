package example;

import io.github.unflat.testing.RendererContract;
import java.nio.charset.StandardCharsets;

class LinesRendererTest extends RendererContract {
  @Override
  protected String format() {
    return "lines";
  }

  @Override
  protected String readBack(byte[] output) {
    return new String(output, StandardCharsets.UTF_8);
  }
}
