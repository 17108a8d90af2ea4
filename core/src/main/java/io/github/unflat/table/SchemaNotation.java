package io.github.unflat.table;

import com.google.common.collect.Iterables;
import io.github.unflat.Limits;
import io.github.unflat.UnflatException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.core.Var;

/** Reads the notation of schemas. */
final class SchemaNotation {
  private final String text;
  private int at;

  SchemaNotation(String text) {
    this.text = text;
  }

  Schema parse() {
    Schema schema = columns(0);
    if (at < text.length()) {
      throw fault("this \"]\" closes nothing");
    }
    return schema;
  }

  private Schema columns(int depth) {
    if (depth > Limits.DEPTH) {
      throw fault("tables nest deeper than the limit of " + Limits.DEPTH);
    }
    List<Column> columns = new ArrayList<>();
    while (skipSpace() && text.charAt(at) != ']') {
      boolean alternative = take('|');
      if (alternative
          && !(skipSpace() && Iterables.getLast(columns, null) instanceof Column.Table)) {
        throw fault("\"|\" must stand between two tables");
      }
      String name = name();
      if (take('[')) {
        Schema inner = columns(depth + 1);
        if (!take(']')) {
          throw fault("a \"[\" is not closed");
        }
        if (inner.columns().isEmpty()) {
          throw fault("a table has no columns");
        }
        columns.add(new Column.Table(name, inner, alternative));
      } else if (alternative || name.isEmpty()) {
        throw fault(alternative ? "\"|\" must stand between two tables" : "a name is missing");
      } else {
        columns.add(new Column.Term(Var.alloc(name)));
      }
    }
    return new Schema(columns);
  }

  private String name() {
    if (!take('?')) {
      take('$');
    }
    int start = at;
    while (at < text.length()
        && "[]|,".indexOf(text.charAt(at)) < 0
        && !Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean skipSpace() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == ',')) {
      at++;
    }
    return at < text.length();
  }

  private boolean take(char sign) {
    boolean there = at < text.length() && text.charAt(at) == sign;
    at += there ? 1 : 0;
    return there;
  }

  private UnflatException fault(String cause) {
    return UnflatException.at(
        "schema", 1, at + 1L, cause + ". Write it as in \"f composers[mc] actors[a y]\".");
  }
}
