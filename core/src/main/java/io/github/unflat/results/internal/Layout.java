package io.github.unflat.results.internal;

import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a CSV or TSV file is laid out, as its first lines show.
 *
 * @param skipLines the lines above the header
 * @param typed whether the header names variables, and so the fields are RDF terms
 * @param used the columns that have a heading or a value
 */
record Layout(
    char delimiter,
    int skipLines,
    boolean typed,
    Records.Quotes quotes,
    BitSet used,
    Spelling spelling) {
  private static final int SAMPLE_RECORDS = 200;
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[\r\n]");

  private record Line(int number, List<String> fields) {
    long filled() {
      return fields.stream().filter(field -> !field.isBlank()).count();
    }

    /** Whether no field is a link or prose after a comma, and the first is no number. */
    boolean holdsOnlyNames() {
      return !fields.get(0).matches("[+-]?[\\d.]+")
          && fields.stream()
              .noneMatch(field -> Terms.untyped(field).isURI() || field.matches(" \\S(.*\\S)?"));
    }

    boolean namesVariables() {
      return fields.stream().allMatch(field -> field.isBlank() || field.matches("\\s*\\?\\S.*"));
    }
  }

  /**
   * Finds the layout.
   *
   * @param whole whether the sample is the whole file
   */
  static Layout of(String sample, boolean whole, String name, ReadSettings settings) {
    Matcher declared = SEP_LINE.matcher(sample);
    boolean declares = declared.lookingAt();
    int above = Math.max(settings.skipLines(), declares ? 1 : 0);
    String candidates =
        settings.delimiter() != null
            ? settings.delimiter().toString()
            : declares ? declared.group(1) : "\t,;|";
    List<Layout> found = new ArrayList<>();
    for (char delimiter : candidates.toCharArray()) {
      List<Line> lines = lines(sample, whole, delimiter, above);
      if (lines.isEmpty()) {
        throw UnflatException.at(
            name, 0, 0, "has no header line. Check the file, and --skip-lines.");
      }
      header(lines, settings.skipLines() >= 0)
          .ifPresent(header -> found.add(layout(sample, delimiter, header, lines, settings)));
    }
    List<Line> first = lines(sample, whole, candidates.charAt(0), above);
    String firstLine = String.join(candidates.substring(0, 1), first.get(0).fields());
    boolean oneColumn =
        firstLine.matches("\\?\\w+")
            || (name.toLowerCase(Locale.ROOT).matches(".*\\.tsv(\\.gz)?")
                && firstLine.matches("\\w+")
                && sample.indexOf('\t') < 0);
    if (found.isEmpty() || oneColumn) {
      char delimiter =
          candidates.length() == 1 || oneColumn ? candidates.charAt(0) : likeliest(firstLine);
      List<Line> lines = lines(sample, whole, delimiter, above);
      return layout(sample, delimiter, lines.get(0), lines, settings);
    }
    found.sort(Comparator.comparingInt(Layout::skipLines));
    Layout best = found.get(0);
    if (found.size() > 1
        && best.delimiter() == ','
        && found.get(1).delimiter() == ';'
        && found.get(1).skipLines() == best.skipLines()) {
      throw UnflatException.at(
          name,
          best.skipLines() + 1L,
          0,
          "both commas and semicolons could separate these columns. Say which with --delimiter.");
    }
    return best;
  }

  private static char likeliest(String header) {
    return (char)
        "\t,;".chars().filter(delimiter -> header.indexOf(delimiter) >= 0).findFirst().orElse(',');
  }

  /**
   * The first line that names nearly all the columns of the lines below it, if they have several.
   */
  private static Optional<Line> header(List<Line> lines, boolean isFirst) {
    int width = used(lines.subList(Math.min(1, lines.size() - 1), lines.size())).cardinality();
    for (int i = 0; i < (isFirst ? 1 : Math.min(lines.size(), 20)); i++) {
      Line line = lines.get(i);
      List<Line> below = lines.subList(i + 1, lines.size());
      long agreeing =
          below.stream().filter(other -> other.fields().size() == line.fields().size()).count();
      // Taking a line for the header drops those above it, so it must not look like a row.
      boolean fits =
          2 * agreeing >= below.size() && (i == 0 || (!below.isEmpty() && line.holdsOnlyNames()));
      if (line.filled() >= 2 && (line.namesVariables() || (fits && line.filled() >= width - 1))) {
        return Optional.of(line);
      }
      // A line as wide as those below it is a header whose rows are damaged, and not a title.
      if (line.filled() >= Math.max(3, width)) {
        return Optional.of(line).filter(wide -> wide.equals(lines.get(0)) || wide.holdsOnlyNames());
      }
    }
    return Optional.empty();
  }

  private static Layout layout(
      String sample, char delimiter, Line header, List<Line> lines, ReadSettings settings) {
    boolean typed = header.namesVariables();
    boolean quotedHeader =
        sample.lines().skip(header.number() - 1L).findFirst().orElse("").startsWith("\"");
    Records.Quotes quotes =
        delimiter != '\t' || quotedHeader
            ? Records.Quotes.ALWAYS
            : typed ? Records.Quotes.NEVER : Records.Quotes.WHERE_NEEDED;
    List<Line> table = lines.subList(lines.indexOf(header), lines.size());
    return new Layout(
        delimiter,
        header.number() - 1,
        typed,
        quotes,
        used(table),
        typed || settings.delimiter() != null
            ? Spelling.AS_IT_IS
            : Spelling.of(delimiter, Lists.transform(table, Line::fields)));
  }

  private static BitSet used(List<Line> lines) {
    BitSet used = new BitSet();
    lines.forEach(
        line ->
            IntStream.range(0, line.fields().size())
                .filter(i -> !line.fields().get(i).isBlank())
                .forEach(used::set));
    return used;
  }

  /** The first records that are not empty. */
  private static List<Line> lines(String sample, boolean whole, char delimiter, int above) {
    Records records = new Records(new StringReader(sample), delimiter, Records.Quotes.ALWAYS);
    List<Line> lines = new ArrayList<>();
    try {
      records.skipLines(above);
      for (List<String> fields = records.next();
          fields != null && lines.size() < SAMPLE_RECORDS;
          fields = records.next()) {
        Line line = new Line((int) records.line(), fields);
        if (line.filled() > 0 && (whole || records.terminated() || lines.isEmpty())) {
          lines.add(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }
}
