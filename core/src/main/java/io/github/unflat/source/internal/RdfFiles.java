package io.github.unflat.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.google.common.net.UrlEscapers;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import io.github.unflat.results.internal.ResultsReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * Parses RDF files, and follows nothing in them to another file or host unless allowed.
 *
 * @param encoding that of files without a byte order mark, if the user named it
 */
public record RdfFiles(boolean allowRemote, @Nullable Charset encoding, Consumer<Note> remarks) {
  private static final int PROGRESS_STEP = 1 << 12;

  static {
    JenaSystem.init();
  }

  /** The files as one dataset. Blank nodes get the same labels in every run. */
  public DatasetGraph inMemory(List<Path> files) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    long count = 0;
    for (int i = 0; i < files.size(); i++) {
      count = parse(files.get(i), blankNodes(i), StreamRDFLib.dataset(dataset), count);
    }
    // Few queries pick one file of several, so that file is read again when one does.
    List<Path> given = List.copyOf(files);
    Map<Integer, Graph> apart = new ConcurrentHashMap<>();
    new GivenFiles(
            given,
            i ->
                given.size() == 1
                    ? dataset.getDefaultGraph()
                    : apart.computeIfAbsent(i, first -> alone(given.get(i), i)))
        .attachTo(dataset);
    return dataset;
  }

  /** Reads files that are already in memory and unpacked, by name. No path is touched. */
  public DatasetGraph received(Map<String, byte[]> files) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    long count = 0;
    int index = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      String base = "http://localhost/" + UrlEscapers.urlPathSegmentEscaper().escape(file.getKey());
      count =
          parse(
              file.getKey(),
              base,
              () -> new ByteArrayInputStream(file.getValue()),
              blankNodes(index++),
              StreamRDFLib.dataset(dataset),
              count);
    }
    return dataset;
  }

  private interface Opening {
    InputStream open() throws IOException;
  }

  private Graph alone(Path file, int index) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    new RdfFiles(allowRemote, encoding, note -> {})
        .parse(file, blankNodes(index), StreamRDFLib.dataset(dataset), 0);
    return dataset.getDefaultGraph();
  }

  private static LabelToNode blankNodes(int file) {
    return LabelToNode.createScopeByDocumentHash(new UUID(0, file));
  }

  /** Parses one file, and returns the count of statements so far. */
  long parse(Path file, LabelToNode blankNodes, StreamRDF target, long before) {
    String base = file.toAbsolutePath().normalize().toUri().toString();
    return parse(file.toString(), base, () -> Decoding.open(file), blankNodes, target, before);
  }

  private long parse(
      String name,
      String base,
      Opening content,
      LabelToNode blankNodes,
      StreamRDF target,
      long before) {
    Counting counting = new Counting(target, before);
    try (InputStream bytes = content.open()) {
      Lang named =
          RDFLanguages.pathnameToLang(name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""));
      boolean binary = Lang.RDFTHRIFT.equals(named) || Lang.RDFPROTO.equals(named);
      InputStream in = binary ? bytes : Decoding.utf8(bytes, name, encoding, remarks);
      String start = binary ? "" : new String(Decoding.peek(in, 4096), UTF_8).stripLeading();
      Lang lang = binary ? named : language(named, start, name);
      boolean xml = lang.equals(Lang.RDFXML) || lang.equals(Lang.TRIX);
      Failures failures = new Failures(xml ? asUtf8(in, start, name) : in);
      RDFParserBuilder parser =
          RDFParser.source(failures)
              .forceLang(lang)
              .base(base)
              .labelToNode(blankNodes)
              .checking(false)
              .errorHandler(new Faults(name, lang, failures));
      if (!allowRemote && lang.getName().startsWith("JSON-LD")) {
        parser.set(LangJSONLD11.JSONLD_OPTIONS, offline(failures, name));
      }
      try {
        parser.parse(counting);
      } catch (JenaException | AtlasException e) {
        failures.rethrow();
        throw UnflatException.at(
            name,
            0,
            0,
            "not valid "
                + lang.getLabel()
                + ": "
                + Wording.trim(String.valueOf(e.getMessage()), 200)
                + ". Mend the file.");
      }
      failures.rethrow();
      if (counting.count == before) {
        remarks.accept(Note.warning(name + " holds no statements. Check that it was saved whole."));
      }
      return counting.count;
    } catch (IOException e) {
      throw Decoding.failure(name, e);
    } catch (UncheckedIOException e) {
      throw Decoding.failure(name, requireNonNull(e.getCause()));
    } catch (StackOverflowError e) {
      throw UnflatException.at(name, 0, 0, "nests too deeply to parse. Convert it to N-Triples.");
    }
  }

  private static Lang language(@Nullable Lang named, String start, String name) {
    if (ResultsReader.isWebPage(start)) {
      throw UnflatException.at(
          name,
          1,
          0,
          "is a web page (HTML), not RDF. It may be a redirect or an error page: download the data again.");
    }
    if (start.matches("(?s)(\\{\\s*\"head\"|(<\\?xml[^>]*>\\s*)?<sparql\\b|\\?\\w+\\s).*")
        || name.matches("(?i).*\\.[ct]sv(\\.gz)?")) {
      throw UnflatException.at(
          name, 1, 0, "holds results, not RDF. Pass it with -r instead of -d.");
    }
    if (start.startsWith("<?xml") || start.startsWith("<rdf:")) {
      return start.contains("<TriX") || start.contains("<trix") ? Lang.TRIX : Lang.RDFXML;
    }
    // Ontologies are called .owl in any syntax.
    if (named != null
        && RDFParserRegistry.isRegistered(named)
        && !(named.equals(Lang.RDFXML) && !start.startsWith("<"))) {
      return named;
    }
    // TriG takes in Turtle and N-Triples.
    return start.matches("(?s)(\\[\\s*)?\\{\\s*\".*") ? Lang.JSONLD : Lang.TRIG;
  }

  /** The text is UTF-8 by now, whatever its declaration says. */
  private static InputStream asUtf8(InputStream in, String start, String name) throws IOException {
    if (Pattern.compile("<!(ENTITY|DOCTYPE)\\s+(%\\s+)?\\S+\\s+(SYSTEM|PUBLIC)")
        .matcher(start)
        .find()) {
      throw UnflatException.at(
          name,
          0,
          0,
          "its DOCTYPE names another file as an external entity, which is never read. Put that text into this file.");
    }
    Matcher declaration =
        Pattern.compile("\\s*<\\?xml[^>]*>")
            .matcher(new String(Decoding.peek(in, 200), StandardCharsets.ISO_8859_1));
    in.skipNBytes(declaration.lookingAt() ? declaration.end() : 0);
    return in;
  }

  private static JsonLdOptions offline(Failures failures, String name) {
    return new JsonLdOptions(
        (address, options) -> {
          failures.first =
              UnflatException.at(
                  name,
                  0,
                  0,
                  "needs the JSON-LD context "
                      + Wording.quote(address.toString())
                      + ", which lies outside it. Put the context into the file, or pass --allow-remote.");
          throw new JsonLdError(JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED);
        });
  }

  /**
   * Keeps the first failure of reading, which Jena's parsers wrap, or take for the end of input.
   */
  private static final class Failures extends FilterInputStream {
    private @Nullable RuntimeException first;

    Failures(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      try {
        return super.read(target, offset, length);
      } catch (IOException e) {
        first = new UncheckedIOException(e);
        throw first;
      } catch (UnflatException e) {
        first = e;
        throw e;
      }
    }

    void rethrow() {
      if (first != null) {
        throw first;
      }
    }
  }

  private record Faults(String name, Lang lang, Failures failures) implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {
      // Odd IRIs and ill-formed literals are common in real data, and pass through as they are.
    }

    @Override
    public void error(String message, long line, long column) {
      failures.rethrow();
      String cause = Wording.trim(message, 200).replaceFirst("\\.$", "");
      String advice =
          cause.matches("(?i).*(\\bEOF\\b|end of (file|input)|premature|Broken token).*")
              ? "If this is its end, the file is truncated: get it again."
              : cause.startsWith("Undefined prefix")
                  ? "Declare it with @prefix."
                  : "Mend the file there.";
      failures.first =
          UnflatException.at(
              name, line, column, "not valid " + lang.getLabel() + ": " + cause + ". " + advice);
      failures.rethrow();
    }

    @Override
    public void fatal(String message, long line, long column) {
      error(message, line, column);
    }
  }

  private static final class Counting extends StreamRDFWrapper {
    private long count;

    Counting(StreamRDF target, long before) {
      super(target);
      count = before;
    }

    @Override
    public void triple(Triple triple) {
      super.triple(triple);
      counted();
    }

    @Override
    public void quad(Quad quad) {
      super.quad(quad);
      counted();
    }

    private void counted() {
      if (++count % PROGRESS_STEP == 0) {
        Progress.report("statements loaded", count);
      }
    }
  }
}
