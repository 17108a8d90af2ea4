package io.github.unflat.cli;

import io.github.unflat.UsageException;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.query.Prefixes;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a source is read, whichever it is. */
final class AccessOptions {
  @Option(
      names = "--prefix",
      paramLabel = "NAME=IRI",
      description = "A prefix that needs no declaration. Repeatable.")
  private List<String> prefixes = new ArrayList<>();

  @Option(
      names = "--lang",
      paramLabel = "TAGS",
      split = ",",
      description = "Languages for labels, the best first.")
  private List<String> languages = new ArrayList<>();

  @Option(
      names = "--label-property",
      paramLabel = "IRI",
      description = "A property that gives labels. Repeatable.")
  private List<String> labelProperties = new ArrayList<>();

  @Option(names = "--no-labels", description = "Looks up no labels.")
  private boolean noLabels;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not UTF-8.")
  private @Nullable String encoding;

  @Option(
      names = "--allow-remote",
      description = "Lets local input follow SERVICE, FROM and JSON-LD contexts.")
  private boolean allowRemote;

  @Option(
      names = "--allow-partial",
      description = "Keeps a result that was cut short, and marks it as partial.")
  private boolean allowPartial;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long one request to an endpoint may take (default 300).")
  private @Nullable String timeout;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description = "An HTTP header for the endpoint. Repeatable.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--user-agent",
      paramLabel = "TEXT",
      description = "Who is asking. Public endpoints want a way to reach you.")
  private @Nullable String userAgent;

  boolean allowsRemote() {
    return allowRemote;
  }

  Map<String, String> prefixes() {
    Map<String, String> declared = new LinkedHashMap<>();
    for (String prefix : prefixes) {
      Matcher parts = Pattern.compile("([^\\s:=]*):?=<?([^<>\\s]+)>?").matcher(prefix);
      if (!parts.matches()) {
        throw new UsageException("--prefix takes NAME=IRI, not " + Wording.quote(prefix) + ".");
      }
      declared.put(parts.group(1), parts.group(2));
    }
    return declared;
  }

  @Nullable Charset encoding() {
    return encoding == null ? null : charset(encoding);
  }

  /** Tells the encoding to a view that reads a file of its own. */
  Options withEncoding(Options options) {
    return encoding == null ? options : options.with("encoding", charset(encoding).name());
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "unknown encoding "
              + Wording.quote(name)
              + ". Try UTF-8, UTF-16, windows-1252 or ISO-8859-2.");
    }
  }

  /** A reader of saved results with these settings. */
  SavedResults results(Terminal terminal) {
    SavedResults reader = SavedResults.reader().allowPartial(allowPartial).onRemark(terminal::tell);
    return encoding == null ? reader : reader.encoding(charset(encoding));
  }

  Source.Builder builder(Terminal terminal) {
    Source.Builder builder =
        Source.builder()
            .allowRemote(allowRemote)
            .allowPartial(allowPartial)
            .labels(!noLabels)
            .onRemark(terminal::tell);
    prefixes().forEach(builder::prefix);
    languages.forEach(builder::language);
    labelProperties.forEach(
        property -> builder.labelProperty(Prefixes.expand(property, prefixes())));
    if (encoding != null) {
      builder.encoding(charset(encoding));
    }
    if (timeout != null) {
      if (!timeout.matches("\\d{1,6}(\\.\\d+)?s?")) {
        throw new UsageException(
            "--timeout takes a number of seconds, not " + Wording.quote(timeout) + ".");
      }
      builder.timeout(
          Duration.ofMillis(
              new BigDecimal(timeout.replace("s", "")).movePointRight(3).longValue()));
    }
    terminal
        .variable("UNFLAT_USER")
        .ifPresent(
            user ->
                builder.basicCredentials(user, terminal.variable("UNFLAT_PASSWORD").orElse("")));
    terminal.variable("UNFLAT_TOKEN").ifPresent(builder::bearerToken);
    Optional.ofNullable(userAgent)
        .or(() -> terminal.variable("UNFLAT_USER_AGENT"))
        .ifPresent(agent -> builder.header("User-Agent", agent));
    for (String header : headers) {
      int colon = header.indexOf(':');
      if (colon < 1) {
        throw new UsageException("--header takes \"Name: value\".");
      }
      builder.header(header.substring(0, colon).strip(), header.substring(colon + 1).strip());
    }
    return builder;
  }
}
