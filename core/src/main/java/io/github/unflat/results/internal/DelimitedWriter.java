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
   */
  public static void csv(Rows rows, boolean escapeFormulas, Writer out) throws IOException {
    CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
    csv.printRecord(Var.varNames(rows.variables()));
    String[] texts =
        texts(
            rows,
            term -> escapeFormulas && looksLikeFormula(term) ? "'" + plain(term) : plain(term));
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.variables().size(); column++) {
        int id = rows.id(row, column);
        csv.print(id == Rows.UNBOUND ? null : texts[id]);
      }
      csv.println();
    }
    for (String mark : marks(rows)) {
      csv.printRecord(mark);
    }
    csv.flush();
  }

  public static void tsv(Rows rows, Writer out) throws IOException {
    out.write(rows.variables().stream().map(Var::toString).collect(joining("\t", "", "\n")));
    String[] texts = texts(rows, DelimitedWriter::syntax);
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.variables().size(); column++) {
        out.write(column == 0 ? "" : "\t");
        out.write(texts[rows.id(row, column)]);
      }
      out.write('\n');
    }
    for (String mark : marks(rows)) {
      out.write(mark + "\n");
    }
    out.flush();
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
    return Pattern.compile("\\p{Cc}")
        .matcher(text)
        .replaceAll(control -> String.format("\\\\u%04X", (int) control.group().charAt(0)));
  }
}
