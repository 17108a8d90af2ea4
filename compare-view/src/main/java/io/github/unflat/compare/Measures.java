package io.github.unflat.compare;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one variant of one view shows. A measure is null where it has no meaning for the view.
 *
 * @param query the query's name in a study, and otherwise empty
 * @param cells the values shown
 * @param repeated those of them that show a term again
 * @param depth the levels that a reader goes through
 * @param invented the rows that the view stands for and that are not answers
 * @param lost the answers that it does not stand for
 * @param millis the time that it took to make the view from the rows
 * @param note the view's warnings, or why it could not be made
 */
public record Measures(
    String query,
    String view,
    String variant,
    @Nullable Long cells,
    @Nullable Long repeated,
    @Nullable Integer depth,
    @Nullable BigInteger invented,
    @Nullable Long lost,
    @Nullable BigDecimal millis,
    String note) {

  /** The view's name, and the variant's where the view has several. */
  String title() {
    return variant.equals("default") ? view : view + ", " + variant;
  }

  /** The measures by the names that JSON and CSV give them, in order. */
  Map<String, @Nullable Number> numbers() {
    Map<String, @Nullable Number> numbers = new LinkedHashMap<>();
    numbers.put("cells", cells);
    numbers.put("repeated", repeated);
    numbers.put("depth", depth);
    numbers.put("invented", invented);
    numbers.put("lost", lost);
    numbers.put("millis", millis);
    return numbers;
  }

  static Measures none(String query, String view, String variant, String reason) {
    return new Measures(query, view, variant, null, null, null, null, null, null, reason);
  }
}
