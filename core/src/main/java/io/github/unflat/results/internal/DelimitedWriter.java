package io.github.unflat.results.internal;

import static java.util.stream.Collectors.joining;

import io.github.unflat.Note;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;

/**
 * Writes the W3C's CSV and TSV. They have no place for notes, so a partial result ends in a mark.
 */
public final class DelimitedWriter {
  static final String MARK = "# ";
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.]+([eE][+-]?\\d+)?");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private DelimitedWriter() {}

  /** Whether a spreadsheet that opens this term as CSV would run it. */
  public static boolean looksLikeFormula(Node term) {
    String text = plain(term);
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
  }

  /**
   * Writes CSV.
   *
   * @param escapeFormulas whether text that a spreadsheet would run gets an apostrophe before it
   * @return whether any such text was written without one
   */
  public static boolean csv(Iterable<Rows> batches, boolean escapeFormulas, Writer out)
      throws IOException {
    Rows first = batches.iterator().next();
    CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
    csv.printRecord(Var.varNames(first.variables()));
    boolean risky = false;
    for (Rows rows : batches) {
      Function<Node, String> text =
          term -> escapeFormulas && looksLikeFormula(term) ? "'" + plain(term) : plain(term);
      // A record's first field is quoted in more cases than the others.
      body(
          rows,
          texts(rows, text.andThen(CSVFormat.RFC4180::format)),
          texts(rows, text.andThen(it -> CSVFormat.RFC4180.format("x", it).substring(2))),
          ",",
          "\r\n",
          out);
      risky |=
          !escapeFormulas
              && IntStream.rangeClosed(1, rows.termCount())
                  .mapToObj(rows::term)
                  .anyMatch(DelimitedWriter::looksLikeFormula);
    }
    for (String mark : marks(first)) {
      csv.printRecord(mark);
    }
    csv.flush();
    return risky;
  }

  public static void tsv(Iterable<Rows> batches, Writer out) throws IOException {
    Rows first = batches.iterator().next();
    out.write(first.variables().stream().map(Var::toString).collect(joining("\t", "", "\n")));
    for (Rows rows : batches) {
      String[] texts = texts(rows, DelimitedWriter::syntax);
      body(rows, texts, texts, "\t", "\n", out);
    }
    for (String mark : marks(first)) {
      out.write(mark + "\n");
    }
    out.flush();
  }

  private static void body(
      Rows rows, String[] firstTexts, String[] texts, String separator, String end, Writer out)
      throws IOException {
    StringBuilder line = new StringBuilder();
    for (int row = 0; row < rows.size(); row++) {
      line.setLength(0);
      for (int column = 0; column < rows.variables().size(); column++) {
        line.append(column == 0 ? "" : separator)
            .append((column == 0 ? firstTexts : texts)[rows.id(row, column)]);
      }
      out.append(line.append(end));
    }
  }

  private static String[] texts(Rows rows, Function<Node, String> text) {
    return IntStream.rangeClosed(0, rows.termCount())
        .mapToObj(id -> id == Rows.UNBOUND ? "" : text.apply(rows.term(id)))
        .toArray(String[]::new);
  }

  private static List<String> marks(Rows rows) {
    return rows.origin().notes().stream()
        .filter(note -> note.kind() == Note.Kind.PARTIAL)
        .map(note -> MARK + Wording.trim(note.text(), 500))
        .toList();
  }

  private static String plain(Node term) {
    return term.isLiteral()
        ? term.getLiteralLexicalForm()
        : term.isURI() ? term.getURI() : syntax(term);
  }

  private static String syntax(Node term) {
    if (term.isBlank()) {
      return "_:"
          + (term.getBlankNodeLabel().matches("\\w+")
              ? term.getBlankNodeLabel()
              : NodeFmtLib.encodeBNodeLabel(term.getBlankNodeLabel()));
    }
    boolean bare =
        term.isLiteral()
            && NUMBER.matcher(term.getLiteralLexicalForm()).matches()
            && Terms.untyped(term.getLiteralLexicalForm()).equals(term)
            && !term.getLiteralDatatype().equals(XSDDatatype.XSDstring);
    String text = bare ? term.getLiteralLexicalForm() : NodeFmtLib.strNT(term);
    // Control characters are legal in a literal, but a terminal would obey them.
    return CONTROL
        .matcher(text)
        .replaceAll(control -> String.format("\\\\u%04X", (int) control.group().charAt(0)));
  }
}
