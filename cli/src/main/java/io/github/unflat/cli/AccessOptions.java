package io.github.unflat.cli;

import io.github.unflat.UsageException;
import io.github.unflat.internal.OptionValues;
import io.github.unflat.option.Options;
import io.github.unflat.query.Prefixes;
import io.github.unflat.report.ReportSource;
import io.github.unflat.results.SavedResults;
import io.github.unflat.source.Source;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      Map.Entry<String, String> parsed = OptionValues.prefix(prefix);
      declared.put(parsed.getKey(), parsed.getValue());
    }
    return declared;
  }

  @Nullable Charset encoding() {
    return encoding == null ? null : OptionValues.charset(encoding);
  }

  /** Tells the encoding to a view that reads a file of its own. */
  Options withEncoding(Options options) {
    return encoding == null
        ? options
        : options.with("encoding", OptionValues.charset(encoding).name());
  }

  /** A reader of saved results with these settings. */
  SavedResults results(Terminal terminal) {
    return builder(terminal).results();
  }

  Source.Builder builder(Terminal terminal) {
    Source.Builder builder =
        Source.builder().allowPartial(allowPartial).labels(!noLabels).onRemark(terminal::tell);
    prefixes().forEach(builder::prefix);
    languages.forEach(builder::language);
    labelProperties.forEach(
        property -> builder.labelProperty(Prefixes.expand(property, prefixes())));
    if (encoding != null) {
      builder.encoding(OptionValues.charset(encoding));
    }
    if (timeout != null) {
      builder.timeout(OptionValues.timeout(timeout));
    }
    authorise(builder, terminal);
    return builder;
  }

  List<String> languages() {
    return languages;
  }

  /** Sets what no report file may: credentials, headers and leave to reach the network. */
  void authorise(Source.Builder builder, Terminal terminal) {
    builder.allowRemote(allowRemote);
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
  }

  /** The flags that were given, as the keys that win over a report's. */
  ReportSource.Builder overriding() {
    ReportSource.Builder keys = ReportSource.builder();
    prefixes().forEach(keys::prefix);
    languages.forEach(keys::language);
    labelProperties.forEach(keys::labelProperty);
    if (noLabels) {
      keys.labels(false);
    }
    if (allowPartial) {
      keys.allowPartial(true);
    }
    Optional.ofNullable(encoding()).ifPresent(keys::encoding);
    Optional.ofNullable(timeout).map(OptionValues::timeout).ifPresent(keys::timeout);
    Optional.ofNullable(userAgent).ifPresent(keys::userAgent);
    headers.stream()
        .filter(header -> header.matches("(?is)\\s*user-agent\\s*:.*"))
        .forEach(header -> keys.userAgent(header.substring(header.indexOf(':') + 1).strip()));
    return keys;
  }
}
