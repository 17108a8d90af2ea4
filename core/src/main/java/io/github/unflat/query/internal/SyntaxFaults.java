package io.github.unflat.query.internal;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryParseException;

/** Turns Jena's parse errors into one line that points into the user's text. */
final class SyntaxFaults {
  private static final Pattern PLACE = Pattern.compile("(?i)\\bline (\\d+), column (\\d+)");
  private static final Pattern PREFIX = Pattern.compile("Unresolved prefixed name: ([^:\\s]*):");
  private static final Pattern VARIABLE = Pattern.compile("\\?([\\p{L}\\p{N}_]+)");

  private SyntaxFaults() {}

  static UnflatException explain(QueryException fault, QueryText text, Excerpt parsed) {
    String message = fault.getMessage();
    if (message == null || fault.getCause() instanceof StackOverflowError) {
      return text.fault(0, "the query is too large or too deeply nested to parse. Simplify it.");
    }
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return withoutPlace(fault, message, text, parsed);
    }
    int offset = parsed.origin(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
    Matcher prefix = PREFIX.matcher(message);
    if (prefix.find()) {
      return text.fault(
          offset,
          "unknown prefix \""
              + prefix.group(1)
              + "\". Add a PREFIX line, or pass --prefix "
              + prefix.group(1)
              + "=IRI.");
    }
    if (message.startsWith("Encountered \"<EOF>\"")) {
      return text.fault(
          text.get(text.size() - 1).end(),
          "syntax error: the query ends too early. Look for a bracket that is not closed.");
    }
    if (message.startsWith("Lexical error")) {
      // Jena names the first character that it could not take, which lies just past the bad word.
      Token before = text.at(offset - 1);
      return unexpected(text, before.start() < offset ? before : text.at(offset));
    }
    if (message.startsWith("Encountered")) {
      return unexpected(text, text.at(offset));
    }
    return text.fault(
        offset, sentence(message.replaceFirst("(?i)^\\[?line \\d+, column \\d+\\]?:? *", "")));
  }

  private static UnflatException unexpected(QueryText text, Token token) {
    Token shown = token.kind() == Token.Kind.END ? text.get(text.size() - 1) : token;
    return text.fault(
        shown.start(),
        "syntax error at "
            + Wording.quote(shown.text())
            + "."
            + text.invisibleAt(shown)
            + " Check its spelling, and the punctuation before it.");
  }

  /** Faults of scope come with no place, but name a variable. */
  private static UnflatException withoutPlace(
      QueryException fault, String message, QueryText text, Excerpt parsed) {
    int offset =
        fault instanceof QueryParseException parse && parse.getLine() > 0
            ? parsed.origin(parse.getLine(), parse.getColumn())
            : 0;
    Matcher variable = VARIABLE.matcher(message);
    if (offset == 0 && variable.find()) {
      boolean assigned = message.contains("in-scope");
      offset =
          IntStream.range(0, text.size())
              .filter(
                  i ->
                      text.get(i).kind() == Token.Kind.VARIABLE
                          && text.get(i).name().equals(variable.group(1)))
              .filter(i -> !assigned || text.get(i - 1).is("AS"))
              .map(i -> text.get(i).start())
              .findFirst()
              .orElse(0);
    }
    String advice =
        message.startsWith("Non-group key")
            ? " Add it to GROUP BY, or aggregate it."
            : message.contains("in-scope") ? " Give the new value another name." : "";
    return text.fault(offset, sentence(message) + advice);
  }

  private static String sentence(String message) {
    String line = Wording.trim(message.lines().findFirst().orElse(""), 200);
    return line.endsWith(".") ? line : line + ".";
  }
}
