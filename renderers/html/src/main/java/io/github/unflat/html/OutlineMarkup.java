package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;
import static java.util.Objects.requireNonNull;

import io.github.unflat.Progress;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.OutlineTree;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Streams an outline as a tree that folds without scripts. */
final class OutlineMarkup {
  private static final int FIRST_PAGE = 12;
  private static final int FIRST_PAGE_OF_ROOTS = 100;
  private static final int PAGE = 200;
  private static final int MOST_OPEN_ROOTS = 10;
  private static final int MOST_OPEN_LINES = 80;

  private static final Stencil OPEN = node(true);
  private static final Stencil CLOSED = node(false);
  private static final Stencil PROPERTY = property(false);
  private static final Stencil INCOMING = property(true);
  private static final Stencil LIST = Stencil.of("outline::valueList", "items");
  private static final Stencil LEAF = Stencil.of("outline::leaf", "value");
  private static final Stencil TARGET = Stencil.of("outline::target", "id", "value");
  private static final Stencil REFERENCE =
      Stencil.of("outline::reference", "id", "text", "pointer");
  private static final Stencil SOURCE = Stencil.of("outline::origin", "address");
  private static final Stencil GLIMPSE = Stencil.of("outline::glimpse", "text");
  private static final Stencil BELOW = Stencil.of("outline::below", "text");
  private static final Stencil CHILDREN = Stencil.of("outline::children", "values");
  private static final Stencil FOLD = Stencil.of("outline::page", "text", "items");
  private static final Stencil CUT = Stencil.of("outline::cut", "text");

  private final String id;
  private final OutlineTree tree;
  private final List<Integer> roots;
  private final boolean smallHierarchy;
  private final Values values;
  private final Writer out;

  OutlineMarkup(String id, Outline outline, Values values, Writer out) {
    this.id = id;
    this.tree = new OutlineTree(outline);
    this.roots = tree.roots();
    this.smallHierarchy =
        outline.lines().size() <= MOST_OPEN_LINES
            && outline.lines().stream().anyMatch(line -> line.descendants() >= 0);
    this.values = values;
    this.out = out;
  }

  private static Stencil node(boolean open) {
    return Stencil.of(
        "outline::node", Map.of("open", open), "id", "text", "aside", "edges", "cut", "origin");
  }

  private static Stencil property(boolean incoming) {
    return Stencil.of(
        "outline::property", Map.of("incoming", incoming), "name", "address", "values");
  }

  void write(Stencil.Markup heading) throws IOException {
    Map<String, Object> variables =
        Map.of(
            "remark",
            roots.isEmpty() ? Remarks.emptyOutline() : "",
            "count",
            Remarks.count(roots.size(), "root"));
    Stencil.of("outline::whole", variables, "heading", "roots")
        .fill(out, heading, markup(() -> pages(roots, FIRST_PAGE_OF_ROOTS)));
  }

  private void pages(List<Integer> lines, int firstPage) throws IOException {
    int shown = lines.size() <= firstPage + 3 ? lines.size() : firstPage;
    items(lines.subList(0, shown));
    for (int from = shown; from < lines.size(); from += PAGE) {
      List<Integer> page = lines.subList(from, Math.min(lines.size(), from + PAGE));
      String text =
          lines.size() - shown <= PAGE
              ? page.size() + " more"
              : "%s–%s of %s"
                  .formatted(
                      Remarks.number(from + 1),
                      Remarks.number(from + page.size()),
                      Remarks.number(lines.size()));
      FOLD.fill(out, text, markup(() -> items(page)));
    }
  }

  private void items(List<Integer> lines) throws IOException {
    LIST.fill(
        out,
        markup(
            () -> {
              for (int line : lines) {
                item(line);
              }
            }));
  }

  private void item(int index) throws IOException {
    if (index % 4096 == 4095) {
      Progress.report("rows written", index);
    }
    Outline.Line line = tree.line(index);
    Value value = line.value();
    List<List<Integer>> groups = tree.groups(index);
    if (line.openedAt() >= 0) {
      REFERENCE.fill(out, id + "-" + line.openedAt(), value.fullText(), tree.pointer(index));
    } else if (!groups.isEmpty() || line.omitted() > 0) {
      boolean open =
          smallHierarchy || (line.depth() == 0 && (index == 0 || roots.size() <= MOST_OPEN_ROOTS));
      (open ? OPEN : CLOSED)
          .fill(
              out,
              id + "-" + index,
              value.fullText(),
              markup(() -> afterName(index, groups)),
              markup(() -> edges(groups)),
              line.omitted() > 0
                  ? markup(() -> CUT.fill(out, Remarks.omitted(line.omitted())))
                  : "",
              markup(() -> origin(value)));
    } else if (tree.isTarget(index)) {
      TARGET.fill(out, id + "-" + index, markup(() -> values.write(value)));
    } else {
      LEAF.fill(out, markup(() -> values.write(value)));
    }
  }

  /** The name of a blank node says nothing, so its first values stand beside it. */
  private void afterName(int index, List<List<Integer>> groups) throws IOException {
    Value value = tree.line(index).value();
    if (!tree.descendants(index).isEmpty()) {
      BELOW.fill(out, tree.descendants(index));
    }
    if (value.term().isBlank()) {
      GLIMPSE.fill(
          out, OutlineTree.summary(groups.stream().map(group -> tree.line(group.get(0))).toList()));
    }
  }

  /** The link follows the fold, since a summary is a control and may not hold another. */
  private void origin(Value value) throws IOException {
    Optional<String> link = value.link();
    if (link.isPresent()) {
      SOURCE.fill(out, link.get());
    }
  }

  private void edges(List<List<Integer>> groups) throws IOException {
    for (List<Integer> group : groups) {
      Outline.Line first = tree.line(group.get(0));
      if (first.descendants() >= 0) {
        CHILDREN.fill(out, markup(() -> pages(group, FIRST_PAGE_OF_ROOTS)));
        continue;
      }
      Value property = requireNonNull(first.property());
      (first.incoming() ? INCOMING : PROPERTY)
          .fill(
              out,
              first.relation(),
              property.link().orElse(""),
              markup(() -> pages(group, FIRST_PAGE)));
      out.write('\n');
    }
  }
}
