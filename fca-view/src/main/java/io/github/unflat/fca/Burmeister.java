package io.github.unflat.fca;

import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.internal.scaling.ContextFiles;
import io.github.unflat.fca.internal.search.SortedInts;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads and writes contexts in Burmeister's {@code .cxt} format.
 *
 * <pre>{@code
 * Lattice lattice = Lattice.of(Burmeister.read(Path.of("planets.cxt")));
 * }</pre>
 */
public final class Burmeister {
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

  private final String file;
  private final List<String> lines;

  private Burmeister(String file, String text) {
    this.file = file;
    lines = new ArrayList<>(text.replaceFirst("^\uFEFF", "").lines().map(String::strip).toList());
  }

  /**
   * Reads a file in UTF-8, UTF-16 or Windows-1252.
   *
   * @throws UnflatException with the line of a fault
   */
  public static FormalContext read(Path file) {
    return parse(ContextFiles.text(file, null, note -> {}), file.toString());
  }

  /**
   * Reads a context from text.
   *
   * @param name what messages call the text
   * @throws UnflatException with the line of a fault
   */
  public static FormalContext parse(String text, String name) {
    return new Burmeister(name, text).context();
  }

  /**
   * Writes the plain form in UTF-8, and leaves the stream open. Line breaks in names become spaces.
   */
  public static void write(FormalContext context, OutputStream out) throws IOException {
    ContextFiles.write(context, "", out);
  }

  private FormalContext context() {
    int start = skipBlank(0);
    if (!line(start).equalsIgnoreCase("B")) {
      throw fault(start, "a Burmeister context starts with the line \"B\", not " + found(start));
    }
    while (lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    int first = skipBlank(start + 1);
    boolean named = first == start + 1 && (!isCount(first) || hasNumberAsName(first));
    int objectsAt = named ? skipBlank(first + 1) : first;
    int objects = count(objectsAt, "objects");
    int attributesAt = skipBlank(objectsAt + 1);
    int attributes = count(attributesAt, "attributes");
    List<Integer> body =
        IntStream.range(attributesAt + 1, lines.size())
            .filter(at -> !lines.get(at).isEmpty())
            .boxed()
            .toList();
    if (body.size() != bodyLength(objects, attributes)) {
      throw fault(
          objectsAt,
          "%s and %s need %s of names and crosses, but %s follow. Check the two counts, and that no name is empty."
              .formatted(
                  Wording.count(objects, "object"),
                  Wording.count(attributes, "attribute"),
                  Wording.count(bodyLength(objects, attributes), "line"),
                  Wording.number(body.size())));
    }
    List<String> names = Lists.transform(body, lines::get);
    int[][] rows = new int[objects][];
    Arrays.setAll(
        rows,
        object ->
            attributes == 0
                ? SortedInts.NONE
                : crosses(body.get(objects + attributes + object), attributes));
    return new FormalContext(
        names.subList(0, objects), names.subList(objects, objects + attributes), rows);
  }

  /** A context may be named by a number, which only the length of the file can tell. */
  private boolean hasNumberAsName(int at) {
    return isCount(at + 1)
        && isCount(at + 2)
        && lines.subList(at + 3, lines.size()).stream().filter(line -> !line.isEmpty()).count()
            == bodyLength(Integer.parseInt(line(at + 1)), Integer.parseInt(line(at + 2)))
        && lines.size() > at + 3
        && line(at + 3).isEmpty();
  }

  private static long bodyLength(long objects, long attributes) {
    return attributes == 0 ? objects : 2 * objects + attributes;
  }

  private int[] crosses(int at, int attributes) {
    String row = line(at);
    for (int column = 0; column < row.length(); column++) {
      if ("Xx.".indexOf(row.charAt(column)) < 0) {
        throw UnflatException.at(
            file,
            at + 1,
            column + 1,
            "a row holds only \"X\" and \".\", but this line is " + found(at));
      }
    }
    if (row.length() != attributes) {
      throw fault(
          at,
          "this row has %s, but there must be one for each of the %s."
              .formatted(
                  Wording.count(row.length(), "mark"), Wording.count(attributes, "attribute")));
    }
    return IntStream.range(0, attributes).filter(column -> row.charAt(column) != '.').toArray();
  }

  private int count(int at, String what) {
    if (!isCount(at)) {
      throw fault(at, "expected the number of " + what + ", not " + found(at));
    }
    return Integer.parseInt(line(at));
  }

  private boolean isCount(int at) {
    return COUNT.matcher(line(at)).matches();
  }

  private int skipBlank(int from) {
    int at = from;
    while (at < lines.size() && lines.get(at).isEmpty()) {
      at++;
    }
    return at;
  }

  private String line(int at) {
    return at < lines.size() ? lines.get(at) : "";
  }

  private String found(int at) {
    return (at < lines.size() ? Wording.quote(line(at)) : "the end of the file") + ".";
  }

  private UnflatException fault(int at, String cause) {
    return UnflatException.at(file, Math.min(at + 1, lines.size()), 0, cause);
  }
}
