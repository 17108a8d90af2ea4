package io.github.unflat.fca.internal.view;

import com.google.common.base.Stopwatch;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import io.github.unflat.Note;
import io.github.unflat.document.Document;
import io.github.unflat.fca.Basis;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.LatticeView;
import io.github.unflat.fca.Rule;
import io.github.unflat.fca.Search;
import io.github.unflat.fca.TooLargeException;
import io.github.unflat.fca.internal.scaling.ContextFiles;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.internal.Wording;
import io.github.unflat.view.Presentation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One context under the view's options. The lattice and the basis are made when first needed. */
public final class LatticePresentation implements Presentation {
  private final LabelledContext labelled;
  private final LatticeOptions options;
  private final Search search;
  private final Supplier<Timed<Lattice>> iceberg = Suppliers.memoize(() -> Timed.of(this::build));
  private final Supplier<Lattice> lattice = Suppliers.memoize(this::prune);
  private final Supplier<Timed<List<Implication>>> basis =
      Suppliers.memoize(() -> Timed.of(this::wholeBasis));
  private final Supplier<Optional<List<Rule>>> rules = Suppliers.memoize(this::findRules);
  private final Supplier<ForPeople> forPeople = Suppliers.memoize(this::prepare);
  private final Supplier<Document> document =
      Suppliers.memoize(() -> forPeople.get().write(LatticeDocuments::whole));

  private record ForPeople(LatticeDocuments documents, List<Note> notes) {
    Document write(Function<LatticeDocuments, Document> form) {
      return form.apply(documents).withNotes(notes);
    }
  }

  private record Timed<T>(T value, long millis) {
    static <T> Timed<T> of(Supplier<T> work) {
      Stopwatch watch = Stopwatch.createStarted();
      return new Timed<>(work.get(), watch.elapsed().toMillis());
    }
  }

  public LatticePresentation(LabelledContext labelled, LatticeOptions options) {
    this.labelled = labelled;
    this.options = options;
    search = options.search(labelled.objects().size());
  }

  private Lattice build() {
    return Lattice.of(labelled.context(), search);
  }

  private Lattice prune() {
    Lattice all = iceberg.get().value;
    Lattice stable =
        options.minStability().map(least -> all.withMinStability(least.doubleValue())).orElse(all);
    return stable.mostStable(options.given().count(LatticeView.TOP).orElse(Integer.MAX_VALUE));
  }

  private Optional<List<Rule>> findRules() {
    return options.minConfidence().map(least -> iceberg.get().value.rules(least.doubleValue()));
  }

  private List<Implication> wholeBasis() {
    return basisFrom(search.minSupport());
  }

  private List<Implication> basisFrom(int minSupport) {
    return options.wantsImplications()
        ? Basis.of(labelled.context(), search.withMinSupport(minSupport)).implications()
        : List.of();
  }

  @Override
  public Document document() {
    return document.get();
  }

  /** Whoever names a limit wants the tables. */
  @Override
  public Document brief() {
    boolean limited =
        options.given().count(LatticeView.LIMIT).isPresent()
            || options.given().count(LatticeView.LIMIT_EACH).isPresent();
    return limited ? document() : forPeople.get().write(LatticeDocuments::brief);
  }

  private ForPeople prepare() {
    List<Note> notes = new ArrayList<>(pruningNotes());
    Optional<List<Implication>> supported = Optional.empty();
    if (options.wantsImplications()) {
      try {
        supported = Optional.of(basisFrom(Math.max(1, search.minSupport())));
      } catch (TooLargeException tooMany) {
        notes.add(Note.warning("The implications are left out. " + tooMany.getMessage()));
      }
    }
    notes.addAll(labelled.notes());
    return new ForPeople(
        new LatticeDocuments(labelled.forPeople(), lattice.get(), supported, rules.get(), options),
        notes);
  }

  /** Says nothing that would need the lattice, since an export of the context does without. */
  @Override
  public List<Note> notes() {
    return labelled.notes();
  }

  private List<Note> pruningNotes() {
    List<Note> notes = new ArrayList<>();
    if (search.minSupport() > 0) {
      notes.add(
          Note.warning(
              "Only concepts and implications with at least %s are kept."
                  .formatted(Wording.count(search.minSupport(), "object"))));
    }
    Lattice kept = lattice.get();
    int found = iceberg.get().value.size();
    if (kept.size() < found) {
      notes.add(
          Note.warning(
              "Only the %s most stable of %s are kept. Lines join the nearest of those."
                  .formatted(Wording.number(kept.size()), Wording.count(found, "concept"))));
      if (kept.concepts().stream().anyMatch(concept -> !concept.stability().isExact())) {
        notes.add(
            Note.info(
                "Some stabilities are known only within bounds, so the choice may differ from the exact one."));
      }
    }
    return notes;
  }

  @Override
  public Map<String, Object> stats() {
    Lattice kept = lattice.get();
    ImmutableMap.Builder<String, Object> counts =
        ImmutableMap.<String, Object>builder()
            .put("objects", labelled.objects().size())
            .put("attributes", labelled.attributes().size())
            .put("concepts", kept.size())
            .put("edges", kept.edges())
            .put("implications", basis.get().value.size());
    rules.get().ifPresent(found -> counts.put("rules", found.size()));
    return counts
        .put(
            "millis", ImmutableMap.of("lattice", iceberg.get().millis, "basis", basis.get().millis))
        .buildOrThrow();
  }

  @Override
  public List<Note> export(String format, OutputStream out) throws IOException {
    Optional<String> partial =
        labelled.notes().stream()
            .filter(note -> note.kind() == Note.Kind.PARTIAL)
            .map(Note::text)
            .findFirst();
    if (format.equals("cxt")) {
      ContextFiles.write(labelled.context(), partial.isPresent() ? "partial result" : "", out);
      return List.of();
    }
    List<Note> notes = new ArrayList<>(pruningNotes());
    List<Note> all = ImmutableList.copyOf(Iterables.concat(notes, labelled.notes()));
    switch (format) {
      case "json" ->
          LatticeJson.write(
              lattice.get(),
              basis.get().value,
              !options.wantsImplications(),
              rules.get(),
              all,
              out);
      case "dot" -> LatticeDot.write(lattice.get(), all, out);
      default -> notes.addAll(Presentation.super.export(format, out));
    }
    return notes;
  }
}
