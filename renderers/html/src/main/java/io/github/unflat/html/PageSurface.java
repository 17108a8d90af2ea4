package io.github.unflat.html;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Places across are percentages, so a chart follows the width of the page while its text keeps its
 * size.
 */
record PageSurface(Writer out) implements Surface {
  /** A taller chart has its scale at the top too. */
  private static final int MOST_STRIPS_IN_SIGHT = 5;

  private static final Stencil TRACE = Stencil.of("plot::trace", "classes", "points");

  @Override
  public String across(double percent) {
    return percent + "%";
  }

  @Override
  public void trace(String classes, List<Spot> spots, int height) throws IOException {
    TRACE.fill(
        out,
        classes,
        spots.stream()
            .map(spot -> spot.across() + "," + Axis.round(100 * spot.down() / height))
            .collect(Collectors.joining(" ")));
  }

  @Override
  public void frame(
      List<Axis.Tick> across,
      String acrossHeading,
      List<Axis.Tick> up,
      String upHeading,
      List<Strip> strips)
      throws IOException {
    Stencil.Markup all =
        () -> {
          for (int i = 0; i < strips.size(); i++) {
            Map<String, Object> variables =
                Map.of(
                    "across",
                    across,
                    "up",
                    up,
                    "headed",
                    i == 0 && strips.size() > MOST_STRIPS_IN_SIGHT,
                    "last",
                    i == strips.size() - 1);
            Stencil.of("plot::strip", variables, "height", "marks")
                .fill(out, strips.get(i).height(), strips.get(i).marks());
          }
        };
    Stencil.of("plot::axes", "acrossHeading", "upHeading", "strips")
        .fill(out, acrossHeading, upHeading, all);
  }
}
