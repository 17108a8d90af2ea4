package example;

import io.github.unflat.testing.ViewContract;

class CountsViewTest extends ViewContract {
  @Override
  protected String name() {
    return "counts";
  }
}
