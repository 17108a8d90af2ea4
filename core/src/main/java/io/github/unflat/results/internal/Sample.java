package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;

/**
 * The first records of CSV or TSV that are not empty, as one delimiter splits them.
 *
 * @param hasHeader whether the first of them names the columns
 */
record Sample(List<Line> lines, boolean hasHeader) {
  private static final int RECORDS = 200;

  /** A record, with the line that it starts on. */
  record Line(int number, List<String> fields, BitSet quoted) {
    long filled() {
      return fields.stream().filter(field -> !field.isBlank()).count();
    }

    /** Whether no field is a link or prose after a comma, and the first is no number. */
    boolean holdsOnlyNames() {
      return !fields.get(0).matches("[+-]?[\\d.]+")
          && fields.stream()
              .noneMatch(
                  field ->
                      Terms.untyped(field).isURI()
                          || Notation.isSurelyTerm(field)
                          || field.matches(" \\S(.*\\S)?"));
    }

    boolean namesVariables() {
      return fields.stream().allMatch(field -> field.isBlank() || field.matches("\\s*\\?\\S.*"));
    }
  }

  /**
   * Splits the start of a file.
   *
   * @param above the lines to leave out
   */
  static Sample of(Start start, char delimiter, Records.Quotes quotes, int above, boolean header) {
    Records records =
        new Records(new ByteArrayInputStream(start.text().getBytes(UTF_8)), delimiter, quotes);
    List<Line> lines = new ArrayList<>();
    try {
      records.skipLines(above);
      while (lines.size() < RECORDS && records.next()) {
        BitSet quoted = new BitSet();
        IntStream.range(0, records.size()).filter(records::isQuoted).forEach(quoted::set);
        Line line = new Line((int) records.line(), records.texts(), quoted);
        if (line.filled() > 0 && (start.whole() || records.terminated() || lines.isEmpty())) {
          lines.add(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Sample(lines, header);
  }

  Line first() {
    return lines.get(0);
  }

  /** The sample that starts at one of these lines. */
  Sample from(int index) {
    return new Sample(lines.subList(index, lines.size()), hasHeader);
  }

  int width() {
    return first().fields().size();
  }

  /** The columns in which some line is filled. */
  BitSet used() {
    BitSet used = new BitSet();
    for (Line line : lines) {
      IntStream.range(0, line.fields().size())
          .filter(i -> !line.fields().get(i).isBlank())
          .forEach(used::set);
    }
    return used;
  }

  /** The values in each column, without their spaces and the empty ones. */
  List<List<String>> columns() {
    return IntStream.range(0, width())
        .mapToObj(
            column ->
                lines.stream()
                    .filter(line -> !hasHeader || !line.fields().equals(first().fields()))
                    .filter(line -> column < line.fields().size())
                    .map(line -> line.fields().get(column).strip())
                    .filter(value -> !value.isEmpty())
                    .toList())
        .toList();
  }

  /**
   * Whether some heading is like the values below it, and none is a word above links or numbers.
   */
  boolean headerLooksLikeData() {
    List<String> headings = first().fields().stream().map(String::strip).toList();
    // A table may have a column for each year.
    boolean years = headings.stream().filter(Sample::isYear).count() > 1;
    List<List<String>> columns = columns();
    boolean alike = false;
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      String kind = kind(heading);
      List<String> kinds = columns.get(i).stream().map(Sample::kind).toList();
      if (!heading.isEmpty() && kind.isEmpty() && !kinds.isEmpty() && !kinds.contains(kind)) {
        return false;
      }
      alike |=
          kind.isEmpty()
              ? columns.get(i).contains(heading)
              : (kinds.isEmpty() || kinds.contains(kind)) && !(years && isYear(heading));
    }
    return alike;
  }

  private static boolean isYear(String text) {
    return text.matches("(1[89]|20)\\d\\d");
  }

  /** What a value has in common with others of its column; empty for mere text. */
  private static String kind(String text) {
    Node term = Terms.untyped(text);
    if (!term.isLiteral() || Notation.isSurelyTerm(text)) {
      return "term";
    }
    String datatype = term.getLiteralDatatype().getURI().replaceFirst(".*#", "");
    return switch (datatype) {
      case "string" -> "";
      case "integer", "decimal", "double" -> "number";
      default -> datatype;
    };
  }
}
