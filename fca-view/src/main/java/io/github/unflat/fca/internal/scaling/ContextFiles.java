package io.github.unflat.fca.internal.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.fca.Burmeister;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Decoding;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Files in Burmeister's format, with the encoding and the title that the view needs. */
public final class ContextFiles {
  private ContextFiles() {}

  public static FormalContext read(Path file, @Nullable Charset encoding, Consumer<Note> notes) {
    try (InputStream in = Decoding.open(file)) {
      byte[] text = Decoding.utf8(in, file.toString(), encoding, notes).readAllBytes();
      return Burmeister.parse(new String(text, UTF_8), file.toString());
    } catch (IOException failure) {
      throw Decoding.failure(file.toString(), failure);
    }
  }

  public static void write(FormalContext context, String title, OutputStream out)
      throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    writer.write(
        "B\n"
            + title
            + "\n"
            + context.objects().size()
            + "\n"
            + context.attributes().size()
            + "\n\n");
    for (String name : Iterables.concat(context.objects(), context.attributes())) {
      writer.write(name.isBlank() ? "\"\"" : name.replaceAll("\\R", " "));
      writer.write('\n');
    }
    char[] crosses = new char[context.attributes().size()];
    for (int object = 0; object < context.objects().size(); object++) {
      Arrays.fill(crosses, '.');
      for (int attribute : context.attributesOf(object)) {
        crosses[attribute] = 'X';
      }
      writer.write(crosses);
      writer.write('\n');
    }
    writer.flush();
  }
}
