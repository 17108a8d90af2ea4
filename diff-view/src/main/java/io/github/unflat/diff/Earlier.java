package io.github.unflat.diff;

import io.github.unflat.UsageException;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;

/** Opens what {@code --before} names: RDF files, a store, an endpoint, or saved results. */
final class Earlier {
  private static final int SNIFFED_BYTES = 4096;
  private static final Pattern RDF_START =
      Pattern.compile(
          "(?im)^\\s*(@prefix|prefix|@base|base)\\s+\\S*\\s*<|^(<[^>\\s]+>|_:\\S+) +<[^>\\s]+> +.* *\\.\\s*$|<(\\w+:)?RDF\\b|^\\W*\"@context\"");

  private Earlier() {}

  /** The earlier side of today's input. The caller closes its source, if it has one. */
  static Input open(List<String> places, Input today) {
    String first = places.get(0);
    Source.Builder builder = today.opener();
    boolean files =
        places.stream().allMatch(place -> !SourceNames.isEndpoint(place) && isRdf(Path.of(place)));
    if (!files && places.size() > 1) {
      throw new UsageException(
          "--before can be repeated only for RDF files. Name one store, endpoint or saved result.");
    }
    boolean endpoint = SourceNames.isEndpoint(first);
    if (!files && !endpoint && !Files.isDirectory(Path.of(first))) {
      Rows rows = builder.results().read(Path.of(first));
      Optional<SelectQuery> query = rows.origin().query().or(today::query);
      return Input.of(rows.withOrigin(query.map(rows.origin()::withQuery).orElse(rows.origin())));
    }
    SelectQuery query =
        today
            .query()
            .orElseThrow(
                () ->
                    new UsageException(
                        "--before names data, and there is no query to ask of it. Give the query with -q, or name saved results."));
    return Input.of(
        files
            ? builder.files(places.stream().map(Path::of).toList())
            : endpoint ? builder.endpoint(first) : builder.store(Path.of(first)),
        query);
  }

  /** By its extension, or by its start where results may have that extension too. */
  private static boolean isRdf(Path file) {
    String name =
        String.valueOf(file.getFileName())
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.(gz|bz2)$", "");
    if (name.matches(".*\\.(csv|tsv|srj|srx|jsonl|ndjson)") || Files.isDirectory(file)) {
      return false;
    }
    Lang lang = RDFLanguages.pathnameToLang(name);
    if (lang != null
        && !name.matches(".*\\.(xml|json)")
        && (RDFLanguages.isTriples(lang) || RDFLanguages.isQuads(lang))) {
      return true;
    }
    // A pipe can be read only once.
    return Files.isRegularFile(file) && RDF_START.matcher(start(file)).find();
  }

  private static String start(Path file) {
    try (InputStream bytes = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
      return new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      // The reader of results will say what is wrong with it.
      return "";
    }
  }
}
