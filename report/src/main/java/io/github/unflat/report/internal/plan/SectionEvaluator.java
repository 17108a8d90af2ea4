package io.github.unflat.report.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.github.unflat.builder.Question;
import io.github.unflat.document.Block;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.report.Check;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Evaluates sections, each at most once, and keeps their sources open until it is closed. */
public final class SectionEvaluator implements AutoCloseable {
  // Views that would show a time leave it out, so that the same input gives the same bytes.
  private static final Options REPEATABLE = Options.none().with("repeatable", "true");

  /** Equal text in another file is another query, since relative IRIs start from the file. */
  private record Asked(SourceSettings source, String file, String query) {}

  private final Supplier<Source.Builder> builders;
  private final Map<ReportPlan.Part, Input> answers;
  private final Map<SourceSettings, Optional<Source>> open = new HashMap<>();
  private final Map<Asked, Input> asked = new HashMap<>();
  private final Map<ReportPlan.Part, Section> sections = new IdentityHashMap<>();

  private final Map<ReportPlan.Part, Check> checks = new IdentityHashMap<>();

  /** Each source starts from a new builder of this supplier. */
  public SectionEvaluator(Supplier<Source.Builder> builders, Map<ReportPlan.Part, Input> answers) {
    this.answers = answers;
    this.builders = builders;
  }

  /** The sections of these parts. Step files are replayed first, as they may hold mistakes. */
  public List<Section> evaluate(List<ReportPlan.Part> parts) {
    List<ReportPlan.Part> pending =
        parts.stream().filter(part -> !sections.containsKey(part)).toList();
    Map<ReportPlan.Part, Supplier<Input>> inputs = new IdentityHashMap<>();
    pending.forEach(part -> inputs.put(part, part.place().blame(() -> input(part))));
    pending.forEach(
        part ->
            sections.put(
                part, part.place().blame(() -> section(part, requireNonNull(inputs.get(part))))));
    return parts.stream().map(part -> requireNonNull(sections.get(part))).toList();
  }

  /** The outcome of each check among these parts. */
  public List<Check> checks(List<ReportPlan.Part> parts) {
    List<ReportPlan.Part> checked = parts.stream().filter(ReportPlan.Part::isChecked).toList();
    evaluate(checked);
    return checked.stream().map(part -> requireNonNull(checks.get(part))).toList();
  }

  private Section section(ReportPlan.Part part, Supplier<Input> given) {
    List<Block> blocks = new ArrayList<>(Lists.transform(part.text(), NoteBlock::new));
    View view = part.view();
    if (view == null) {
      return new Section(part.heading(), blocks);
    }
    SourceSettings source = part.source();
    Charset encoding = source.encoding();
    Options options =
        REPEATABLE
            .with(part.options())
            .with(
                encoding == null
                    ? Options.none()
                    : Options.none().with("encoding", encoding.name()));
    Input input =
        given
            .get()
            .opening(() -> source.configure(builders.get()).credentialsOnlyFor(source.endpoint()));
    Presentation shown = view.present(input, options);
    String heading = part.heading();
    if (part.expected() != null) {
      Check check = Checks.decide(heading, part.expected(), view, input, options, shown);
      checks.put(part, check);
      heading = Checks.heading(check);
      blocks.add(new NoteBlock(Checks.verdict(check)));
    }
    blocks.addAll(
        shown.document().mapNotes(note -> Provenance.withoutFolders(note, part)).blocks());
    return new Section(heading, blocks);
  }

  private Supplier<Input> input(ReportPlan.Part part) {
    Input answer = answers.get(part);
    if (answer != null) {
      return () -> answer;
    }
    Supplier<Optional<Source>> data =
        () -> open.computeIfAbsent(part.source(), settings -> settings.open(builders.get()));
    SelectQuery query = part.query();
    Supplier<Rows> results = part.results();
    ReportPlan.Steps steps = part.steps();
    if (results != null) {
      Rows rows = results.get();
      Origin saved = rows.origin().withPrefixes(part.source().prefixes());
      Origin described = query == null ? saved : saved.withQuery(query);
      return () ->
          Input.of(
              rows.withOrigin(
                  data.get()
                      .map(source -> described.withLabels(source.origin().labels()))
                      .orElse(described)));
    } else if (steps != null) {
      Question question =
          Question.on(data.get().orElseThrow(), part.source().prefixes())
              .replay(steps.text(), steps.file());
      return () -> Input.of(question.rows());
    } else if (query != null) {
      return () ->
          asked.computeIfAbsent(
              new Asked(part.source(), query.name(), query.text()),
              key -> Input.of(data.get().orElseThrow(), query));
    }
    return () ->
        part.readsOnlyItsOwnFile()
            ? Input.none()
            : data.get().map(Input::of).orElseGet(Input::none);
  }

  @Override
  public void close() {
    open.values().forEach(source -> source.ifPresent(Source::close));
  }
}
