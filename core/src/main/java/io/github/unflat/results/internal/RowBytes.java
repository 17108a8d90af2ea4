package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Column;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import org.apache.jena.graph.Node;

/**
 * Writes the rows of SPARQL JSON and nested JSON, a line for each. What recurs is kept as bytes,
 * and long tables are written on two threads. Unusual terms are left to {@link TermJson}.
 */
public final class RowBytes {
  private static final int ROWS_IN_A_BATCH = 512;
  private static final int FLUSH_AT = 1 << 22;
  private static final byte[] IRI = ascii("{\"type\":\"uri\",\"value\":\"");
  private static final byte[] LITERAL = ascii("{\"type\":\"literal\",\"value\":\"");
  private static final byte[] TABLE = ascii("{\"type\":\"table\",\"value\":[");
  private static final byte[] END_OF_TERM = ascii("\"}");

  /** A column's name as the start of a member, and its own columns if it holds tables. */
  private record Member(byte[] key, List<Member> inner) {
    static List<Member> of(Schema schema) {
      return schema.columns().stream()
          .map(
              column ->
                  new Member(
                      ("\"" + escaped(column.name()) + "\":").getBytes(UTF_8),
                      column instanceof Column.Table table ? of(table.schema()) : List.of()))
          .toList();
    }
  }

  private final List<Member> members;
  // What follows the text of a literal, by its language or datatype.
  private final Map<String, byte[]> languages = new HashMap<>();
  private final Map<String, byte[]> datatypes = new HashMap<>();
  private byte[] bytes = new byte[1 << 12];
  private int size;

  private RowBytes(List<Member> members) {
    this.members = members;
  }

  /** Writes rows with commas between them. They are read on the calling thread, once. */
  public static void write(Schema schema, Iterable<Row> rows, OutputStream out) throws IOException {
    RowBytes own = new RowBytes(Member.of(schema));
    RowBytes other = new RowBytes(own.members);
    Iterator<List<Row>> batches = Iterables.partition(rows, ROWS_IN_A_BATCH).iterator();
    boolean first = true;
    while (batches.hasNext()) {
      List<Row> batch = batches.next();
      List<Row> next = batches.hasNext() ? batches.next() : List.of();
      ForkJoinTask<Integer> ahead = ForkJoinTask.adapt(() -> other.lines(next, 0, false));
      if (next.isEmpty()) {
        ahead.invoke();
      } else {
        ahead.fork();
      }
      own.finish(batch, 0, first, out);
      other.finish(next, ahead.join(), false, out);
      first = false;
    }
  }

  /** Writes what is held, and then the rows from an index on. */
  private void finish(List<Row> rows, int from, boolean first, OutputStream out)
      throws IOException {
    int done = from;
    do {
      done = lines(rows, done, first);
      out.write(bytes, 0, size);
      size = 0;
    } while (done < rows.size());
  }

  /** Adds rows until enough bytes are held, and gives the index of the next. */
  private int lines(List<Row> rows, int from, boolean first) {
    int index = from;
    for (; index < rows.size() && size < FLUSH_AT; index++) {
      if (index > 0 || !first) {
        add(',');
      }
      row(members, rows.get(index));
      add('\n');
    }
    return index;
  }

  private void row(List<Member> columns, Row row) {
    add('{');
    int start = size;
    for (int i = 0; i < columns.size(); i++) {
      Cell cell = row.cells().get(i);
      if (cell instanceof Cell.Unbound) {
        continue;
      }
      if (size > start) {
        add(',');
      }
      add(columns.get(i).key());
      if (cell instanceof Cell.Term term) {
        term(term.node());
      } else if (cell instanceof Cell.Table table) {
        table(columns.get(i).inner(), table);
      }
    }
    add('}');
  }

  private void table(List<Member> columns, Cell.Table table) {
    add(TABLE);
    for (int i = 0; i < table.rows().size(); i++) {
      if (i > 0) {
        add(',');
      }
      row(columns, table.rows().get(i));
    }
    add(']');
    if (table.omitted() > 0) {
      add(ascii(",\"omitted\":" + table.omitted()));
    }
    add('}');
  }

  private void term(Node term) {
    int start = size;
    if (term.isURI()) {
      add(IRI);
      if (addPlain(term.getURI())) {
        add(END_OF_TERM);
        return;
      }
    } else if (term.isLiteral() && term.getLiteralBaseDirection() == null) {
      add(LITERAL);
      if (addPlain(term.getLiteralLexicalForm())) {
        add(ending(term));
        return;
      }
    }
    size = start;
    add(TermJson.bytes(term));
  }

  private byte[] ending(Node literal) {
    String language = literal.getLiteralLanguage();
    Map<String, byte[]> known = language.isEmpty() ? datatypes : languages;
    String key = language.isEmpty() ? literal.getLiteralDatatypeURI() : language;
    byte[] ending = known.get(key);
    if (ending == null) {
      byte[] whole = TermJson.bytes(literal);
      ending =
          Arrays.copyOfRange(
              whole,
              LITERAL.length + literal.getLiteralLexicalForm().getBytes(UTF_8).length,
              whole.length);
      known.put(key, ending);
    }
    return ending;
  }

  /** Adds a text, unless it needs escapes. */
  private boolean addPlain(String text) {
    makeRoom(text.length());
    byte[] target = bytes;
    int at = size;
    int seen = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        return false;
      }
      seen |= c;
      target[at + i] = (byte) c;
    }
    if (seen < 0x80) {
      size += text.length();
    } else if (text.chars().noneMatch(c -> Character.isSurrogate((char) c))) {
      add(text.getBytes(UTF_8));
    } else {
      return false;
    }
    return true;
  }

  private void add(char sign) {
    makeRoom(1);
    bytes[size++] = (byte) sign;
  }

  private void add(byte[] more) {
    makeRoom(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Ints.saturatedCast(2L * size + more));
    }
  }

  private static String escaped(String name) {
    return new String(JsonStringEncoder.getInstance().quoteAsString(name));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(UTF_8);
  }
}
