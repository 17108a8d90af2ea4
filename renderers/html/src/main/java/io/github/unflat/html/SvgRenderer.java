package io.github.unflat.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Remarks;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes the plots and diagrams of a document as one SVG picture, for papers and slides. Its
 * warnings stand below them, and its tables are left out. The file has no script and no link.
 */
public final class SvgRenderer implements Renderer {
  @Override
  public String name() {
    return "svg";
  }

  @Override
  public String mediaType() {
    return "image/svg+xml";
  }

  @Override
  public boolean picturesOnly() {
    return true;
  }

  /**
   * {@inheritDoc}
   *
   * @throws UsageException if the document has rows, but nothing to draw
   */
  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    boolean drawn = document.walk().anyMatch(SvgRenderer::isPicture);
    if (!drawn && document.walk().anyMatch(SvgRenderer::hasRows)) {
      throw new UsageException(
          "svg holds only pictures, and there is none here. Use the view plot or lattice, or another format.");
    }
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    Pictures pictures =
        new Pictures(new SvgSheet(writer), writer, document.title(), new ArrayList<>());
    pictures.sheet.words("title", 17, document.title());
    pictures.sheet.gap(8);
    if (!drawn) {
      pictures.sheet.words("remark", 12, Remarks.emptyOutline());
    }
    pictures.write(document.blocks());
    pictures.sheet.write(document.title());
    writer.flush();
    return List.copyOf(pictures.warnings);
  }

  private static boolean isPicture(Block block) {
    return block instanceof Plot || block instanceof Diagram;
  }

  private static boolean hasRows(Block block) {
    return (block instanceof Table table && !table.body().rows().isEmpty())
        || (block instanceof Outline outline && !outline.lines().isEmpty());
  }

  private record Pictures(SvgSheet sheet, Writer out, String title, List<Note> warnings)
      implements BlockWriter {
    @Override
    public void section(Section section) throws IOException {
      Document part = new Document("", section.blocks());
      if (part.walk().anyMatch(SvgRenderer::isPicture)
          || part.notes().stream().anyMatch(Pictures::isWarning)) {
        sheet.gap(12);
        sheet.words("heading", 14, section.heading());
        write(section.blocks());
      }
    }

    @Override
    public void table(Table table) {}

    @Override
    public void outline(Outline outline) {}

    @Override
    public void note(Note note) {
      if (isWarning(note)) {
        sheet.words("warning", 12, Remarks.label(note.kind()) + ": " + note.text());
      }
    }

    private static boolean isWarning(Note note) {
      return note.kind() == Note.Kind.WARNING || note.kind() == Note.Kind.PARTIAL;
    }

    @Override
    public void plot(Plot plot) throws IOException {
      sheet.words("heading", 14, plot.title().equals(title) ? "" : plot.title());
      Plot drawn = PlotMarkup.drawnPart(plot);
      if (drawn.points().isEmpty()) {
        sheet.words("remark", 12, Remarks.emptyOutline());
      } else {
        new SvgPlot(drawn, sheet, out).add();
      }
      PlotMarkup.warning(plot, drawn, "Other formats list them all.").ifPresent(this::warn);
    }

    @Override
    public void diagram(Diagram diagram) {
      sheet.words("heading", 14, diagram.title().equals(title) ? "" : diagram.title());
      if (diagram.vertices().isEmpty()) {
        sheet.words("remark", 12, Remarks.emptyOutline());
        return;
      }
      DiagramLayout layout = new DiagramMarkup(diagram).layout();
      Map<String, Object> variables =
          Map.of("dots", List.copyOf(layout.dots.values()), "edges", layout.edges);
      sheet.add(layout.width, layout.height, () -> Stencil.of("svg::lattice", variables).fill(out));
      sheet.words(
          "remark",
          12,
          "Each node has the %s written at and above it, and the %s at and below it."
              .formatted(diagram.tagHeading(), diagram.itemHeading()));
      layout.part.warning().ifPresent(this::warn);
    }

    private void warn(Note warning) {
      warnings.add(warning);
      note(warning);
    }
  }
}
