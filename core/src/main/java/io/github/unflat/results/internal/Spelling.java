package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Habits of the program that saved a file, which are undone as its fields are read.
 *
 * @param padded whether a space follows every separator
 * @param decimalCommas the columns of numbers that have a comma for the decimal point
 */
record Spelling(boolean padded, BitSet decimalCommas) {
  static final Spelling AS_IT_IS = new Spelling(false, new BitSet());

  private static final Pattern NUMBER = Pattern.compile("([+-]?(0|[1-9]\\d*)(,\\d+)?)?");
  // Three digits could as well be thousands.
  private static final Pattern SURE_FRACTION = Pattern.compile(".*,(\\d{1,2}|\\d{4,})");

  /** What the header and the first rows show beyond doubt. */
  static Spelling of(char delimiter, List<List<String>> lines) {
    boolean padded =
        lines.size() > 1
            && lines.get(0).size() > 1
            && lines.stream()
                .flatMap(fields -> fields.stream().skip(1))
                .allMatch(field -> field.isEmpty() || field.startsWith(" "));
    BitSet decimalCommas = new BitSet();
    // Spreadsheets choose semicolons where the comma is their decimal mark.
    for (int i = 0; delimiter == ';' && i < lines.get(0).size(); i++) {
      int column = i;
      List<String> values =
          lines.stream()
              .skip(1)
              .filter(fields -> column < fields.size())
              .map(fields -> fields.get(column).strip())
              .toList();
      decimalCommas.set(
          column,
          values.stream().allMatch(NUMBER.asMatchPredicate())
              && values.stream().anyMatch(SURE_FRACTION.asMatchPredicate()));
    }
    return new Spelling(padded, decimalCommas);
  }

  String undo(String field, int column) {
    String text = padded && column > 0 && field.startsWith(" ") ? field.substring(1) : field;
    return decimalCommas.get(column) && NUMBER.matcher(text).matches()
        ? text.replace(',', '.')
        : text;
  }

  /** What the user should be told. */
  Optional<String> remark(List<String> header) {
    List<String> done = new ArrayList<>();
    if (padded) {
      done.add("the space after each separator was dropped");
    }
    if (!decimalCommas.isEmpty()) {
      done.add(
          "commas were read as decimal points in "
              + Wording.list(
                  decimalCommas.stream().mapToObj(header::get).map(Wording::quote).toList()));
    }
    return done.isEmpty()
        ? Optional.empty()
        : Optional.of(String.join(", and ", done) + ". With --delimiter, fields stay as they are.");
  }
}
