package io.github.unflat.fca.internal.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Value;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Wording;
import io.github.unflat.results.SavedResults;
import io.github.unflat.table.Rows;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A cross table as a spreadsheet saves it: attributes along the top, and objects down the side. */
final class CrossTableCsv {
  private static final Pattern CROSS =
      Pattern.compile("(?iu)[x×✓✔+]|1([.,]0+)?|true|yes|y|wahr|vrai");
  private static final Pattern NO_CROSS =
      Pattern.compile("(?i)[-.]?|0([.,]0+)?|false|no|n|falsch|faux");

  private CrossTableCsv() {}

  /** Whether a cell is a cross, if it says either. */
  static Optional<Boolean> mark(String cell) {
    return CROSS.matcher(cell).matches()
        ? Optional.of(true)
        : Optional.of(false).filter(none -> NO_CROSS.matcher(cell).matches());
  }

  static FormalContext parse(String text, String file, Consumer<Note> notes) {
    List<List<String>> lines = withoutTitle(cells(withCorner(text), file, notes));
    if (lines.isEmpty() || lines.get(0).size() < 2) {
      throw UnflatException.at(
          file,
          1,
          0,
          "is no context in a known format: Burmeister's .cxt, a cross table in CSV, ConExp's .cex, Galicia's .slf or FIMI's .dat. Give saved results with -r.");
    }
    List<String> top = lines.get(0);
    boolean hasHeader = isHeader(top);
    List<List<String>> body =
        hasHeader ? lines.stream().filter(line -> !line.equals(top)).toList() : lines;
    List<String> side = body.stream().map(line -> line.get(0)).toList();
    boolean hasNames = (hasHeader && top.get(0).isEmpty()) || areNames(side);
    if (hasNames && side.contains("")) {
      throw UnflatException.at(
          file,
          0,
          0,
          "row "
              + (side.indexOf("") + 1)
              + " below the header names no object. Name it, or remove the row.");
    }
    int first = hasNames ? 1 : 0;
    List<String> objects = hasNames ? side : ContextFiles.numbers(body.size());
    List<String> attributes =
        hasHeader ? top.subList(first, top.size()) : ContextFiles.numbers(top.size() - first);
    if (!hasHeader || !hasNames) {
      notes.accept(
          Note.info(
              file
                  + ": what has no names is numbered: the "
                  + (hasHeader
                      ? "objects."
                      : hasNames ? "attributes." : "objects and attributes.")));
    }
    List<List<Integer>> rows = new ArrayList<>();
    for (List<String> line : body) {
      rows.add(
          crosses(line.subList(first, line.size()), objects.get(rows.size()), attributes, file));
    }
    return FormalContext.of(objects, attributes, rows);
  }

  /** R writes no cell above the names of the rows, so its header is one short. */
  private static String withCorner(String text) {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank())
            .map(line -> line.replaceAll("\"[^\"]*\"", ""))
            .toList();
    for (char delimiter : ",;\t".toCharArray()) {
      CharMatcher separators = CharMatcher.is(delimiter);
      int inHeader = separators.countIn(lines.get(0));
      if (inHeader > 0
          && lines.size() > 1
          && lines.stream().skip(1).allMatch(line -> separators.countIn(line) == inHeader + 1)
          && lines.stream().skip(1).noneMatch(line -> line.endsWith(String.valueOf(delimiter)))) {
        return delimiter + text.stripLeading();
      }
    }
    return text;
  }

  /** A line that has only its first cell is a title, if a header follows. */
  private static List<List<String>> withoutTitle(List<List<String>> lines) {
    int first =
        Iterables.indexOf(lines, line -> line.stream().skip(1).anyMatch(cell -> !cell.isEmpty()));
    return first > 0 && isHeader(lines.get(first)) ? lines.subList(first, lines.size()) : lines;
  }

  /** Attributes may well be called x and y, or 0 and 1, but then no two have one name. */
  private static boolean isHeader(List<String> top) {
    List<String> rest = top.subList(1, top.size());
    return top.get(0).isEmpty()
        ? areNames(rest) || Set.copyOf(rest).size() == rest.size()
        : !rest.stream().allMatch(cell -> mark(cell).isPresent()) || rest.equals(List.of("x", "y"));
  }

  private static boolean areNames(List<String> cells) {
    return cells.isEmpty() || !cells.stream().allMatch(cell -> mark(cell).isPresent());
  }

  private static List<Integer> crosses(
      List<String> cells, String object, List<String> attributes, String file) {
    List<Integer> crosses = new ArrayList<>();
    for (int at = 0; at < cells.size(); at++) {
      Optional<Boolean> mark = mark(cells.get(at));
      if (mark.isEmpty()) {
        throw UnflatException.at(
            file,
            0,
            0,
            "row %s has %s under %s, but a cross table holds only X, 1 or true, and nothing, 0 or false. Give a table of other values with -r."
                .formatted(
                    Wording.quote(object),
                    Wording.quote(cells.get(at)),
                    Wording.quote(attributes.get(at))));
      }
      if (mark.get()) {
        crosses.add(at);
      }
    }
    return crosses;
  }

  /** The header stays a row, so that its names keep their spelling. Empty columns are dropped. */
  private static List<List<String>> cells(String text, String file, Consumer<Note> notes) {
    Rows rows =
        SavedResults.reader()
            .header(false)
            .onRemark(notes)
            .read(new ByteArrayInputStream(text.getBytes(UTF_8)), file);
    int[] used =
        IntStream.range(0, rows.variables().size())
            .filter(column -> Arrays.stream(rows.ids(column)).anyMatch(id -> id != Rows.UNBOUND))
            .toArray();
    return rows.asList().stream()
        .map(row -> Arrays.stream(used).mapToObj(column -> text(row.term(column))).toList())
        .toList();
  }

  private static String text(@Nullable Node cell) {
    String text = cell == null ? "" : cell.isURI() ? cell.getURI() : Value.of(cell).text();
    return CharMatcher.whitespace().trimFrom(text);
  }
}
