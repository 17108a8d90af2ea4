package io.github.unflat.document;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;

/**
 * A layered diagram of groups. Items have tags, and a vertex stands for the items that have all of
 * its tags, so a vertex has every tag of its parents.
 *
 * @param tagHeading what tags are called, in the plural
 * @param itemHeading what items are called, in the plural
 * @param vertices parents before their children. A renderer that cannot draw them all draws the
 *     heaviest, and says so.
 * @param table the same content, which every format shows below the diagram or in its place
 */
public record Diagram(
    String title,
    String tagHeading,
    List<Value> tags,
    String itemHeading,
    List<Item> items,
    List<Vertex> vertices,
    Table table)
    implements Block {
  public Diagram {
    tags = List.copyOf(tags);
    items = List.copyOf(items);
    vertices = List.copyOf(vertices);
  }

  /** A thing, with the indexes of its tags. */
  public record Item(Value value, List<Integer> tags) {
    public Item {
      tags = List.copyOf(tags);
    }
  }

  /**
   * A group. All numbers are indexes into the diagram's lists.
   *
   * @param name a short name, as in the table
   * @param parents the vertices directly above
   * @param tags all its tags
   * @param ownTags the tags written above it
   * @param ownItems the items written below it
   * @param weight how many items it stands for
   * @param facts more to show when it is chosen, in order, such as "stability" and "0.5"
   */
  public record Vertex(
      String name,
      List<Integer> parents,
      List<Integer> tags,
      List<Integer> ownTags,
      List<Integer> ownItems,
      long weight,
      Map<String, String> facts) {
    public Vertex {
      parents = List.copyOf(parents);
      tags = List.copyOf(tags);
      ownTags = List.copyOf(ownTags);
      ownItems = List.copyOf(ownItems);
      facts = ImmutableMap.copyOf(facts);
    }
  }
}
