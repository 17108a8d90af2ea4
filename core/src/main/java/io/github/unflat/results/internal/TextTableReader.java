package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads the tables that Jena and rdflib print: terms between bars, and a rule under the header. */
final class TextTableReader implements FormatReader {
  private static final int TITLE_LINES = 20;
  private static final Pattern RULE = Pattern.compile("\\s*[-=+]*[-=]{2}[-=+]*\\s*");
  private static final Pattern FRAMED = Pattern.compile("\\s*\\|.*\\|\\s*");
  private static final Pattern NAMES = Pattern.compile("[\\p{L}\\p{N}_?| ]+");
  private static final Pattern SEPARATOR = Pattern.compile("[\t,;|]");
  private static final Pattern TRIPLE_QUOTE = Pattern.compile("(?<!\\\\)\"\"\"");
  // A bar inside a literal or an IRI separates nothing.
  private static final Pattern CELL =
      Pattern.compile(
          "(?s)(?:\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|\"(?!\"\")(?:[^\"\\\\\\n]++|\\\\.)*+\"|<[^<>\\s]*+>|[^|\"])*+");

  private final String name;
  private final ReadSettings settings;
  private final int headerLine;
  // Jena draws a frame. rdflib draws none, and writes a hyphen where nothing is bound.
  private final boolean framed;
  private Rows.@Nullable Builder rows;
  private long line;

  private TextTableReader(String name, ReadSettings settings, int headerLine, boolean framed) {
    this.name = name;
    this.settings = settings;
    this.headerLine = headerLine;
    this.framed = framed;
  }

  /** A reader, if the file starts with such a table, perhaps under a title. */
  static Optional<FormatReader> of(Start start, ReadSettings settings) {
    List<String> lines = start.text().lines().limit(TITLE_LINES).toList();
    for (int i = 0; i + 1 < lines.size(); i++) {
      String header = lines.get(i);
      String rule = lines.get(i + 1);
      if (SEPARATOR.matcher(header).find() && SEPARATOR.matcher(rule).find()) {
        break;
      }
      if (RULE.matcher(rule).matches()
          && !header.isBlank()
          && NAMES.matcher(header).matches()
          && (header.contains("|") || isOneColumn(rule, lines.subList(i + 2, lines.size())))) {
        return Optional.of(
            new TextTableReader(start.name(), settings, i + 1, FRAMED.matcher(header).matches()));
      }
    }
    return Optional.empty();
  }

  /** An underlined title looks the same, but rdflib pads each row to one less than its rule. */
  private static boolean isOneColumn(String rule, List<String> below) {
    return below.stream().mapToInt(row -> row.codePointCount(0, row.length())).max().orElse(0)
        == rule.length() - 1;
  }

  @Override
  public void read(InputStream in) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
    String text = "";
    while (line < headerLine && text != null) {
      text = next(lines);
    }
    List<String> header = cells(text == null ? "" : text, lines);
    Rows.Builder builder = Rows.builder(Terms.variables(header));
    rows = builder;
    next(lines);
    for (text = next(lines); text != null && !RULE.matcher(text).matches(); text = next(lines)) {
      if (!text.isBlank()) {
        List<String> cells = cells(text, lines);
        if (cells.size() != header.size()) {
          if (next(lines) == null) {
            throw truncated();
          }
          throw fault(line - 1, "this row does not fit the header");
        }
        builder.add(cells.stream().mapToInt(cell -> builder.id(term(cell))).toArray());
      }
    }
    if (framed && text == null) {
      throw truncated();
    }
    for (text = next(lines); text != null; text = next(lines)) {
      if (text.contains("|") || (!framed && !text.isBlank())) {
        throw fault(line, "more rows follow the end of the table");
      }
    }
    settings
        .remarks()
        .accept(
            Note.info(
                name
                    + " was read as a text table of "
                    + (framed ? "Jena" : "rdflib")
                    + ". It declares no prefixes, so prefixed names stay text."));
  }

  private @Nullable String next(BufferedReader lines) throws IOException {
    line++;
    return lines.readLine();
  }

  private List<String> cells(String first, BufferedReader lines) throws IOException {
    StringBuilder row = new StringBuilder(first.strip());
    // rdflib leaves the line breaks of a literal as they are, between triple quotes.
    boolean open = !framed && opensOrCloses(first);
    if (open) {
      row.append(first, first.stripTrailing().length(), first.length());
    }
    while (open) {
      String more = next(lines);
      if (more == null) {
        throw truncated();
      }
      row.append('\n').append(more);
      open = !opensOrCloses(more);
    }
    List<String> cells = new ArrayList<>();
    Matcher cell = CELL.matcher(row);
    for (int at = 0; at <= row.length(); at = cell.end() + 1) {
      if (!cell.region(at, row.length()).lookingAt()
          || (cell.end() < row.length() && row.charAt(cell.end()) != '|')) {
        return List.of();
      }
      cells.add(cell.group().strip());
    }
    if (!framed) {
      return cells;
    }
    return cells.size() > 2 && cells.get(0).isEmpty() && cells.get(cells.size() - 1).isEmpty()
        ? cells.subList(1, cells.size() - 1)
        : List.of();
  }

  private static boolean opensOrCloses(String text) {
    return TRIPLE_QUOTE.matcher(text).results().count() % 2 == 1;
  }

  private @Nullable Node term(String cell) {
    return cell.isEmpty() || (!framed && cell.equals("-"))
        ? null
        : Notation.TURTLE_OR_TEXT.term(cell);
  }

  private IOException truncated() {
    return new Truncation(line - 1);
  }

  private UnflatException fault(long at, String cause) {
    return UnflatException.at(
        name, at, 0, cause + ". Save the results as TSV or JSON instead of a text table.");
  }

  @Override
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows).map(builder -> builder.build(Origin.unknown()));
  }
}
