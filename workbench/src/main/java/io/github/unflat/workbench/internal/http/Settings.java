package io.github.unflat.workbench.internal.http;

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
    Map<String, String> prefixes,
    List<Examples.Example> examples,
    @Nullable Rows results,
    String host,
    int port,
    Set<String> hostNames,
    boolean allowRemote,
    Bounds bounds) {

  public record Bounds(Duration time, int workers, int rows, int uploadBytes) {}
}
