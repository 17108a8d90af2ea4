package io.github.unflat.render.kit;

import io.github.unflat.Note;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of a diagram that a format has room to draw.
 *
 * @param vertices indexes into the diagram's vertices, in its order
 */
public record DrawnPart(Diagram diagram, SortedSet<Integer> vertices) {
  /** The heaviest vertices. A parent weighs at least as much as its child, so none is missing. */
  public static DrawnPart of(Diagram diagram, int limit) {
    List<Diagram.Vertex> all = diagram.vertices();
    return new DrawnPart(
        diagram,
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparingLong(index -> -all.get(index).weight()))
            .limit(limit)
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  /** Those parents of a vertex that are drawn. */
  public List<Integer> parents(int vertex) {
    return diagram.vertices().get(vertex).parents().stream().filter(vertices::contains).toList();
  }

  /** The lines written above a vertex. */
  public List<String> above(int vertex, int lines) {
    return caption(diagram.vertices().get(vertex).ownTags(), diagram.tags()::get, lines);
  }

  /** The lines written below a vertex. */
  public List<String> below(int vertex, int lines) {
    return caption(
        diagram.vertices().get(vertex).ownItems(),
        item -> diagram.items().get(item).value(),
        lines);
  }

  /** What to tell the reader, if anything was left out. */
  public Optional<Note> warning() {
    int all = diagram.vertices().size();
    return vertices.size() == all
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                "The diagram draws only the %s of its %s nodes that have the most %s."
                    .formatted(
                        Wording.number(vertices.size()),
                        Wording.number(all),
                        diagram.itemHeading())));
  }

  private static List<String> caption(List<Integer> indexes, IntFunction<Value> values, int lines) {
    int shown = indexes.size() <= lines ? indexes.size() : lines - 1;
    List<String> caption = new ArrayList<>();
    for (int index : indexes.subList(0, shown)) {
      caption.add(DisplayWidth.shorten(Printable.line(values.apply(index).fullText()), 36));
    }
    if (shown < indexes.size()) {
      caption.add("+ " + Wording.number(indexes.size() - shown) + " more");
    }
    return caption;
  }
}
