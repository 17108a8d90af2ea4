package example;

import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes tables as indented lines of {@code heading: value}. */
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
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    List<Note> warnings = List.of();
    for (Block block : document.walk().toList()) {
      if (block instanceof Table table) {
        write(table.fields(), table.body(), "", text);
      } else if (block instanceof NoteBlock note) {
        text.write(line("# " + note.note().text()));
      } else if (block instanceof Section section) {
        text.write(line("[" + section.heading() + "]"));
      } else {
        warnings = List.of(Note.warning("This format leaves out all but tables."));
        text.write(line("# " + warnings.get(0).text()));
      }
    }
    text.flush();
    return warnings;
  }

  private static void write(List<Field> fields, Content.Nested table, String indent, Writer text)
      throws IOException {
    for (List<Content> row : table.rows()) {
      for (int i = 0; i < fields.size(); i++) {
        if (row.get(i) instanceof Value value) {
          text.write(line(indent + fields.get(i).heading() + ": " + value.fullText()));
        } else if (row.get(i) instanceof Content.Nested inner) {
          write(fields.get(i).fields(), inner, indent + "  ", text);
        }
      }
    }
    if (table.omitted() > 0) {
      text.write(line(indent + "# " + table.omitted() + " more"));
    }
  }

  private static String line(String text) {
    return text.replaceAll("\\p{Cc}", " ") + "\n";
  }
}
