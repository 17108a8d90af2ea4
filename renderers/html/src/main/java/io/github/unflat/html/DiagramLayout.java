package io.github.unflat.html;

import static java.util.Objects.requireNonNull;

import io.github.unflat.document.Diagram;
import io.github.unflat.render.kit.DisplayWidth;
import io.github.unflat.render.kit.DrawnPart;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Places a diagram's vertices in layers. ELK chooses layers and orders with few crossings. */
final class DiagramLayout {
  private static final int CAPTION_LINES = 3;
  private static final int LINE_HEIGHT = 14;
  private static final int MARGIN = 24;
  private static final int CLEARANCE = 5;
  private static final int CROWDED = 25;

  static {
    // Registered by hand, since a repackaged jar may have lost ELK's service files.
    LayoutMetaDataService.getInstance(DiagramLayout.class.getClassLoader())
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  /** A line of text, at a distance below the centre of its vertex. */
  record Caption(String text, int y, String kind) {}

  record Dot(
      int vertex, String name, long x, long y, int radius, String kind, List<Caption> captions) {}

  record Edge(int from, int to, String path) {}

  final Map<Integer, Dot> dots = new TreeMap<>();
  final List<Edge> edges = new ArrayList<>();
  final long width;
  final long height;

  final DrawnPart part;

  DiagramLayout(DrawnPart part) {
    this.part = part;
    ElkNode graph = ElkGraphUtil.createGraph();
    Map<Integer, ElkNode> nodes = new TreeMap<>();
    for (int vertex : part.vertices()) {
      ElkNode node = ElkGraphUtil.createNode(graph);
      double captions =
          Stream.concat(above(vertex).stream(), below(vertex).stream())
              .mapToDouble(DiagramLayout::width)
              .max()
              .orElse(0);
      node.setDimensions(Math.max(24, captions), 1);
      nodes.put(vertex, node);
    }
    nodes.forEach(
        (vertex, node) ->
            part.parents(vertex)
                .forEach(parent -> ElkGraphUtil.createSimpleEdge(nodes.get(parent), node)));
    arrange(graph);

    Map<Long, List<Integer>> layers = new TreeMap<>();
    nodes.forEach(
        (vertex, node) ->
            layers.computeIfAbsent(Math.round(node.getY()), y -> new ArrayList<>()).add(vertex));
    width = Math.round(graph.getWidth()) + 2 * MARGIN;
    // Wide layers need more room between them, or their edges lie too flat to follow.
    long gap = Math.max(56, Math.min(260, width / (3L * layers.size() + 1)));
    long y = MARGIN - gap;
    for (List<Integer> layer : layers.values()) {
      y +=
          gap
              + 12
              + (long) LINE_HEIGHT * layer.stream().mapToInt(v -> above(v).size()).max().orElse(0);
      for (int vertex : layer) {
        ElkNode node = requireNonNull(nodes.get(vertex));
        dots.put(vertex, dot(vertex, Math.round(MARGIN + node.getX() + node.getWidth() / 2), y));
      }
      y += 12 + (long) LINE_HEIGHT * layer.stream().mapToInt(v -> below(v).size()).max().orElse(0);
    }
    height = y + MARGIN;
    for (Dot dot : dots.values()) {
      part.parents(dot.vertex())
          .forEach(parent -> edges.add(edge(requireNonNull(dots.get(parent)), dot)));
    }
  }

  /** About the pixels that a caption takes in the widest font that a reader is likely to have. */
  private static double width(String caption) {
    return caption.codePoints().mapToDouble(DiagramLayout::width).sum();
  }

  private static double width(int letter) {
    if (" ijlI.,:;'()".indexOf(letter) >= 0) {
      return 4.6;
    }
    if ("mwMW@%".indexOf(letter) >= 0 || DisplayWidth.of(Character.toString(letter)) > 1) {
      return 12.8;
    }
    return "frt".indexOf(letter) >= 0 ? 5.8 : letter >= 'a' && letter <= 'z' ? 8.1 : 9.4;
  }

  /** ELK fills shared tables on first use, without locks. */
  private static synchronized void arrange(ElkNode graph) {
    graph.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    graph.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.SIMPLE);
    graph.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 14.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 10.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 2.0);
    graph.setProperty(LayeredOptions.RANDOM_SEED, 1);
    new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
  }

  private List<String> above(int vertex) {
    return narrow(part.above(vertex, CAPTION_LINES));
  }

  private List<String> below(int vertex) {
    return narrow(part.below(vertex, CAPTION_LINES));
  }

  /** In a crowded diagram a long caption takes two lines, since width is what runs out. */
  private List<String> narrow(List<String> caption) {
    if (caption.size() != 1 || part.vertices().size() < CROWDED) {
      return caption;
    }
    String text = caption.get(0);
    int middle = text.length() / 2;
    int cut = text.indexOf('=') > 0 ? text.indexOf('=') + 1 : text.lastIndexOf(' ', middle + 3) + 1;
    return text.length() < 12 || cut < 3 || text.length() - cut < 3
        ? caption
        : List.of(text.substring(0, cut), text.substring(cut));
  }

  private Dot dot(int vertex, long x, long y) {
    List<Diagram.Vertex> vertices = part.diagram().vertices();
    double heaviest = Math.max(1, vertices.get(part.vertices().first()).weight());
    int radius =
        5 + (int) Math.round(7 * Math.sqrt(Math.min(1, vertices.get(vertex).weight() / heaviest)));
    List<Caption> captions = new ArrayList<>();
    List<String> above = above(vertex);
    List<String> below = below(vertex);
    for (int i = 0; i < above.size(); i++) {
      captions.add(
          new Caption(above.get(i), -radius - 6 - LINE_HEIGHT * (above.size() - 1 - i), "tag"));
    }
    for (int i = 0; i < below.size(); i++) {
      captions.add(new Caption(below.get(i), radius + LINE_HEIGHT * (i + 1), "item"));
    }
    String kind = (above.isEmpty() ? "" : " tagged") + (below.isEmpty() ? "" : " filled");
    String name =
        vertices.get(vertex).name()
            + ": "
            + Remarks.number(vertices.get(vertex).weight())
            + " "
            + part.diagram().itemHeading();
    return new Dot(vertex, Printable.line(name), x, y, radius, "vertex" + kind, captions);
  }

  /** Straight, unless that would pass through a third vertex and so seem to join it. */
  private Edge edge(Dot from, Dot to) {
    int bow = 0;
    for (int tried = 1; tried <= 8 && touchesAnother(from, to, bow); tried++) {
      bow = (tried + 1) / 2 * 50 * (tried % 2 == 0 ? -1 : 1);
    }
    String via =
        bow == 0
            ? "L"
            : "Q" + ((from.x() + to.x()) / 2 + bow) + " " + (from.y() + to.y()) / 2 + " ";
    return new Edge(
        from.vertex(), to.vertex(), "M" + from.x() + " " + from.y() + via + to.x() + " " + to.y());
  }

  private boolean touchesAnother(Dot from, Dot to, int bow) {
    double down = to.y() - from.y();
    double across = to.x() - from.x();
    for (Dot dot : dots.values()) {
      double t = (dot.y() - from.y()) / down;
      double x = from.x() + across * t + 2 * t * (1 - t) * bow;
      double distance = Math.abs(x - dot.x()) * down / Math.hypot(across, down);
      if (t > 0 && t < 1 && distance < dot.radius() + CLEARANCE) {
        return true;
      }
    }
    return false;
  }
}
