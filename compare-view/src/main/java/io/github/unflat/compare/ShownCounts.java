package io.github.unflat.compare;

import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Field;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Counts what a block shows. */
final class ShownCounts {
  private final Set<Node> terms = new HashSet<>();
  private long cells;
  private @Nullable Integer depth;

  ShownCounts(Block block) {
    if (block instanceof Table table) {
      add(table.body());
      depth = depth(table.fields());
    } else if (block instanceof Outline outline) {
      outline.lines().forEach(line -> add(line.value()));
      depth = outline.lines().stream().mapToInt(line -> line.depth() + 1).max().orElse(0);
    } else if (block instanceof Diagram diagram) {
      add(diagram);
    } else if (block instanceof Plot plot) {
      plot.points().forEach(point -> add(point.label()));
    }
  }

  long cells() {
    return cells;
  }

  long repeated() {
    return cells - terms.size();
  }

  @Nullable Integer depth() {
    return depth;
  }

  private void add(Content content) {
    if (content instanceof Value value) {
      cells++;
      terms.add(value.term());
    } else if (content instanceof Content.Nested table) {
      table.rows().forEach(row -> row.forEach(this::add));
    }
  }

  private void add(Diagram diagram) {
    int[] layers = new int[diagram.vertices().size()];
    for (int i = 0; i < layers.length; i++) {
      Diagram.Vertex vertex = diagram.vertices().get(i);
      vertex.ownTags().forEach(tag -> add(diagram.tags().get(tag)));
      vertex.ownItems().forEach(item -> add(diagram.items().get(item).value()));
      layers[i] = 1 + vertex.parents().stream().mapToInt(parent -> layers[parent]).max().orElse(0);
    }
    depth = Arrays.stream(layers).max().orElse(0);
  }

  private static int depth(List<Field> fields) {
    return 1
        + fields.stream()
            .filter(Field::isNested)
            .mapToInt(field -> depth(field.fields()))
            .max()
            .orElse(0);
  }
}
