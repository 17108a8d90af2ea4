package io.github.unflat.workbench.internal.source;

import com.google.common.base.Suppliers;
import io.github.unflat.workbench.internal.browse.BrowsePage;
import io.github.unflat.workbench.internal.browse.Vocabulary;
import io.github.unflat.workbench.internal.http.Settings;
import io.github.unflat.workbench.internal.query.InputCache;
import io.github.unflat.workbench.internal.question.BuildPage;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One source, with what the pages keep of it.
 *
 * @param id how addresses name it; empty for the one that the server was started with
 * @param vocabulary what the editor completes
 */
public record OpenSource(
    String id,
    Settings settings,
    InputCache inputs,
    BuildPage build,
    BrowsePage browse,
    Supplier<Map<String, Object>> vocabulary) {
  static OpenSource of(String id, Settings settings) {
    InputCache inputs = new InputCache(settings);
    return new OpenSource(
        id,
        settings,
        inputs,
        new BuildPage(inputs),
        new BrowsePage(settings.source(), inputs.prefixes()),
        Suppliers.memoize(() -> Vocabulary.of(settings.source(), inputs.prefixes())));
  }

  public String name() {
    return settings.sourceName();
  }
}
