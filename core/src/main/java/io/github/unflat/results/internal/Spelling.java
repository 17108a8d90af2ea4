package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Habits of the program that saved CSV or TSV, which are undone as its fields are read.
 *
 * @param padded whether a space follows every separator
 * @param aligned whether spaces stand before the separators too
 * @param decimalCommas the columns of numbers that have a comma for the decimal point
 * @param notations that of each column
 */
record Spelling(boolean padded, boolean aligned, BitSet decimalCommas, List<Notation> notations) {
  private static final Pattern NUMBER = Pattern.compile("([+-]?(0|[1-9]\\d*)(,\\d+)?)?");
  // Three digits could as well be thousands.
  private static final Pattern SURE_FRACTION = Pattern.compile(".*,(\\d{1,2}|\\d{4,})");

  /** No habits but one notation. */
  static Spelling of(Notation notation, Sample table) {
    return new Spelling(
        false,
        false,
        new BitSet(),
        IntStream.range(0, table.width()).mapToObj(column -> notation).toList());
  }

  /** What the header and the first rows show beyond doubt. */
  static Spelling of(char delimiter, Sample table) {
    List<String> later = new ArrayList<>();
    List<String> earlier = new ArrayList<>();
    for (Sample.Line line : table.lines()) {
      for (int i = 0; i < line.fields().size(); i++) {
        String field = line.fields().get(i);
        if (!line.quoted().get(i) && !field.isBlank()) {
          if (i > 0) {
            later.add(field);
          }
          if (i + 1 < line.fields().size()) {
            earlier.add(field);
          }
        }
      }
    }
    boolean padded =
        table.lines().size() > 1
            && !later.isEmpty()
            && later.stream().allMatch(field -> field.startsWith(" "));
    boolean aligned =
        padded && !earlier.isEmpty() && earlier.stream().allMatch(field -> field.endsWith(" "));
    List<List<String>> columns = table.columns();
    BitSet decimalCommas = new BitSet();
    // Spreadsheets choose semicolons where the comma is their decimal mark.
    for (int i = 0; delimiter == ';' && i < columns.size(); i++) {
      decimalCommas.set(
          i,
          columns.get(i).stream().allMatch(NUMBER.asMatchPredicate())
              && columns.get(i).stream().anyMatch(SURE_FRACTION.asMatchPredicate()));
    }
    return new Spelling(padded, aligned, decimalCommas, Notation.ofColumns(columns));
  }

  /** The field without what was put round it. */
  String unpadded(String field, int column, boolean quoted) {
    if (quoted || !padded) {
      return field;
    }
    return aligned
        ? field.strip()
        : column > 0 && field.startsWith(" ") ? field.substring(1) : field;
  }

  /** The term, or null if the text is none. */
  @Nullable Node term(String text, int column) {
    return notations
        .get(column)
        .term(
            decimalCommas.get(column) && NUMBER.matcher(text).matches()
                ? text.replace(',', '.')
                : text);
  }

  /** What the user should be told. */
  Optional<String> remark(List<String> header) {
    List<String> done = new ArrayList<>();
    if (padded) {
      done.add(
          aligned
              ? "the spaces round each separator were dropped"
              : "the space after each separator was dropped");
    }
    if (!decimalCommas.isEmpty()) {
      done.add(
          "commas were read as decimal points in "
              + Wording.list(
                  decimalCommas.stream().mapToObj(header::get).map(Wording::quote).toList()));
    }
    if (notations.contains(Notation.TURTLE_OR_TEXT)) {
      done.add("fields such as <iri> and \"text\" were read as RDF terms");
    }
    return done.isEmpty()
        ? Optional.empty()
        : Optional.of(String.join(", and ", done) + ". With --delimiter, fields stay as they are.");
  }
}
