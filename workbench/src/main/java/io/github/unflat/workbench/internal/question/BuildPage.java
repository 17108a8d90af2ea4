package io.github.unflat.workbench.internal.question;

import com.google.common.base.Enums;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.builder.Question;
import io.github.unflat.builder.Suggestion;
import io.github.unflat.builder.Suggestion.Group;
import io.github.unflat.builder.Suggestions;
import io.github.unflat.builder.ValueType;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.kit.Printable;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.Templates;
import io.github.unflat.workbench.internal.query.InputCache;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Answers the Build page: the question in English, and the steps that can follow. */
public final class BuildPage {
  private static final String PLAIN = "And";
  private static final List<String> MODES = headings(Group.OPTIONAL, Group.NOT, Group.OR);
  private static final String RANGES = "Ranges";
  private static final String SORT = "Sort";
  private static final String TOP = "Top and bottom";
  private static final String TOP_OF_EACH = "Within each group";
  private static final String TYPED_TOP = "With your own number";
  private static final String EDITS = "Name and remove";

  /** A suggestion. {@code type} and {@code field} are empty unless it takes typed input. */
  record Offer(String step, String label, String count, String type, String field) {}

  /** A group of suggestions. It is shown while its mode is chosen. */
  record Shelf(String heading, String mode, List<Offer> offers) {}

  record Panel(String heading, List<String> modes, List<Shelf> shelves) {}

  private final InputCache inputs;

  public BuildPage(InputCache inputs) {
    this.inputs = inputs;
  }

  /** The steps after one more, which may be a suggestion with what the user typed into it. */
  public Map<String, Object> step(Form form) {
    String step = form.get("step");
    if (form.has("type")) {
      ValueType type =
          Enums.getIfPresent(ValueType.class, form.get("type"))
              .toJavaUtil()
              .filter(known -> !form.get("step").isBlank())
              .orElseThrow(
                  () ->
                      new UsageException(
                          "that is no suggestion to type into. Choose one from the list."));
      step =
          new Suggestion(step, Group.INPUT, "", OptionalLong.empty(), Optional.of(type))
              .stepWith(form.get("typed"));
    }
    return Map.of("steps", inputs.question(form).then(step).stepFile());
  }

  public Map<String, Object> question(Form form) {
    Question question = inputs.question(form);
    String sparql = question.isEmpty() ? "" : question.sparql();
    boolean hasLists = !sparql.isEmpty() && SelectQuery.parse(sparql).hasTableAggregates();
    return Map.of(
        "view",
        hasLists ? "nested" : "flat",
        "html",
        Templates.fragment(
            "builder",
            "question",
            Map.of("lines", question.isEmpty() ? List.of() : question.english())),
        "sparql",
        sparql,
        "undone",
        question.undo().map(Question::stepFile).orElse(""),
        "column",
        question.focusColumn().orElse(""));
  }

  public Map<String, Object> suggestions(Form form) {
    Suggestions suggestions = inputs.question(form).suggestions(form.get("search"));

    List<Panel> panels = panels(suggestions.all());
    List<String> notes = suggestions.notes().stream().map(Note::text).toList();
    List<String> edits =
        suggestions.byGroup().getOrDefault(Group.EDIT, List.of()).stream()
            .map(Suggestion::step)
            .toList();
    return Map.of(
        "html",
        Templates.fragment("builder", "panels", Map.of("panels", panels, "notes", notes)),
        "edits",
        edits);
  }

  private static List<Panel> panels(List<Suggestion> suggestions) {
    ListMultimap<String, Suggestion> shelved = Multimaps.index(suggestions, BuildPage::shelf);
    return List.of(
        panel(
            "Classes and properties",
            shelved,
            headings(
                Group.CLASS, Group.PROPERTY, Group.INVERSE, Group.OPTIONAL, Group.NOT, Group.OR)),
        panel(
            "Columns and values",
            shelved,
            headings(Group.INPUT, Group.COLUMN, Group.VALUE, Group.FOCUS)),
        panel(
            "Group, sort and rank",
            shelved,
            List.of(Group.GROUPING.heading(), RANGES, SORT, TOP, TOP_OF_EACH, TYPED_TOP)),
        panel(
            "Calculate",
            shelved,
            List.of(Group.AGGREGATE.heading(), Group.FUNCTION.heading(), EDITS)));
  }

  /** The heading to show a step under. Ranking has its own, or the functions would bury it. */
  private static String shelf(Suggestion suggestion) {
    if (suggestion.group() != Group.EDIT && suggestion.group() != Group.FUNCTION) {
      return suggestion.group().heading();
    }
    return switch (suggestion.step().split(" ", 2)[0]) {
      case "bin" -> RANGES;
      case "sort" -> SORT;
      case "top", "bottom" -> rankingShelf(suggestion);
      default -> suggestion.group() == Group.EDIT ? EDITS : suggestion.group().heading();
    };
  }

  private static String rankingShelf(Suggestion ranking) {
    if (ranking.input().isPresent()) {
      return TYPED_TOP;
    }
    return ranking.step().contains(" each ") ? TOP_OF_EACH : TOP;
  }

  private static List<String> headings(Group... groups) {
    return Arrays.stream(groups).map(Group::heading).toList();
  }

  private static Panel panel(
      String heading, ListMultimap<String, Suggestion> shelved, List<String> wanted) {
    List<Shelf> shelves =
        wanted.stream()
            .filter(shelved::containsKey)
            .map(
                shelf ->
                    new Shelf(
                        shelf,
                        MODES.contains(shelf) ? shelf : PLAIN,
                        Lists.transform(shelved.get(shelf), BuildPage::offer)))
            .toList();
    List<String> modes = shelves.stream().map(Shelf::mode).distinct().toList();
    return new Panel(heading, modes.equals(List.of(PLAIN)) ? List.of() : modes, shelves);
  }

  private static Offer offer(Suggestion suggestion) {
    return new Offer(
        suggestion.step(),
        Printable.line(suggestion.label()),
        suggestion.count().isPresent() ? Wording.number(suggestion.count().getAsLong()) : "",
        suggestion.input().map(ValueType::name).orElse(""),
        suggestion.input().map(BuildPage::field).orElse(""));
  }

  private static String field(ValueType type) {
    return switch (type) {
      case NUMBER, YEAR -> "number";
      case DATE -> "date";
      case DATE_TIME -> "datetime-local";
      default -> "text";
    };
  }
}
