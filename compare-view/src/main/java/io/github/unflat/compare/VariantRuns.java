package io.github.unflat.compare;

import static java.util.stream.Collectors.joining;

import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Block;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.internal.Wording;
import io.github.unflat.nest.Nesting;
import io.github.unflat.option.Options;
import io.github.unflat.source.Source;
import io.github.unflat.table.Difference;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs every variant of every view on one result, and keeps its measures and the start of what it
 * shows.
 */
final class VariantRuns {
  private static final BigInteger MOST_FLAT_ROWS = BigInteger.valueOf(5_000_000);
  private static final long WORTH_REPEATING_NANOS = 500_000_000;
  private static final int USUAL_ROWS = 50;

  private record Made(Presentation presentation, Block shown, ShownCounts tally, long nanos) {}

  private final String name;
  private final Options options;
  private final List<Measures> measures = new ArrayList<>();
  private final List<Section> samples = new ArrayList<>();
  private final Rows answers;
  private final Optional<String> tooLarge;

  VariantRuns(String name, Input given, Options options) {
    this.name = name;
    this.options = options;
    Map<View, Options> entrants = ComparedViews.of(options);
    // Local data tells the flat size cheaply. An endpoint is sent the user's own query, once.
    Optional<NestedTable> huge =
        given
            .source()
            .filter(Source::isLocal)
            .map(local -> given.nest(Nesting.automatic()))
            .filter(table -> table.flatRowCount().compareTo(MOST_FLAT_ROWS) > 0);
    this.tooLarge =
        huge.map(
            table ->
                "Left out: the flat table has "
                    + Wording.number(table.flatRowCount())
                    + " rows, and a comparison builds at most "
                    + Wording.number(MOST_FLAT_ROWS)
                    + ".");
    this.answers = huge.map(NestedTable::flatten).orElseGet(given::rows);
    Input input = Input.of(answers);
    entrants.forEach(
        (view, own) -> {
          Optional<String> unsuited =
              view.unsuitedTo(input).filter(reason -> own.equals(Options.none()));
          Map<String, Options> variants = unsuited.isPresent() ? Map.of() : view.variants(input);
          if (variants.isEmpty() && options.text(CompareView.VIEWS).isPresent()) {
            measures.add(
                Measures.none(
                    name,
                    view.name(),
                    "default",
                    "Left out: "
                        + unsuited.orElse("it offers nothing to compare for this result.")));
          }
          variants.forEach((variant, settings) -> run(view, variant, input, settings.with(own)));
        });
  }

  List<Measures> measures() {
    return measures;
  }

  List<Section> samples() {
    return samples;
  }

  Origin origin() {
    return answers.origin();
  }

  private void run(View view, String variant, Input input, Options settings) {
    Progress.report("views compared", measures.size());
    if (tooLarge.isPresent()
        && !(view.name().equals("nested") && settings.equals(Options.none()))) {
      measures.add(Measures.none(name, view.name(), variant, tooLarge.get()));
      return;
    }
    try {
      Made made = make(view, input, settings);
      boolean timed = !options.flag(CompareView.REPEATABLE);
      // The first run also pays for loading classes and fetching labels.
      long nanos =
          timed && made.nanos() < WORTH_REPEATING_NANOS
              ? make(view, input, settings).nanos()
              : made.nanos();
      Optional<Difference> difference =
          tooLarge.isPresent()
              ? Optional.empty()
              : made.presentation().impliedRows().map(this::difference);
      List<Note> notes =
          made.presentation().document().notes().stream()
              .filter(note -> note.kind() != Note.Kind.QUERY)
              .toList();
      Measures result =
          new Measures(
              name,
              view.name(),
              variant,
              made.tally().cells(),
              made.tally().repeated(),
              made.tally().depth(),
              difference.map(Difference::invented).orElse(null),
              difference.map(Difference::lost).orElse(null),
              timed ? BigDecimal.valueOf(nanos / 100_000, 1) : null,
              notes.stream()
                  .filter(
                      note -> note.kind() == Note.Kind.WARNING || note.kind() == Note.Kind.PARTIAL)
                  .map(Note::text)
                  .collect(joining(" ")));
      measures.add(result);
      List<Block> blocks =
          BlockExcerpt.of(made.shown(), options.count(CompareView.LIMIT).orElse(USUAL_ROWS));
      notes.stream()
          .filter(note -> !origin().notes().contains(note))
          .map(NoteBlock::new)
          .forEach(blocks::add);
      samples.add(new Section(result.title(), blocks));
    } catch (UsageException mistake) {
      throw mistake;
    } catch (UnflatException refusal) {
      measures.add(Measures.none(name, view.name(), variant, "Left out: " + refusal.getMessage()));
    }
  }

  private static Made make(View view, Input input, Options settings) {
    long start = System.nanoTime();
    Presentation presentation = view.present(input, settings);
    Block shown =
        presentation
            .document()
            .walk()
            // A summary in a section may come before the thing itself.
            .sorted(Comparator.comparing(block -> !(block instanceof Diagram)))
            .filter(block -> !(block instanceof NoteBlock || block instanceof Section))
            .findFirst()
            .orElseThrow(() -> new UnflatException("the view shows nothing but notes."));
    // Documents make their rows on demand, so the count belongs to the time.
    ShownCounts tally = new ShownCounts(shown);
    return new Made(presentation, shown, tally, System.nanoTime() - start);
  }

  /**
   * What an unverified nesting stands for may be too large to list, so it is looked into instead.
   */
  private Difference difference(Rows implied) {
    return implied
        .nesting()
        .filter(table -> table.flatRowCount().compareTo(BigInteger.valueOf(answers.size())) > 0)
        .map(table -> Difference.between(answers, table))
        .orElseGet(() -> Difference.between(answers, implied));
  }
}
