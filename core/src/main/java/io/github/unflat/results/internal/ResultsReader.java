package io.github.unflat.results.internal;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;

/** Tells the format of results from their first bytes, and tells a time-out from a mistake. */
public final class ResultsReader {
  private static final Pattern JSON = Pattern.compile("\\{|\\[\\s*([{\\]]|null|$)");
  // TSV without a header starts with an IRI.
  private static final Pattern XML = Pattern.compile("<(?!<|(https?|ftp|urn|mailto|file):)");

  private ResultsReader() {}

  /** Whether text is an HTML page, which servers send in place of data when something is wrong. */
  public static boolean isWebPage(String start) {
    return OtherContent.isWebPage(start);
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
      // The decoder may run on another thread, which the listener must not notice.
      Queue<Note> decoded = new ConcurrentLinkedQueue<>();
      InputStream text =
          Decoding.utf8(bytes, name, settings.encoding(), decoded::add, BeforeTrailer::new);
      try {
        FormatReader reader = reader(Start.of(name, text), settings);
        try (ReadAhead ahead = new ReadAhead(reader.mended(text))) {
          return read(reader, ahead, name, settings);
        }
      } finally {
        decoded.forEach(settings.remarks());
      }
    } catch (BeforeTrailer.Reached e) {
      return incomplete(e, Optional.empty(), name, settings);
    } catch (IOException e) {
      throw Decoding.failure(name, e);
    }
  }

  private static FormatReader reader(Start start, ReadSettings settings) {
    String first = start.text().stripLeading();
    if (first.isEmpty() && start.isNamed("jsonl|ndjson")) {
      return new PlainJsonReader(start.name(), settings);
    }
    if (JSON.matcher(first).lookingAt()) {
      return JsonFormat.of(start, settings);
    }
    Optional<String> refusal = OtherContent.describe(start);
    if (refusal.isPresent()) {
      throw UnflatException.at(start.name(), first.isEmpty() ? 0 : 1, 0, refusal.get());
    }
    if (XML.matcher(first).lookingAt()) {
      return new XmlReader(start.name());
    }
    return TextTableReader.of(start, settings)
        .filter(table -> settings.delimiter() == null)
        .orElseGet(() -> new DelimitedReader(start, settings));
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
    if (end instanceof FormatReader.Capped capped) {
      cause = "the server stopped " + after + " of " + Wording.number(capped.total());
    } else if (trailer == null) {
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
        trailer == null
            ? end instanceof FormatReader.Capped ? "Download all of it" : "Get it again"
            : timedOut ? "Narrow the query" : "Check the query";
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
