package io.github.unflat.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.github.unflat.builder.Question;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.render.Renderer;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Evaluates the sections of a report, each at most once, and puts documents together from them. */
final class ReportRun {
  // Views that would show a time leave it out, so that the same input gives the same bytes.
  private static final Options REPEATABLE = Options.none().with("repeatable", "true");

  /** Equal text in another file is another query, since relative IRIs start from the file. */
  private record Asked(SourceOptions source, String file, String query) {}

  private final Report report;
  private final ReportSources sources;
  private final Map<Asked, Input> asked = new HashMap<>();
  private final Map<Report.Part, Section> sections = new IdentityHashMap<>();

  /**
   * Evaluates the sections that are wanted. Step files are replayed first, as they may hold
   * mistakes.
   */
  ReportRun(Report report, ReportSources sources, Predicate<Report.Part> wanted) {
    this.report = report;
    this.sources = sources;
    Map<Report.Part, Supplier<Input>> inputs = new IdentityHashMap<>();
    List<Report.Part> parts = report.parts().stream().filter(wanted).toList();
    parts.forEach(part -> inputs.put(part, part.place().blame(() -> input(part))));
    parts.forEach(
        part ->
            sections.put(
                part, part.place().blame(() -> section(part, requireNonNull(inputs.get(part))))));
  }

  Document document(Path file, Renderer format) {
    List<Block> blocks = new ArrayList<>(Lists.transform(report.introduction(), NoteBlock::new));
    report.parts().stream()
        .filter(part -> part.goesTo(file, format))
        .forEach(part -> blocks.add(requireNonNull(sections.get(part))));
    return new Document(report.title(), blocks);
  }

  private static Section section(Report.Part part, Supplier<Input> input) {
    List<Block> blocks = new ArrayList<>(Lists.transform(part.text(), NoteBlock::new));
    View view = part.view();
    if (view != null) {
      Options options = part.source().access().withEncoding(REPEATABLE.with(part.options()));
      blocks.addAll(view.present(input.get(), options).document().blocks());
    }
    return new Section(part.heading(), blocks);
  }

  private Supplier<Input> input(Report.Part part) {
    Supplier<Optional<Source>> data = () -> sources.open(part.source());
    SelectQuery query = part.query();
    Supplier<Rows> results = part.results();
    Report.Steps steps = part.steps();
    if (results != null) {
      Rows rows = results.get();
      return () ->
          InputOptions.described(
              rows, Optional.ofNullable(query), data.get(), part.source().access());
    } else if (steps != null) {
      Question question =
          Question.on(data.get().orElseThrow(), part.source().access().prefixes())
              .replay(steps.text(), steps.file());
      return () -> Input.of(question.rows());
    } else if (query != null) {
      return () ->
          asked.computeIfAbsent(
              new Asked(part.source(), query.name(), query.text()),
              key -> Input.of(data.get().orElseThrow(), query));
    }
    boolean readsItsOwnFile =
        Stream.ofNullable(part.view())
            .flatMap(view -> view.options().stream())
            .anyMatch(
                option ->
                    option.kind() == Option.Kind.FILE && part.options().text(option).isPresent());
    return () -> readsItsOwnFile ? Input.none() : data.get().map(Input::of).orElseGet(Input::none);
  }
}
