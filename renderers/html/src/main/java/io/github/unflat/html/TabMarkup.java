package io.github.unflat.html;

import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Parts of a page of which one shows at a time, under a row of links. */
final class TabMarkup {
  private static final Stencil PANEL = Stencil.of("tabs::panel", "id", "content");

  record Tab(String id, String title, String count, Stencil.Markup content) {}

  private final String id;
  private final List<Tab> tabs = new ArrayList<>();

  TabMarkup(String id) {
    this.id = id;
  }

  void add(String title, String count, Stencil.Markup content) {
    tabs.add(new Tab(id + "-" + (tabs.size() + 1), Printable.line(title), count, content));
  }

  void write(Writer out) throws IOException {
    Stencil.Markup panels =
        () -> {
          for (Tab tab : tabs) {
            PANEL.fill(out, tab.id(), tab.content());
          }
        };
    Stencil.of("tabs::whole", Map.of("tabs", tabs), "panels").fill(out, panels);
  }
}
