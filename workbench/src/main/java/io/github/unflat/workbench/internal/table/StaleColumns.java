package io.github.unflat.workbench.internal.table;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.TableOptions;
import io.github.unflat.view.View;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.Var;

/**
 * A query changes while its options stay. Sorting, hiding and renaming then let go of the columns
 * that are gone. A filter stays and is refused, since without it other rows would show.
 */
public final class StaleColumns {
  private static final Set<String> BY_COLUMN =
      Set.of(TableOptions.SORT.name(), TableOptions.HIDE.name(), TableOptions.HEADING.name());

  private StaleColumns() {}

  /** Whether a view sorts, filters, hides and renames by its own options. */
  public static boolean hasTableOptions(View view) {
    return view.options()
        .containsAll(
            List.of(
                TableOptions.SORT, TableOptions.FILTER, TableOptions.HIDE, TableOptions.HEADING));
  }

  public static Options removed(Options options, View view, Input input) {
    if (!hasTableOptions(view)) {
      return options;
    }
    Supplier<List<String>> inSchema =
        Suppliers.memoize(
            () -> {
              Options plain = keeping(options, column -> false);
              Object schema = view.present(input, plain).stats().getOrDefault("schema", "");
              return Splitter.onPattern("[\\[\\]| ]").splitToList(schema.toString());
            });
    List<String> variables = Var.varNames(input.variables());
    return keeping(
        options, column -> variables.contains(column) || inSchema.get().contains(column));
  }

  private static Options keeping(Options options, Predicate<String> known) {
    Options kept = Options.none();
    for (Map.Entry<String, List<String>> option : options.asMap().entrySet()) {
      for (String value : option.getValue()) {
        if (!BY_COLUMN.contains(option.getKey())
            || known.test(value.replaceAll("(?s)^[?$]|[:=,].*", ""))) {
          kept = kept.with(option.getKey(), value);
        }
      }
    }
    return kept;
  }
}
