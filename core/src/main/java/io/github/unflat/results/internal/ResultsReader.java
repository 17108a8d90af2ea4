package io.github.unflat.results.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Rows;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the format of results from their first bytes, and tells a time-out from a mistake. */
public final class ResultsReader {
  private static final int SAMPLE = 1 << 16;
  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?is)\\s*(<\\?xml[^>]*>\\s*)?(<!--.*?-->\\s*)?<(!doctype"
              + " html|html|head|body|title|meta|h1)\\b");
  private static final Pattern RDF_DATA =
      Pattern.compile(
          "(?im)\\A(\\s*#.*$){0,50}\\s*(@prefix|@base|prefix\\s+\\S*:\\s*<|<\\S+> <\\S+> )");

  private static final Pattern PREFACED =
      Pattern.compile("```|((//|#|/\\*).*\\R\\s*){1,20}(\\[\\s*)?\\{\\s*\"");

  private ResultsReader() {}

  /** Whether text is an HTML page, which servers send in place of data when something is wrong. */
  public static boolean isWebPage(String start) {
    return WEB_PAGE.matcher(start).lookingAt();
  }

  /** Whether text has the marks that an endpoint leaves when a query runs out of time. */
  public static boolean tellsOfTimeout(String text) {
    return Trailer.tellsOfTimeout(text);
  }

  public static Rows read(InputStream raw, String name, ReadSettings settings) {
    try {
      InputStream bytes = Decoding.unpack(raw);
      if (new String(Decoding.peek(bytes, 4), StandardCharsets.ISO_8859_1).equals("PK\3\4")) {
        throw UnflatException.at(
            name,
            0,
            0,
            "is a workbook or a zip archive, not SPARQL results. Save the sheet as CSV, or unpack"
                + " the archive.");
      }
      InputStream text =
          Decoding.utf8(bytes, name, settings.encoding(), settings.remarks(), BeforeTrailer::new);
      return read(reader(sample(text), name, settings), text, name, settings);
    } catch (BeforeTrailer.Reached e) {
      return incomplete(e, Optional.empty(), name, settings);
    } catch (IOException e) {
      throw Decoding.failure(name, e);
    }
  }

  /** As much of the start as can be read. A fault in it comes up again when the rows are read. */
  private static String sample(InputStream text) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    text.mark(SAMPLE);
    try {
      ByteStreams.limit(text, SAMPLE).transferTo(start);
    } catch (IOException e) {
      if (start.toString(UTF_8).isBlank()) {
        throw e;
      }
    }
    text.reset();
    return start.toString(UTF_8);
  }

  private static FormatReader reader(String start, String name, ReadSettings settings) {
    String first = start.stripLeading();
    if (first.isEmpty()) {
      throw UnflatException.at(
          name,
          0,
          0,
          "is empty. Even a result without rows names its columns: save or download it again.");
    }
    if (isWebPage(first)) {
      throw UnflatException.at(
          name,
          1,
          0,
          "is a web page (HTML), not SPARQL results. It may be a redirect, a log-in or an error"
              + " page: open it in a browser to see.");
    }
    if (first.startsWith("{") || Pattern.compile("\\[\\s*([{\\]]|$)").matcher(first).lookingAt()) {
      return new JsonReader(name);
    }
    if (PREFACED.matcher(first).lookingAt()) {
      throw UnflatException.at(
          name,
          1,
          0,
          "a comment or a Markdown fence stands before the results. Remove it, and any after"
              + " them.");
    }
    if (RDF_DATA.matcher(first).lookingAt()) {
      throw UnflatException.at(
          name,
          1,
          0,
          "is RDF data or a query, not SPARQL results. Pass data with -d and a query with -q.");
    }
    if (first.startsWith("<")) {
      return new XmlReader(name);
    }
    if (start.indexOf('\0') >= 0) {
      throw UnflatException.at(name, 0, 0, "is not text. Results can be JSON, XML, CSV or TSV.");
    }
    if (name.toLowerCase(Locale.ROOT).matches(".*\\.(json|srj|xml|srx)(\\.gz)?")
        && !first.startsWith("?")
        && first.lines().limit(2).noneMatch(line -> line.matches(".*\\S[,;\t]\\S.*"))) {
      String cause =
          tellsOfTimeout(first)
              ? "holds a time-out of the endpoint"
              : "does not hold what its name says";
      throw UnflatException.at(
          name, 1, 0, cause + ": it begins " + Wording.quote(first) + ". Download it again.");
    }
    return new DelimitedReader(
        name, Layout.of(start, start.getBytes(UTF_8).length < SAMPLE, name, settings), settings);
  }

  private static Rows read(FormatReader reader, InputStream in, String name, ReadSettings settings)
      throws CharacterCodingException {
    try {
      reader.read(in);
    } catch (CharacterCodingException e) {
      throw e;
    } catch (IOException e) {
      return incomplete(e, reader.rows(), name, settings);
    }
    return reader
        .rows()
        .orElseThrow(
            () ->
                UnflatException.at(
                    name,
                    1,
                    0,
                    "has no columns, so it is not the result of a SELECT query. Check that it is"
                        + " the right file."));
  }

  /** The rows before a break, marked as partial, if the user allows that. */
  private static Rows incomplete(
      IOException end, Optional<Rows> kept, String name, ReadSettings settings) {
    Trailer trailer = end instanceof BeforeTrailer.Reached reached ? reached.trailer() : null;
    boolean timedOut = trailer != null && trailer.timedOut();
    String after =
        "after "
            + Wording.count(
                kept.map(
                        rows ->
                            rows.nesting().map(table -> table.rows().size()).orElseGet(rows::size))
                    .orElse(0),
                "row");
    String cause;
    if (trailer == null) {
      cause = "the result is truncated: it ends too early, " + after;
    } else if (timedOut) {
      cause = "the endpoint timed out " + after + " (its message stands in the result)";
    } else {
      cause =
          "the endpoint failed "
              + after
              + (trailer.reason().isEmpty() ? "" : ": \"" + trailer.reason() + "\"");
    }
    if (settings.allowPartial() && kept.isPresent()) {
      return kept.get()
          .withOrigin(kept.get().origin().withNote(Note.partial("Partial result: " + cause + ".")));
    }
    String advice =
        trailer == null ? "Get it again" : timedOut ? "Narrow the query" : "Check the query";
    throw new IncompleteResult(
        UnflatException.at(
            name,
            end instanceof FormatReader.Truncation cut ? cut.line() : 0,
            0,
            cause
                + ". "
                + advice
                + (kept.isPresent() ? ", or pass --allow-partial to keep these rows." : ".")),
        timedOut);
  }
}
