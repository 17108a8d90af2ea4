package io.github.unflat.workbench.internal.http;

import io.github.unflat.report.ReportSource;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a workbench was started with. */
public record Settings(
    Source source,
    String sourceName,
    ReportSource reportSource,
    Map<String, String> prefixes,
    List<String> languages,
    List<Examples.Example> examples,
    @Nullable Saved results,
    String host,
    int port,
    Set<String> hostNames,
    boolean allowRemote,
    boolean allowOpen,
    Bounds bounds) {

  /** Saved results, and the name of their file. */
  public record Saved(Rows rows, String name) {}

  /** The same server on a source that a page has opened, which never reaches beyond itself. */
  public Settings on(Source opened, String name, ReportSource named) {
    return new Settings(
        opened,
        name,
        named,
        prefixes,
        languages,
        Examples.forAnyData(opened.isLocal()),
        null,
        host,
        port,
        hostNames,
        false,
        allowOpen,
        bounds);
  }

  public record Bounds(Duration time, int workers, int rows, int uploadBytes) {}
}
