package io.github.unflat.fca.internal.view;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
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
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.Stability;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.fca.internal.search.StabilityCount;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A lattice as the blocks of a document: a diagram, and tables of concepts, implications and
 * crosses.
 */
final class LatticeBlocks {
  /** A wider cross table fits no page, so each object then lists its attributes. */
  private static final int WIDEST_CROSS_TABLE = 12;

  private static final Value CROSS = Value.text("×");

  private final LabelledContext labelled;
  private final Lattice whole;
  private final Lattice shown;
  private final LatticeOptions options;
  private final String objectsHeading;
  private final int limitEach;

  LatticeBlocks(LabelledContext labelled, Lattice lattice, LatticeOptions options) {
    this.labelled = labelled;
    this.options = options;
    whole = lattice;
    limitEach = options.limitEach(lattice.size());
    shown = lattice.filter(concept -> concept.index() < options.limit());
    objectsHeading = Wording.plural(labelled.countable());
    StabilityCount.measure(shown.concepts());
  }

  Note summary() {
    return Note.info(
        "%s and %s give %s with %s."
            .formatted(
                Wording.count(labelled.objects().size(), "object"),
                Wording.count(labelled.attributes().size(), "attribute"),
                Wording.count(whole.size(), "concept"),
                Wording.count(whole.edges(), "edge")));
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
              name(concept),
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
    return table(
        "Concepts",
        List.of(
            Field.of("concept"),
            Field.numbers("support"),
            Field.numbers("stability"),
            listField("attributes", "attributes", "attribute"),
            listField("objects", objectsHeading, labelled.objectHeading()),
            Field.of("parents")),
        whole.size(),
        index -> {
          Concept concept = shown.concepts().get(index);
          Stability stability = concept.stability();
          return List.of(
              Value.text(name(concept)),
              Value.number(concept.support()),
              stability.isExact()
                  ? Value.number(new BigDecimal(stability.toString()))
                  : Value.text(stability.toString()),
              list(ownFirst(concept.intent(), concept.ownAttributes()), labelled.attributes()),
              list(concept.extent(), labelled.objects()),
              parents(concept));
        });
  }

  /** A list may be cut, and what is new in a concept says the most about it. */
  private static List<Integer> ownFirst(List<Integer> all, List<Integer> own) {
    return ImmutableSet.<Integer>builder().addAll(own).addAll(all).build().asList();
  }

  private Content parents(Concept concept) {
    List<Concept> parents = concept.parents();
    int more = parents.size() - limitEach;
    return parents.isEmpty()
        ? Content.EMPTY
        : Value.text(
            (parents.stream().limit(limitEach).map(LatticeBlocks::name).collect(joining(" "))
                    + (more > 0 ? " and " + Wording.number(more) + " more" : ""))
                .strip());
  }

  Table implications(List<Implication> basis) {
    List<Implication> reduced =
        basis.stream().limit(options.limit()).map(Implication::reduced).toList();
    return table(
        "Implications",
        List.of(
            listField("premise", "if", "attribute"),
            listField("conclusion", "then", "attribute"),
            Field.numbers("support")),
        basis.size(),
        index -> {
          Implication rule = reduced.get(index);
          return List.of(
              rule.premise().isEmpty()
                  ? Content.list(List.of(Value.text("(always)")))
                  // A premise with a part cut off would be a false rule.
                  : Content.list(Lists.transform(rule.premise(), labelled.attributes()::get)),
              list(rule.conclusion(), labelled.attributes()),
              Value.number(rule.support()));
        });
  }

  Table context() {
    FormalContext context = labelled.context();
    int width = labelled.attributes().size();
    List<Field> fields =
        new ArrayList<>(
            List.of(new Field("object", labelled.objectHeading(), List.of(), false, false)));
    if (width > WIDEST_CROSS_TABLE) {
      fields.add(listField("attributes", "attributes", "attribute"));
    } else {
      for (Value attribute : labelled.attributes()) {
        fields.add(
            new Field("attribute" + fields.size(), attribute.fullText(), List.of(), false, false));
      }
    }
    return table(
        "Context",
        fields,
        labelled.objects().size(),
        object -> {
          List<Content> row = new ArrayList<>(List.of(labelled.objects().get(object)));
          if (width > WIDEST_CROSS_TABLE) {
            row.add(
                Content.list(
                    Lists.transform(context.attributesOf(object), labelled.attributes()::get)));
          } else {
            IntStream.range(0, width)
                .forEach(at -> row.add(context.has(object, at) ? CROSS : Content.EMPTY));
          }
          return row;
        });
  }

  private Table table(String title, List<Field> fields, int size, IntFunction<List<Content>> row) {
    int kept = Math.min(size, options.limit());
    return new Table(
        title,
        fields,
        new Content.Nested(IntStream.range(0, kept).mapToObj(row).toList(), size - kept));
  }

  private Content list(List<Integer> positions, List<Value> values) {
    List<List<Content>> rows =
        positions.stream().limit(limitEach).map(at -> List.<Content>of(values.get(at))).toList();
    return new Content.Nested(rows, positions.size() - rows.size());
  }

  private static Field listField(String name, String heading, String entry) {
    return new Field(name, heading, List.of(Field.of(entry)), false, false);
  }

  /** The number is the concept's index in the JSON export. */
  private static String name(Concept concept) {
    return "C" + concept.index();
  }
}
