package io.github.unflat.fca.internal.view;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Content;
import io.github.unflat.document.Diagram;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.fca.internal.search.StabilityCount;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A lattice as a diagram, with its table of concepts. */
final class LatticeDiagram {

  private final LabelledContext labelled;
  private final Lattice whole;
  private final Lattice shown;
  private final LatticeOptions options;
  private final String objectsHeading;
  private final int limitEach;

  LatticeDiagram(LabelledContext labelled, Lattice lattice, LatticeOptions options) {
    this.labelled = labelled;
    this.options = options;
    whole = lattice;
    limitEach = options.limitEach(lattice.size());
    shown = lattice.filter(concept -> concept.index() < options.limit());
    objectsHeading = Wording.plural(labelled.countable());
    StabilityCount.measure(shown.concepts());
  }

  List<Note> notes() {
    return shown.size() == whole.size()
        ? List.of()
        : List.of(
            Note.warning(
                "Only the %s most supported of %s are shown. Raise --limit, narrow with --having, or take -f json."
                    .formatted(
                        Wording.number(shown.size()), Wording.count(whole.size(), "concept"))));
  }

  Diagram diagram() {
    FormalContext context = labelled.context();
    List<Diagram.Item> items =
        IntStream.range(0, labelled.objects().size())
            .mapToObj(
                object ->
                    new Diagram.Item(labelled.objects().get(object), context.attributesOf(object)))
            .toList();
    List<Diagram.Vertex> vertices = new ArrayList<>();
    for (Concept concept : shown.concepts()) {
      Progress.report("concepts labelled", concept.index());
      vertices.add(
          new Diagram.Vertex(
              Cells.name(concept),
              Lists.transform(concept.parents(), Concept::index),
              concept.intent(),
              concept.ownAttributes(),
              concept.ownObjects(),
              concept.support(),
              ImmutableMap.of(
                  "support", Wording.number(concept.support()),
                  "stability", concept.stability().toString())));
    }
    return new Diagram(
        "Lattice",
        "attributes",
        labelled.attributes(),
        objectsHeading,
        items,
        vertices,
        concepts());
  }

  private Table concepts() {
    return Cells.table(
        "Concepts",
        List.of(
            Field.of("concept"),
            Field.numbers("support"),
            Field.numbers("stability"),
            Cells.listField("attributes", "attributes", "attribute"),
            Cells.listField("objects", objectsHeading, labelled.objectHeading()),
            Field.of("parents")),
        whole.size(),
        options.limit(),
        index -> {
          Concept concept = shown.concepts().get(index);
          return List.of(
              Value.text(Cells.name(concept)),
              Value.number(concept.support()),
              Cells.stability(concept),
              Cells.list(Cells.ownAttributesFirst(concept), labelled.attributes(), limitEach),
              Cells.list(concept.extent(), labelled.objects(), limitEach),
              parents(concept));
        });
  }

  private Content parents(Concept concept) {
    List<Concept> parents = concept.parents();
    int more = parents.size() - limitEach;
    return parents.isEmpty()
        ? Content.EMPTY
        : Value.text(
            (parents.stream().limit(limitEach).map(Cells::name).collect(joining(" "))
                    + (more > 0 ? " and " + Wording.number(more) + " more" : ""))
                .strip());
  }
}
