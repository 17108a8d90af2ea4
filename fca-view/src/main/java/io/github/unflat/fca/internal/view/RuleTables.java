package io.github.unflat.fca.internal.view;

import io.github.unflat.document.Content;
import io.github.unflat.document.Field;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.fca.Implication;
import io.github.unflat.fca.Rule;
import io.github.unflat.fca.internal.scaling.LabelledContext;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The implications and the rules in full, with no needless attribute in a premise. */
record RuleTables(LabelledContext labelled, int limit, int limitEach) {
  static final Value ALWAYS = Value.text("(always)");

  private static final Field IF = Cells.listField("premise", "if", "attribute");
  private static final Field THEN = Cells.listField("conclusion", "then", "attribute");

  Table implications(List<Implication> basis) {
    return Cells.table(
        "Implications",
        List.of(
            IF,
            THEN,
            Field.numbers("support"),
            objects("objects", Wording.plural(labelled.countable()))),
        basis.size(),
        limit,
        index -> {
          Implication rule = basis.get(index).reduced();
          return List.of(
              premise(rule.premise()),
              Cells.list(rule.conclusion(), labelled.attributes(), limitEach),
              Value.number(rule.support()),
              Cells.list(rule.extent(), labelled.objects(), limitEach));
        });
  }

  Table rules(List<Rule> rules) {
    return Cells.table(
        "Rules",
        List.of(
            IF,
            THEN,
            Field.numbers("support"),
            Field.numbers("confidence"),
            objects("exceptions", "except")),
        rules.size(),
        limit,
        index -> {
          Rule rule = rules.get(index).reduced();
          return List.of(
              premise(rule.premise()),
              Cells.list(rule.conclusion(), labelled.attributes(), limitEach),
              Value.number(rule.support()),
              confidence(rule),
              Cells.list(rule.exceptions(), labelled.objects(), limitEach));
        });
  }

  /** Rounded down, so that no rule with an exception reads as 1. */
  private static Value confidence(Rule rule) {
    return Value.number(
        BigDecimal.valueOf(rule.support())
            .divide(BigDecimal.valueOf(rule.premiseSupport()), 3, RoundingMode.FLOOR));
  }

  private Field objects(String name, String heading) {
    return Cells.listField(name, heading, labelled.objectHeading());
  }

  /** A premise with a part cut off would be a false rule. */
  private Content premise(List<Integer> attributes) {
    return attributes.isEmpty()
        ? Content.list(List.of(ALWAYS))
        : Cells.list(attributes, labelled.attributes(), Integer.MAX_VALUE);
  }
}
