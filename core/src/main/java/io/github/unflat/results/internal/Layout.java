package io.github.unflat.results.internal;

import io.github.unflat.UnflatException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a CSV or TSV file is laid out, as its first lines show.
 *
 * @param table its start, from the header on
 * @param typed whether the header names variables, and so the fields are RDF terms
 */
record Layout(
    char delimiter, Sample table, boolean typed, Records.Quotes quotes, Spelling spelling) {
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[\r\n]");

  /** The lines above the table. */
  int skipLines() {
    return table.first().number() - 1;
  }

  static Layout of(Start start, ReadSettings settings) {
    Matcher declared = SEP_LINE.matcher(start.text());
    boolean declares = declared.lookingAt();
    int above = Math.max(settings.skipLines(), declares ? 1 : 0);
    String candidates =
        settings.delimiter() != null
            ? settings.delimiter().toString()
            : declares ? declared.group(1) : "\t,;|";
    List<Layout> found = new ArrayList<>();
    for (char delimiter : candidates.toCharArray()) {
      table(
              sample(start, delimiter, above, settings),
              settings.skipLines() >= 0 || !settings.header())
          .ifPresent(table -> found.add(layout(start, delimiter, table, settings)));
    }
    String firstLine =
        String.join(
            candidates.substring(0, 1),
            sample(start, candidates.charAt(0), above, settings).first().fields());
    boolean oneColumn =
        firstLine.matches("\\?\\w+")
            || (start.isNamed("tsv")
                && (firstLine.matches("\\w+") || !settings.header())
                && start.text().indexOf('\t') < 0);
    if (found.isEmpty() || oneColumn) {
      char delimiter =
          candidates.length() == 1 || oneColumn
              ? candidates.charAt(0)
              : likeliest(firstLine, start);
      return layout(start, delimiter, sample(start, delimiter, above, settings), settings);
    }
    found.sort(Comparator.comparingInt(Layout::skipLines));
    Layout best = found.get(0);
    if (found.size() > 1
        && best.delimiter() == ','
        && found.get(1).delimiter() == ';'
        && found.get(1).skipLines() == best.skipLines()) {
      throw UnflatException.at(
          start.name(),
          best.skipLines() + 1L,
          0,
          "both commas and semicolons could separate these columns. Say which with --delimiter.");
    }
    return best;
  }

  private static Sample sample(Start start, char delimiter, int above, ReadSettings settings) {
    Sample sample = Sample.of(start, delimiter, Records.Quotes.ALWAYS, above, settings.header());
    if (sample.lines().isEmpty()) {
      throw UnflatException.at(
          start.name(), 0, 0, "has no header line. Check the file, and --skip-lines.");
    }
    return sample;
  }

  private static char likeliest(String header, Start start) {
    // One column of terms may have commas inside its literals.
    boolean terms = start.text().lines().limit(20).anyMatch(Notation::isSurelyTerm);
    return (char)
        "\t,;"
            .chars()
            .filter(delimiter -> header.indexOf(delimiter) >= 0)
            .findFirst()
            .orElse(terms ? '\t' : ',');
  }

  /** The table starts at the first line that names nearly all the columns of the lines below it. */
  private static Optional<Sample> table(Sample sample, boolean startsAtOnce) {
    List<Sample.Line> lines = sample.lines();
    int width = sample.from(Math.min(1, lines.size() - 1)).used().cardinality();
    for (int i = 0; i < (startsAtOnce ? 1 : Math.min(lines.size(), 20)); i++) {
      Sample.Line line = lines.get(i);
      List<Sample.Line> below = lines.subList(i + 1, lines.size());
      long agreeing =
          below.stream().filter(other -> other.fields().size() == line.fields().size()).count();
      // Taking a line for the header drops those above it, so it must not look like a row.
      boolean fits =
          2 * agreeing >= below.size() && (i == 0 || (!below.isEmpty() && line.holdsOnlyNames()));
      if (sample.hasHeader()
          ? line.filled() >= 2 && (line.namesVariables() || (fits && line.filled() >= width - 1))
          : fits && line.fields().size() >= 2) {
        return Optional.of(sample.from(i));
      }
      // A line as wide as those below it is a header whose rows are damaged, and not a title.
      if (line.filled() >= Math.max(3, width)) {
        return i == 0 || line.holdsOnlyNames() ? Optional.of(sample.from(i)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static Layout layout(Start start, char delimiter, Sample table, ReadSettings settings) {
    boolean typed = table.hasHeader() && table.first().namesVariables();
    boolean quotedHeader = table.hasHeader() && table.first().quoted().get(0);
    boolean bareTabs = delimiter == '\t' && !quotedHeader;
    if (typed) {
      return new Layout(
          delimiter,
          table,
          true,
          bareTabs ? Records.Quotes.NEVER : Records.Quotes.ALWAYS,
          Spelling.of(Notation.TURTLE, table));
    }
    Records.Quotes quotes = bareTabs ? Records.Quotes.WHERE_NEEDED : Records.Quotes.ALWAYS;
    if (settings.delimiter() != null) {
      return new Layout(delimiter, table, false, quotes, Spelling.of(Notation.PLAIN, table));
    }
    if (bareTabs) {
      // Comunica writes terms under a header without question marks.
      Sample raw =
          Sample.of(
              start,
              delimiter,
              Records.Quotes.NEVER,
              table.first().number() - 1,
              table.hasHeader());
      if (!raw.lines().isEmpty()
          && Notation.isAllTurtle(raw.columns().stream().flatMap(List::stream).toList())) {
        return new Layout(
            delimiter,
            table,
            false,
            Records.Quotes.NEVER,
            Spelling.of(Notation.TURTLE_OR_TEXT, table));
      }
    }
    return new Layout(delimiter, table, false, quotes, Spelling.of(delimiter, table));
  }
}
