package io.github.unflat.view;

import io.github.unflat.testing.ViewContract;

class NestedViewTest extends ViewContract {
  @Override
  protected String name() {
    return "nested";
  }
}
