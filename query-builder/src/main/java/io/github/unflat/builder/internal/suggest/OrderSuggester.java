package io.github.unflat.builder.internal.suggest;

import com.google.common.primitives.Ints;
import io.github.unflat.builder.Suggestion;
import io.github.unflat.builder.Suggestion.Group;
import io.github.unflat.builder.ValueType;
import io.github.unflat.builder.internal.english.Nouns;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.builder.internal.sparql.TypeInference;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Proposes ways to sort, to keep the top, and to put values into ranges. They may yet not fit. */
final class OrderSuggester {
  private static final int MOST_GROUPINGS = 4;

  private final Draft draft;
  private final DataProbe survey;
  private final Nouns nouns;
  private final Search search;
  private final String focus;
  private final TypeInference types;

  OrderSuggester(Draft draft, DataProbe survey, Nouns nouns, Search search, String focus) {
    this.draft = draft;
    this.survey = survey;
    this.nouns = nouns;
    this.search = search;
    this.focus = focus;
    this.types = new TypeInference(draft, survey);
  }

  /** Once rows are grouped, people next want them in the order of what was measured. */
  List<Suggestion> ofGroups() {
    List<Suggestion> found = new ArrayList<>();
    draft
        .aggregation(draft.focusTable())
        .filter(table -> table.groups().contains(focus))
        .map(table -> table.names().get(0))
        .ifPresent(
            measure -> {
              found.add(plain("sort desc by " + measure, Group.GROUPING, sorting(measure, true)));
              found.add(plain("sort asc by " + measure, Group.GROUPING, sorting(measure, false)));
              int count = count().orElse(10);
              found.add(
                  plain(
                      "top %d by %s".formatted(count, measure),
                      Group.GROUPING,
                      "keep " + nouns.ranking(true, count, measure)));
            });
    return found;
  }

  List<Suggestion> ofFocus() {
    List<Suggestion> found = new ArrayList<>();
    found.add(plain("sort desc", Group.EDIT, sorting(focus, true)));
    found.add(plain("sort asc", Group.EDIT, sorting(focus, false)));
    if (draft.orders().stream().anyMatch(order -> order.column().equals(focus))) {
      found.add(plain("sort none", Group.EDIT, "do not sort by the " + nouns.of(focus)));
    }
    int count = count().orElse(3);
    for (boolean highest : new boolean[] {true, false}) {
      String keyword = highest ? "top " : "bottom ";
      String kept = "keep " + nouns.ranking(highest, count, focus);
      found.add(plain(keyword + count, Group.EDIT, kept));
      for (String each : groupings()) {
        found.add(
            plain(
                keyword + count + " each " + each,
                Group.EDIT,
                kept + ", for each " + nouns.of(each)));
      }
      if (count().isEmpty()) {
        found.add(
            input(
                keyword + 10,
                Group.EDIT,
                "keep this many with the " + (highest ? "highest " : "lowest ") + nouns.of(focus)));
      }
    }
    found.add(plain("remove top", Group.EDIT, "keep all rows again"));
    return found;
  }

  List<Suggestion> ranges() {
    List<Suggestion> found = new ArrayList<>();
    String noun = "the " + nouns.of(focus);
    Optional<String> typed = search.number().filter(width -> new BigDecimal(width).signum() > 0);
    if (typed.isPresent()) {
      return List.of(
          plain("bin " + typed.get(), Group.FUNCTION, noun + " in ranges of " + typed.get()));
    }
    if (types.of(focus).countsYears(focus)) {
      found.add(plain("bin 10", Group.FUNCTION, "the decade of " + noun));
      found.add(plain("bin 100", Group.FUNCTION, "the century of " + noun));
    }
    found.add(input("bin 5", Group.FUNCTION, noun + " in ranges of"));
    return found;
  }

  /** The columns that may have several rows for each of their values, the likeliest first. */
  private List<String> groupings() {
    TableQuery table = Saturation.atFocus(draft).orElseThrow();
    return table.dimensions().size() < 2
        ? List.of()
        : table.columns().stream()
            .filter(column -> !column.equals(focus) && draft.measure(column).isEmpty())
            .sorted(Comparator.comparingInt(column -> unlikeliness(draft, survey, column)))
            .limit(search.text().isEmpty() ? MOST_GROUPINGS : Long.MAX_VALUE)
            .toList();
  }

  /** People group by what has a few values that are no numbers, or by what they have computed. */
  static int unlikeliness(Draft draft, DataProbe survey, String column) {
    if (draft.maker(column).isPresent()) {
      return draft.computation(column).isPresent() ? 0 : 2 * DataProbe.ROWS;
    }
    DataProbe.Profile profile = survey.profile(draft.pattern(), column);
    boolean isAmount =
        profile.typing().has(ValueType.NUMBER) && !profile.typing().has(ValueType.YEAR);
    return (isAmount ? 2 * DataProbe.ROWS : 0)
        + (profile.distinct() < 2 ? DataProbe.ROWS : profile.distinct());
  }

  private Optional<Integer> count() {
    return search.number().map(Ints::tryParse).filter(count -> count > 0);
  }

  private String sorting(String column, boolean descending) {
    PossibleTypes typing = types.of(column);
    String direction =
        typing.has(ValueType.NUMBER)
            ? descending ? "highest first" : "lowest first"
            : typing.isDated()
                ? descending ? "latest first" : "earliest first"
                : descending ? "Z to A" : "A to Z";
    return "sort by the " + nouns.of(column) + ", " + direction;
  }

  private static Suggestion plain(String step, Group group, String label) {
    return new Suggestion(step, group, label, OptionalLong.empty(), Optional.empty());
  }

  private static Suggestion input(String step, Group group, String label) {
    return new Suggestion(step, group, label, OptionalLong.empty(), Optional.of(ValueType.NUMBER));
  }
}
