package io.github.unflat.fca.internal.view;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Rule;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.internal.Wording;
import java.util.List;

/** The highlights of a lattice, with about one line for each. */
record SummaryTables(LabelledContext labelled) {
  private static final int LETTERS_OF_ATTRIBUTES = 72;
  private static final int LETTERS_OF_OBJECTS = 28;
  private static final int EXCEPTIONS = 3;

  /** The narrow form, to stand beside the rules. */
  Table groups(String title, List<Concept> concepts) {
    return new Table(
        title,
        List.of(Field.of("attributes"), Field.numbers(objectsHeading())),
        concepts.stream()
            .map(concept -> List.of(attributes(concept), Value.number(concept.support())))
            .toList());
  }

  Table concepts(String title, List<Concept> concepts) {
    return new Table(
        title,
        List.of(
            Field.of("concept"),
            Field.numbers("support"),
            Field.numbers("stability"),
            Field.of("attributes"),
            Field.of(objectsHeading())),
        concepts.stream()
            .map(
                concept ->
                    List.of(
                        Value.text(Cells.name(concept)),
                        Value.number(concept.support()),
                        Cells.stability(concept),
                        attributes(concept),
                        Cells.line(concept.extent(), labelled.objects(), LETTERS_OF_OBJECTS)))
            .toList());
  }

  Table implications(String title, List<Implication> basis, boolean withObjects) {
    int columns = withObjects ? 4 : 3;
    return new Table(
        title,
        List.of(
                Field.of("if"),
                Field.of("then"),
                Field.numbers("support"),
                Field.of(objectsHeading()))
            .subList(0, columns),
        basis.stream()
            .map(Implication::reduced)
            .map(
                rule ->
                    List.of(
                            premise(rule.premise()),
                            Cells.line(
                                rule.conclusion(), labelled.attributes(), LETTERS_OF_ATTRIBUTES),
                            Value.number(rule.support()),
                            Cells.line(rule.extent(), labelled.objects(), LETTERS_OF_OBJECTS))
                        .subList(0, columns))
            .toList());
  }

  Table rules(String title, List<Rule> rules) {
    return new Table(
        title,
        List.of(
            Field.of("if"),
            Field.of("then"),
            Field.of("holds for"),
            Cells.listField("exceptions", "except", labelled.objectHeading())),
        rules.stream()
            .map(
                rule ->
                    List.of(
                        premise(rule.premise()),
                        Cells.line(rule.conclusion(), labelled.attributes(), LETTERS_OF_ATTRIBUTES),
                        Value.text(
                            Wording.number(rule.support())
                                + " of "
                                + Wording.number(rule.premiseSupport())),
                        exceptions(rule.exceptions())))
            .toList());
  }

  /** The line that counts the rest could as well name one more. */
  private Content exceptions(List<Integer> objects) {
    return Cells.list(
        objects, labelled.objects(), objects.size() > EXCEPTIONS + 1 ? EXCEPTIONS : objects.size());
  }

  private Content attributes(Concept concept) {
    return Cells.line(
        Cells.ownAttributesFirst(concept), labelled.attributes(), LETTERS_OF_ATTRIBUTES);
  }

  private Content premise(List<Integer> attributes) {
    return attributes.isEmpty()
        ? RuleTables.ALWAYS
        : Cells.line(attributes, labelled.attributes(), Integer.MAX_VALUE);
  }

  private String objectsHeading() {
    return Wording.plural(labelled.countable());
  }
}
