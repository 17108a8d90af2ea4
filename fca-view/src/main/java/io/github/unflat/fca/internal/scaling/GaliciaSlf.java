package io.github.unflat.fca.internal.scaling;

import com.google.common.base.CharMatcher;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Galicia's format: two counts, the objects, the attributes, and rows of 0 and 1. */
final class GaliciaSlf {
  private static final Pattern START = Pattern.compile("(?i)\\s*\\[Lattice]");

  private final String file;
  private final List<String> lines;
  private int next;

  private GaliciaSlf(String text, String file) {
    this.file = file;
    lines = text.lines().map(String::strip).toList();
  }

  static boolean starts(String text) {
    return START.matcher(text).lookingAt();
  }

  static FormalContext parse(String text, String file) {
    return new GaliciaSlf(text, file).context();
  }

  private FormalContext context() {
    take("[Lattice]", "[Lattice]"::equalsIgnoreCase);
    int height = count("objects");
    int width = count("attributes");
    List<String> objects = names("[Objects]", height);
    List<String> attributes = names("[Attributes]", width);
    take("[relation]", "[relation]"::equalsIgnoreCase);
    List<List<Integer>> rows = new ArrayList<>();
    for (int object = 0; object < height; object++) {
      String marks =
          width == 0
              ? ""
              : marks(take("a row of " + width + " zeros and ones", line -> isRow(line, width)));
      rows.add(IntStream.range(0, width).filter(at -> marks.charAt(at) == '1').boxed().toList());
    }
    take("the end of the file", String::isEmpty);
    return FormalContext.of(objects, attributes, rows);
  }

  private static boolean isRow(String line, int width) {
    return marks(line).length() == width && CharMatcher.anyOf("01").matchesAllOf(marks(line));
  }

  private static String marks(String line) {
    return CharMatcher.whitespace().removeFrom(line);
  }

  private int count(String what) {
    return Integer.parseInt(take("the number of " + what, line -> line.matches("\\d{1,9}")));
  }

  private List<String> names(String heading, int count) {
    take(heading, heading::equalsIgnoreCase);
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      names.add(
          take(
              "name " + (names.size() + 1) + " of " + count,
              line -> !line.matches("(?i)|\\[(Attributes|relation)]")));
    }
    return names;
  }

  /** The next line that is not empty, or an empty one at the end of the file. */
  private String take(String expected, Predicate<String> fits) {
    while (next < lines.size() && lines.get(next).isEmpty()) {
      next++;
    }
    String line = next < lines.size() ? lines.get(next++) : "";
    if (!fits.test(line)) {
      throw UnflatException.at(
          file,
          next,
          0,
          "expected %s, not %s. Check the two counts at the top."
              .formatted(expected, line.isEmpty() ? "the end of the file" : Wording.quote(line)));
    }
    return line;
  }
}
