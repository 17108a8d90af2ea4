package io.github.unflat.diff;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.document.Names;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Cuts;
import io.github.unflat.table.Labels;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;

/** The labels and notes of a difference, gathered from both of its sides. */
final class ChangeOrigin {
  private ChangeOrigin() {}

  static Origin of(NestedTable difference, Side before, Side after) {
    Origin later = after.table().origin();
    Origin origin =
        Origin.unknown()
            .withPrefixes(before.table().origin().prefixes())
            .withPrefixes(later.prefixes())
            .withHeadings(later.headings())
            .withLabels(labels(difference, before.table(), after.table()));
    return later
        .query()
        .map(origin::withQuery)
        .orElse(origin)
        .withNotes(notes(difference, before, after));
  }

  /** A thing is called as it is today, or else as it was. */
  private static Labels labels(NestedTable difference, NestedTable before, NestedTable after) {
    Set<Node> resources = new LinkedHashSet<>();
    difference.forEachTerm(
        (variable, term) -> {
          if (term.isURI()) {
            resources.add(term);
          }
        });
    Map<Node, String> found = new HashMap<>(Map.of(Listing.BLANK, "blank node"));
    for (NestedTable side : resources.isEmpty() ? List.<NestedTable>of() : List.of(after, before)) {
      Names.of(side)
          .values(resources.stream().filter(term -> !found.containsKey(term)).toList())
          .forEach(
              (term, value) -> {
                if (!value.text().equals(Value.of(term).text())) {
                  found.put(term, value.text());
                }
              });
    }
    Labels today = after.origin().labels();
    return new Labels() {
      @Override
      public Map<Node, String> of(Collection<Node> terms) {
        Map<Node, String> labels =
            new HashMap<>(
                today.of(
                    terms.stream()
                        .filter(term -> !resources.contains(term) && !term.isBlank())
                        .toList()));
        labels.putAll(
            Maps.toMap(
                terms.stream().filter(found::containsKey).toList(),
                term -> requireNonNull(found.get(term))));
        return labels;
      }

      @Override
      public Optional<Node> domain(Node property) {
        return today.domain(property);
      }

      @Override
      public List<Note> notes() {
        return Stream.concat(today.notes().stream(), before.origin().labels().notes().stream())
            .distinct()
            .toList();
      }
    };
  }

  private static List<Note> notes(NestedTable difference, Side before, Side after) {
    List<Note> notes = new ArrayList<>();
    after.table().origin().notes().stream()
        .filter(note -> note.kind() != Note.Kind.INFO && !Cuts.isSlice(note))
        .forEach(notes::add);
    after
        .cut()
        .ifPresent(
            reason ->
                notes.add(
                    Note.partial("Today's result lacks rows, so nothing is counted as removed.")));
    before
        .cut()
        .ifPresent(
            reason ->
                notes.add(
                    Note.partial(
                        "The earlier result lacks rows, so nothing is counted as added. "
                            + reason)));
    if (before.isSliced() || after.isSliced()) {
      notes.add(
          Note.warning(
              "The query's LIMIT or OFFSET cuts the rows, so a row may seem added or removed only because it crossed that limit."));
    }
    if (before.hasBlankNodes() || after.hasBlankNodes()) {
      notes.add(
          Note.info(
              "All blank nodes count as one value, since their labels mean nothing from one result to the next."));
    }
    if (hasTwins(difference)) {
      notes.add(
          Note.info(
              "Some values differ only in their datatype or language. CSV and plain JSON keep neither, so save an earlier result with -f json."));
    }
    return notes;
  }

  /** Whether one text stands in a column both plain, and with a datatype or a language. */
  private static boolean hasTwins(NestedTable difference) {
    Set<List<Object>> plain = new HashSet<>();
    Set<List<Object>> typed = new HashSet<>();
    difference.forEachTerm(
        (variable, term) -> {
          if (term.isLiteral()) {
            (XSDDatatype.XSDstring.equals(term.getLiteralDatatype()) ? plain : typed)
                .add(List.of(variable, term.getLiteralLexicalForm()));
          }
        });
    return !Collections.disjoint(plain, typed);
  }
}
