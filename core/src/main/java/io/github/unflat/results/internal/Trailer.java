package io.github.unflat.results.internal;

import io.github.unflat.internal.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The message that a server appends to a result when it fails after the first rows have gone out.
 * This is the one place that knows how each engine writes it.
 *
 * @param start where it begins, and so where the rows end
 * @param reason the server's own words
 */
record Trailer(int start, boolean timedOut, String reason) {
  /**
   * One engine's form.
   *
   * @param mark text that every such message has, which is quick to look for
   * @param message matches from the message's start; its group, if any, is the reason
   */
  private record Form(String mark, Pattern message) {
    Form(String mark, String message) {
      this(mark, Pattern.compile(message));
    }
  }

  private static final String EXCEPTION = "(?:[a-z]\\w{0,40}\\.){1,12}\\w{0,80}(?:Exception|Error)";
  private static final String BLAZEGRAPH = "SPARQL-QUERY: queryStr=";
  private static final String FUSEKI = "##  Query cancelled due to timeout during execution";
  private static final String QLEVER = "!!!!>>#";
  private static final List<Form> FORMS =
      List.of(
          // Fuseki and QLever put a line break of their own first, which is no empty row.
          new Form(FUSEKI, "(?:(?<=\\n)\\r?\\n)?\"?(" + FUSEKI + ")\\s+##(?!.*\"\\s*})"),
          new Form(QLEVER, "(?:\\r?\\n|\\r|\\A)\"? ?" + QLEVER + "(?:.*\\R(?=\\S))?(.*)"),
          // Neptune
          new Form(
              "\"detailedMessage\"",
              "\\{(?=[^{]{0,4000}\"code\"\\s*:\\s*\"\\w+Exception\")"
                  + "(?:\\s*\"\\w+\"\\s*:\\s*\"[^\"]*\",){0,5}?\\s*\"detailedMessage\"\\s*:\\s*\""
                  + "(.*?)\"(?:\\s*,\\s*\"\\w+\"\\s*:\\s*\".*?\"){0,5}\\s*}\\s*\\z"),
          new Form(BLAZEGRAPH, BLAZEGRAPH + "(?s:.*?)\\R(" + EXCEPTION + ".*)"),
          // The stack trace of any other server written in Java.
          new Form(
              "Exception",
              "(?m)(?:^|(?=java\\.util\\.concurrent\\.))(?:Caused by: )?("
                  + EXCEPTION
                  + ".*)\\R\\s+at \\w"));
  // Outside JSON and XML no syntax error would give these away, so less evidence must do.
  private static final List<Form> AMONG_LINES =
      List.of(
          new Form(BLAZEGRAPH, BLAZEGRAPH),
          new Form(
              "Exception",
              "(?m)^(?:Caused by: )?((?:[a-z]\\w*\\.){1,12}\\w*(?:Timeout|Execution)Exception\\b[^\\t,;\\r\\n]*)$"));
  // Blazegraph repeats the query, in which any word may stand, so its exception must open a line.
  private static final Pattern JAVA_TIMEOUT =
      Pattern.compile(
          "(?m)(?:^(?:Caused by: )?(?:[\\w.]+: ){0,9}[\\w.]*|java\\.util\\.concurrent\\.(?=TimeoutException\\R\\s+at ))TimeoutException\\b");
  private static final Pattern OTHER_TIMEOUT =
      Pattern.compile(
          FUSEKI
              + "|TimeLimitExceededException|QueryTimeoutException|(?i:(operation|query) timed out)");

  /**
   * The message in the last part of a result, if there is one.
   *
   * @param lines whether the result is made of lines, and is not JSON or XML
   */
  static Optional<Trailer> in(String tail, boolean lines) {
    if (!lines && tail.stripTrailing().endsWith("sparql>")) {
      return Optional.empty();
    }
    Optional<Trailer> found = first(FORMS, tail);
    Optional<Trailer> loose = lines ? first(AMONG_LINES, tail) : Optional.empty();
    return loose.filter(it -> found.isEmpty() || it.start < found.get().start).or(() -> found);
  }

  /** Whether a server's message says that the query ran out of time. */
  static boolean tellsOfTimeout(String message) {
    return JAVA_TIMEOUT.matcher(message).find()
        || (!message.contains(BLAZEGRAPH) && OTHER_TIMEOUT.matcher(message).find());
  }

  private static Optional<Trailer> first(List<Form> forms, String tail) {
    return forms.stream()
        .filter(form -> tail.contains(form.mark()))
        .map(form -> form.message().matcher(tail))
        .filter(Matcher::find)
        .min(Comparator.comparingInt(Matcher::start))
        .map(
            message ->
                new Trailer(
                    message.start(),
                    tellsOfTimeout(tail.substring(message.start())),
                    Wording.trim(
                        message.groupCount() == 0
                            ? ""
                            : message.group(1).replaceAll(EXCEPTION + ": ", ""),
                        200)));
  }
}
