package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.internal.QueryText;
import io.github.unflat.query.internal.Token;
import io.github.unflat.results.internal.IncompleteResult;
import io.github.unflat.results.internal.ReadSettings;
import io.github.unflat.results.internal.ResultsReader;
import io.github.unflat.table.Rows;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpHeaders;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** Reads the rows of a reply in the charset that it declares, and refuses text that holds none. */
final class ReplyReader {
  private static final int START = 512;
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([\\w.:-]+)");
  private static final Pattern OF_THE_W3C =
      Pattern.compile("\"(head|results|res|selected)\"\\s*:|<(\\w+:)?sparql\\b|\\A\\W?[?$]\\w");
  private static final Pattern NAMES =
      Pattern.compile("(?U)\\W?\"?\\w+\"?([,\\t]\"?\\w+\"?)*+(\\R|\\z)");

  private ReplyReader() {}

  static Rows read(HttpEndpoint.Reply reply, String query, String name, boolean keepPartial) {
    Charset charset = charset(reply.headers()).orElse(UTF_8);
    Opening body;
    try {
      body = new Opening(Decoding.unpack(reply.body()));
    } catch (IOException e) {
      throw Decoding.failure(name, e);
    }
    // Without a charset of its own, the reader mends a stray byte instead of failing on it.
    ReadSettings settings =
        new ReadSettings(charset.equals(UTF_8) ? null : charset, null, 0, keepPartial, note -> {});
    Rows rows;
    try {
      rows = ResultsReader.read(body, name, settings);
    } catch (IncompleteResult e) {
      throw e;
    } catch (UnflatException e) {
      String start = body.text(charset).strip();
      throw start.isEmpty() || start.matches("(?s)[<\\[{].*") || isResults(start, reply.headers())
          ? e
          : prose(name, start);
    }
    String start = body.text(charset).strip();
    if (isResults(start, reply.headers())
        || rows.variables().isEmpty()
        || (!start.lines().findFirst().orElse("").matches("[^\\[{]*\\w +\\w.*")
            && variables(query).containsAll(rows.variables()))) {
      return rows;
    }
    throw prose(name, start);
  }

  /** The charset that a reply declares, if Java knows it. */
  static Optional<Charset> charset(HttpHeaders headers) {
    Matcher declared = CHARSET.matcher(headers.firstValue("Content-Type").orElse(""));
    try {
      return declared.find() ? Optional.of(Charset.forName(declared.group(1))) : Optional.empty();
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /** Almost any text can be read as CSV, so a table must say that it is one. */
  private static boolean isResults(String start, HttpHeaders headers) {
    return OF_THE_W3C.matcher(start).find()
        || (headers.firstValue("Content-Type").orElse("").matches("(?i)text/(csv|tab-sep).*")
            && NAMES.matcher(start).lookingAt());
  }

  private static Set<Var> variables(String query) {
    QueryText text = new QueryText(query, "query");
    return IntStream.range(0, text.size())
        .mapToObj(text::get)
        .filter(token -> token.kind() == Token.Kind.VARIABLE)
        .map(token -> Var.alloc(token.name()))
        .collect(toSet());
  }

  private static UnflatException prose(String name, String start) {
    return new UnflatException(
        name
            + ": the endpoint sent text, not SPARQL results: \""
            + Wording.trim(start, 200)
            + "\". Check the address.");
  }

  /** Keeps the first bytes that are read. */
  private static final class Opening extends FilterInputStream {
    private final ByteArrayOutputStream first = new ByteArrayOutputStream();

    Opening(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = super.read(target, offset, length);
      first.write(target, offset, Math.max(0, Math.min(count, START - first.size())));
      return count;
    }

    @Override
    public boolean markSupported() {
      return false;
    }

    String text(Charset charset) {
      return first.toString(charset);
    }
  }
}
