package example;

import io.github.unflat.Note;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.kit.BlockWriter;
import io.github.unflat.render.kit.Bullet;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.LineWriter;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a document as indented lines of {@code heading: value}. */
public final class LinesRenderer implements Renderer {
  @Override
  public String name() {
    return "lines";
  }

  @Override
  public String mediaType() {
    return "text/plain";
  }

  @Override
  public List<Note> render(Document document, Options options, OutputStream out)
      throws IOException {
    LineWriter.write(
        out, lines -> new Blocks(lines).section(new Section(document.title(), document.blocks())));
    return List.of();
  }

  /** Diagrams and plots need no method, as they fall back to their tables. */
  private record Blocks(LineWriter lines) implements BlockWriter {
    @Override
    public void section(Section section) throws IOException {
      title(section.heading());
      write(section.blocks());
    }

    @Override
    public void table(Table table) {
      title(table.title());
      for (List<Content> row : BlockWriter.watched(table.body().rows())) {
        row(table.fields(), row, 0);
      }
      Remarks.below(table).ifPresent(remark -> line(0, remark));
    }

    private void row(List<Field> fields, List<Content> row, int depth) {
      for (int i = 0; i < fields.size(); i++) {
        Field field = fields.get(i);
        if (row.get(i) instanceof Value value) {
          line(depth, field.heading() + ": " + value.fullText());
        } else if (row.get(i) instanceof Content.Nested list) {
          line(depth, Header.heading(field) + ":");
          list.rows().forEach(inner -> row(field.fields(), inner, depth + 1));
          if (list.omitted() > 0) {
            line(depth + 1, Remarks.omitted(list.omitted()));
          }
        }
      }
    }

    @Override
    public void outline(Outline outline) {
      title(outline.title());
      Bullet.ofOutline(
          outline, item -> line(item.depth(), item.text(label -> label, Value::fullText)));
      if (outline.lines().isEmpty()) {
        line(0, Remarks.emptyOutline());
      }
    }

    @Override
    public void note(Note note) {
      lines.gap();
      line(0, Remarks.label(note.kind()) + ": " + note.text());
    }

    private void title(String title) {
      lines.gap();
      if (!title.isEmpty()) {
        line(0, "[" + title + "]");
      }
    }

    /** All text is the user's, so none of it may steer a terminal. */
    private void line(int depth, String text) {
      Printable.of(text).lines().forEach(line -> lines.add("  ".repeat(depth) + line));
    }
  }
}
