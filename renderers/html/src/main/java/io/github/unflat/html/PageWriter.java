package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.hash.Hashing;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Plot;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one page: its head, its table of contents and its blocks. */
final class PageWriter implements BlockWriter {
  private record Entry(String id, String heading, List<Entry> entries) {}

  private final Document document;
  private final boolean images;
  private final Writer out;
  private final Values values;
  private final Map<Table, TableLayout> layouts = new IdentityHashMap<>();
  private final List<Note> warnings = new ArrayList<>();
  private int level = 2;
  private int sections;
  private int outlines;
  private int tabbed;

  PageWriter(Document document, boolean images, Writer out) {
    this.document = document;
    this.images = images;
    this.out = out;
    this.values = new Values(out, images);
  }

  List<Note> write() throws IOException {
    Set<String> features = new LinkedHashSet<>(List.of("page"));
    StringBuilder columns = new StringBuilder();
    for (Block block : document.walk().toList()) {
      features.addAll(features(block));
      Table table = tableOf(block);
      if (table != null && !layouts.containsKey(table)) {
        layouts.put(table, new TableLayout("t" + layouts.size(), table, images));
        columns.append(layout(table).css());
      }
    }
    String style = Stencil.resource("theme.css") + assets(features, ".css") + columns;
    String script = assets(features, ".js");
    List<Entry> contents = contents(document.blocks());
    sections = 0;
    Map<String, Object> variables =
        Map.of(
            "title", Printable.line(document.title()),
            "style", style,
            "script", script,
            "styleHash", hash(style),
            "scriptHash", hash(script),
            "images", images,
            "contents", contents);
    List<Block> blocks = Remarks.warningsFirst(document.blocks());
    // What introduces a report stands above its table of contents.
    int lead = (int) blocks.stream().takeWhile(NoteBlock.class::isInstance).count();
    Stencil.of("page", variables, "lead", "blocks")
        .fill(
            out,
            markup(() -> write(blocks.subList(0, lead))),
            markup(() -> write(blocks.subList(lead, blocks.size()))));
    return List.copyOf(warnings);
  }

  private static List<String> features(Block block) {
    if (block instanceof Diagram) {
      return List.of(
          "deferred", "table", "viewport", "groups", "neighbours", "diagram", "tabs", "summary");
    }
    if (block instanceof Plot) {
      return List.of("deferred", "table", "viewport", "plot", "calendar");
    }
    return block instanceof Outline
        ? List.of("outline")
        : block instanceof Table ? List.of("deferred", "table") : List.of();
  }

  private static @Nullable Table tableOf(Block block) {
    if (block instanceof Diagram diagram) {
      return diagram.table();
    }
    return block instanceof Plot plot ? plot.table() : block instanceof Table table ? table : null;
  }

  private static String assets(Set<String> features, String extension) {
    return features.stream()
        .map(name -> name + extension)
        .filter(file -> PageWriter.class.getResource(file) != null)
        .map(Stencil::resource)
        .collect(joining("\n"));
  }

  private static String hash(String asset) {
    return Base64.getEncoder().encodeToString(Hashing.sha256().hashString(asset, UTF_8).asBytes());
  }

  private List<Entry> contents(List<Block> blocks) {
    List<Entry> entries = new ArrayList<>();
    for (Block block : blocks) {
      if (block instanceof Section section) {
        String id = "s" + ++sections;
        List<Entry> inner = contents(section.blocks());
        if (section.heading().isEmpty()) {
          entries.addAll(inner);
        } else {
          entries.add(new Entry(id, Printable.line(section.heading()), inner));
        }
      }
    }
    return entries;
  }

  private TableLayout layout(Table table) {
    return requireNonNull(layouts.get(table));
  }

