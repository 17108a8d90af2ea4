package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names what people pass for results by mistake, and would otherwise be misread as CSV. */
final class OtherContent {
  private record Kind(Pattern start, String message) {
    Kind(String start, String message) {
      this(Pattern.compile(start), message);
    }
  }

  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?is)\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<(!doctype html|html|head|body|title|meta|h1)\\b");
  private static final String TITLE = "(?:[^\\t,;|\\r\\n]*+\\R){0,20}?";
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "\\z",
              "is empty. Even a result without rows names its columns: save or download it again."),
          new Kind(
              WEB_PAGE,
              "is a web page (HTML), not SPARQL results. It may be a redirect, a log-in or an error page: open it in a browser to see."),
          new Kind(
              "```|((//|#|/\\*).*\\R\\s*){1,20}(\\[\\s*)?\\{\\s*\"",
              "a comment or a Markdown fence stands before the results. Remove it, and any after them."),
          new Kind(
              "(?im)(\\s*#.*$){0,50}\\s*(@prefix|@base|prefix\\s+\\S*:\\s*<|<\\S+> <\\S+> )",
              "is RDF data or a query, not SPARQL results. Pass data with -d and a query with -q."),
          new Kind(
              "(?i)B *\\R(?: *\\R\\s*\\d+ *\\R\\d+ *\\R *\\R|(?:.*\\R)?\\d+ *\\R\\d+ *\\R(?s:.*?)\\R[X.]+ *(?:\\R|\\z))",
              context("Burmeister's .cxt")),
          new Kind("(?i)\\[Lattice] *\\R", context("Galicia's .slf")),
          new Kind(
              "(?s)(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<ConceptualSystem",
              context("ConExp's .cex")),
          new Kind("(?=[\\d\\r\\n]*+ +\\d)[\\d \\r\\n]++\\z", context("FIMI's .dat")),
          new Kind("[^\\x00]*+\\x00", "is not text. Results can be JSON, XML, CSV or TSV."),
          new Kind(
              TITLE + " *(?:[┌┏╔╭╒][─━═]|.*\\|.*\\R *\\|? *:?-++:? *\\|)",
              "is a table drawn for people, in Markdown or with boxes. Save the results as TSV or JSON."),
          new Kind(
              "\\(no results\\)\\s*\\z",
              "is rdflib's text for a result without rows, which names no columns. Save the results as JSON."));

  private OtherContent() {}

  private static String context(String format) {
    return "is a formal context ("
        + format
        + "), not SPARQL results. Give it to lattice with --context.";
  }

  static boolean isWebPage(String start) {
    return WEB_PAGE.matcher(start).lookingAt();
  }

  /** What a file that is not JSON is instead of results, and what to do about it. */
  static Optional<String> describe(Start start) {
    String first = start.text().stripLeading();
    return KINDS.stream()
        .filter(kind -> kind.start().matcher(first).lookingAt())
        .map(Kind::message)
        .findFirst()
        .or(() -> misnamed(start, first));
  }

  private static Optional<String> misnamed(Start start, String first) {
    if (!start.isNamed("jsonl?|ndjson|srj|xml|srx")
        || first.startsWith("?")
        || first.startsWith("<")
        || first
            .lines()
            .limit(2)
            .anyMatch(line -> line.matches(".*\\S[,;\t]\\S.*") && !line.startsWith("["))) {
      return Optional.empty();
    }
    return Optional.of(
        (Trailer.tellsOfTimeout(first)
                ? "holds a time-out of the endpoint"
                : "does not hold what its name says")
            + ": it begins "
            + Wording.quote(first)
            + ". Download it again.");
  }
}
