package io.github.unflat.view;

import io.github.unflat.testing.ViewContract;

class FlatViewTest extends ViewContract {
  @Override
  protected String name() {
    return "flat";
  }
}