  /** The tables that follow a diagram would start far down the page, so each gets a tab. */
  @Override
  public void write(List<Block> blocks) throws IOException {
    PeekingIterator<Block> rest = Iterators.peekingIterator(blocks.iterator());
    while (rest.hasNext()) {
      Block block = rest.next();
      List<Table> tables = new ArrayList<>();
      while (block instanceof Diagram && rest.hasNext() && rest.peek() instanceof Table) {
        tables.add((Table) rest.next());
      }
      if (block instanceof Diagram diagram && !tables.isEmpty()) {
        tabs(diagram, tables);
      } else {
        BlockWriter.super.write(List.of(block));
      }
    }
  }

  private void tabs(Diagram diagram, List<Table> following) throws IOException {
    DiagramMarkup drawing = new DiagramMarkup(diagram);
    TabMarkup tabs = new TabMarkup("d" + ++tabbed);
    tabs.add(
        diagram.title().isEmpty() ? "Diagram" : diagram.title(),
        "",
        () ->
            picture(
                diagram.title(),
                drawing.warning(),
                () -> drawing.write(out, levelWithin(diagram))));
    // The diagram's own table only repeats it, and so comes last.
    for (Table table : Iterables.concat(following, List.of(diagram.table()))) {
      tabs.add(
          table.title().isEmpty() ? "Table" : table.title(),
          Remarks.number(table.body().rows().size() + table.body().omitted()),
          () -> table(table));
    }
    tabs.write(out);
  }

  @Override
  public void section(Section section) throws IOException {
    List<Block> blocks = section.blocks();
    Stencil.of(
            "blocks::part", Map.of("sideBySide", section.sideBySide()), "id", "heading", "blocks")
        .fill(
            out,
            "s" + ++sections,
            markup(() -> heading(section.heading())),
            markup(
                () -> {
                  int deeper = section.heading().isEmpty() ? 0 : 1;
                  level += deeper;
                  write(section.sideBySide() ? blocks : Remarks.warningsFirst(blocks));
                  level -= deeper;
                }));
  }

  @Override
  public void table(Table table) throws IOException {
    new TableMarkup(layout(table), values, out).write(() -> heading(table.title()));
  }

  @Override
  public void outline(Outline outline) throws IOException {
    new OutlineMarkup("o" + ++outlines, outline, values, out).write(() -> heading(outline.title()));
  }

  @Override
  public void diagram(Diagram diagram) throws IOException {
    DiagramMarkup drawing = new DiagramMarkup(diagram);

    figure(
        diagram.title(),
        drawing.warning(),
        () -> drawing.write(out, levelWithin(diagram)),
        diagram.table());
  }

  @Override
  public void plot(Plot plot) throws IOException {
    PlotMarkup drawing = new PlotMarkup(plot, values, out);
    figure(plot.title(), drawing.warning(), drawing::write, plot.table());
  }

  private void figure(String title, Optional<Note> warning, Stencil.Markup drawing, Table table)
      throws IOException {
    Stencil.Markup all =
        () -> {
          picture(title, warning, drawing);
          table(table);
        };
    Stencil.of("blocks::drawn", "parts").fill(out, all);
  }

  private void picture(String title, Optional<Note> warning, Stencil.Markup drawing)
      throws IOException {
    heading(caption(title));
    if (warning.isPresent()) {
      warnings.add(warning.get());
      note(warning.get());
    }
    drawing.write();
  }

  @Override
  public void note(Note note) throws IOException {
    List<String> paragraphs = Remarks.paragraphs(Printable.of(note.text()));
    Map<String, Object> variables =
        Map.of(
            "kind", note.kind().name().toLowerCase(Locale.ROOT),
            "label", Remarks.label(note.kind()),
            "paragraphs", paragraphs);
    Stencil.of("blocks::note", variables, "text").fill(out, note.text().strip());
  }

  /** A picture does not repeat the title of its page. */
  private String caption(String title) {
    return title.equals(document.title()) ? "" : title;
  }

  private int levelWithin(Diagram diagram) {
    return Math.min(level, 4) + (caption(diagram.title()).isEmpty() ? 0 : 1);
  }

  private void heading(String text) throws IOException {
    if (!text.isEmpty()) {
      Stencil.of("blocks::heading", Map.of("level", Math.min(level, 4)), "text").fill(out, text);
    }
  }
}
