package io.github.unflat.compare;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.Names;
import io.github.unflat.document.Section;
import io.github.unflat.option.Options;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Every installed view of a result, measured. The query runs once.
 *
 * <pre>{@code
 * List<Measures> measures = Comparison.of(Input.of(source, query), Options.none()).measures();
 * }</pre>
 */
public final class Comparison implements Presentation {
  private final List<Measures> measures;
  private final List<Note> notes;
  private final Document document;

  private Comparison(List<Measures> measures, List<Note> notes, List<Block> blocks) {
    this.measures = List.copyOf(measures);
    this.notes = List.copyOf(notes);
    this.document = new Document("Views compared", blocks).withNotes(notes);
  }

  /** Compares the views of one result, with the options of {@link CompareView}. */
  public static Comparison of(Input input, Options options) {
    VariantRuns trials = new VariantRuns("", input, options);
    List<Note> notes = new ArrayList<>(Names.of(trials.origin()).notes());
    notes.addAll(0, leftOut(trials.measures()));
    return new Comparison(
        trials.measures(),
        notes,
        List.of(
            new Section("Measures", List.of(MeasureBlocks.chart(trials.measures()))),
            new Section("The views", List.copyOf(trials.samples()), true)));
  }

  /** A study: the measures of several results by name, without the views themselves. */
  public static Comparison ofEach(Map<String, Input> inputs, Options options) {
    List<Measures> measures = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    inputs.forEach(
        (name, input) -> {
          VariantRuns trials = new VariantRuns(name, input, options);
          measures.addAll(trials.measures());
          blocks.add(new Section(name, List.of(MeasureBlocks.chart(trials.measures()))));
          Stream.concat(trials.origin().notes().stream(), leftOut(trials.measures()).stream())
              .forEach(note -> notes.add(new Note(note.kind(), name + ": " + note.text())));
        });
    return new Comparison(measures, notes, blocks);
  }

  private static List<Note> leftOut(List<Measures> measures) {
    return Multimaps.index(
            measures.stream().filter(row -> row.cells() == null).toList(), Measures::note)
        .asMap()
        .entrySet()
        .stream()
        .map(
            reason ->
                Note.warning(
                    reason.getValue().stream().map(Measures::title).collect(joining("; "))
                        + ". "
                        + reason.getKey()))
        .toList();
  }

  /** One for each query, view and variant, in order. */
  public List<Measures> measures() {
    return measures;
  }

  @Override
  public Document document() {
    return document;
  }

  @Override
  public List<Note> notes() {
    return notes;
  }

  @Override
  public Map<String, Object> stats() {
    return Map.of("views", Lists.transform(measures, MeasureFormats::members));
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    switch (format) {
      case "json" -> MeasureFormats.json(measures, notes, out);
      case "csv" -> MeasureFormats.csv(measures, out);
      default -> Presentation.super.export(format, out);
    }
    return List.of();
  }
}
