package io.github.unflat.fca.internal.view;

import io.github.unflat.Note;
import io.github.unflat.document.Block;
import io.github.unflat.document.Document;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Lattice;
import io.github.unflat.fca.Rule;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A lattice for people: whole, or as a summary for a screen of text.
 *
 * @param implications those that some object supports, unless they were skipped
 * @param rules those that nearly hold, if they were asked for
 */
record LatticeDocuments(
    LabelledContext labelled,
    Lattice lattice,
    Optional<List<Implication>> implications,
    Optional<List<Rule>> rules,
    LatticeOptions options) {
  private static final int ON_A_PAGE = 5;
  private static final int IN_TEXT = 12;

  Document whole() {
    LatticeDiagram diagram = new LatticeDiagram(labelled, lattice, options);
    RuleTables tables =
        new RuleTables(labelled, options.limit(), options.limitEach(lattice.size()));
    List<Block> blocks = new ArrayList<>(List.of(new NoteBlock(counts())));
    summary().ifPresent(blocks::add);
    blocks.add(diagram.diagram());
    rules.map(tables::rules).ifPresent(blocks::add);
    implications.map(tables::implications).ifPresent(blocks::add);
    blocks.add(new ContextTable(labelled).whole(options.limit()));
    return new Document(labelled.title(), blocks).withNotes(diagram.notes());
  }

  private Optional<Section> summary() {
    SummaryTables tables = new SummaryTables(labelled);
    Table groups = tables.groups("Largest stable groups", Highlights.groups(lattice, ON_A_PAGE));
    String title = "Strongest rules";
    Table strongest =
        rules
            .filter(all -> !all.isEmpty())
            .map(all -> tables.rules(title, Highlights.rules(all, ON_A_PAGE)))
            .orElseGet(
                () ->
                    tables.implications(
                        title,
                        Highlights.implications(implications.orElse(List.of()), ON_A_PAGE),
                        false));
    List<Block> filled =
        Stream.of(groups, strongest)
            .filter(table -> !table.body().rows().isEmpty())
            .map(Block.class::cast)
            .toList();
    return filled.isEmpty() ? Optional.empty() : Optional.of(new Section("", filled, true));
  }

  Document brief() {
    SummaryTables tables = new SummaryTables(labelled);
    List<Block> blocks = new ArrayList<>(List.of(new NoteBlock(counts())));
    if (rules.isPresent()) {
      List<Rule> surest = Highlights.rules(rules.get(), IN_TEXT);
      blocks.add(tables.rules(title("Rules", surest, rules.get(), "surest"), surest));
    }
    List<Concept> groups =
        lattice.size() <= IN_TEXT ? lattice.concepts() : Highlights.groups(lattice, IN_TEXT);
    blocks.add(
        tables.concepts(
            title("Concepts", groups, lattice.concepts(), "largest and most stable"), groups));
    if (implications.isPresent()) {
      List<Implication> strongest = Highlights.implications(implications.get(), IN_TEXT);
      blocks.add(
          tables.implications(
              title("Implications", strongest, implications.get(), "strongest"), strongest, true));
    }
    new ContextTable(labelled).onAScreen().ifPresent(blocks::add);
    String rest =
        "This is a summary. For the whole tables pass --limit 5000, and for a page to explore -o lattice.html."
            + (rules.isEmpty() ? " --min-confidence 90% adds rules with exceptions." : "");
    return new Document(labelled.title(), blocks).withNotes(List.of(Note.info(rest)));
  }

  private static String title(String name, List<?> shown, List<?> all, String quality) {
    return shown.size() == all.size()
        ? name
        : "%s: the %s %s of %s".formatted(name, shown.size(), quality, Wording.number(all.size()));
  }

  private Note counts() {
    return Note.info(
        "%s and %s give %s with %s."
            .formatted(
                Wording.count(labelled.objects().size(), "object"),
                Wording.count(labelled.attributes().size(), "attribute"),
                Wording.count(lattice.size(), "concept"),
                Wording.count(lattice.edges(), "edge")));
  }
}
