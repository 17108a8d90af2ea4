package io.github.unflat.fca.internal.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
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
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads context files of every format, told by their content, and writes Burmeister's. */
public final class ContextFiles {
  private static final Pattern BURMEISTER = Pattern.compile("(?i)\\s*B[ \\t]*\\R");

  private ContextFiles() {}

  public static FormalContext read(Path file, @Nullable Charset encoding, Consumer<Note> notes) {
    String text = text(file, encoding, notes);
    String name = file.toString();
    if (text.isBlank()) {
      throw UnflatException.at(name, 0, 0, "is empty. Save the context again.");
    }
    if (BURMEISTER.matcher(text).lookingAt()) {
      return Burmeister.parse(text, name);
    }
    if (ConExpXml.starts(text)) {
      return ConExpXml.parse(text, name, notes);
    }
    if (GaliciaSlf.starts(text)) {
      return GaliciaSlf.parse(text, name);
    }
    if (Transactions.fits(text)) {
      return Transactions.parse(text, name, notes);
    }
    boolean hasColumns = CharMatcher.anyOf(",;\t|").matchesAnyOf(text);
    if (!hasColumns && name.matches("(?i).*\\.cxt(\\.gz)?")) {
      return Burmeister.parse(text, name);
    }
    if (!hasColumns && name.matches("(?i).*\\.dat(\\.gz)?")) {
      return Transactions.parse(text, name, notes);
    }
    return CrossTableCsv.parse(text, name, notes);
  }

  public static String text(Path file, @Nullable Charset encoding, Consumer<Note> notes) {
    try (InputStream in = Decoding.open(file)) {
      return new String(Decoding.utf8(in, file.toString(), encoding, notes).readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw Decoding.failure(file.toString(), failure);
    }
  }

  /** Names for things that a file only counts: 1, 2 and so on. */
  static List<String> numbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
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
