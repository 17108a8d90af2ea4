package io.github.unflat.builder.internal.step;

import com.google.common.collect.Lists;
import io.github.unflat.builder.internal.model.Clause;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.Operation;
import io.github.unflat.builder.internal.model.PatternBlock;
import io.github.unflat.builder.internal.model.StepRefusal;
import io.github.unflat.document.Value;
import io.github.unflat.table.internal.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/** The steps that add to a pattern. */
public final class PatternEdits {
  private PatternEdits() {}

  static Draft match(Draft draft, Step.Match step) {
    if (draft.pattern().isEmpty()) {
      return start(step);
    }
    if (!(draft.focus() instanceof Focus.OnColumn focus)
        || draft.maker(focus.column()).isPresent()) {
      throw new StepRefusal(
          "%s applies to a column of the pattern: %s. Move the focus there first."
              .formatted(step.kind().keyword(), String.join(", ", draft.pattern().columns())));
    }
    if (step.mode() == PatternBlock.Mode.OR) {
      return alternative(draft, focus, step);
    }
    List<PatternBlock> scope = new ArrayList<>(draft.pattern().scopeOf(focus.column()));
    if (step.mode() != PatternBlock.Mode.REQUIRED) {
      scope.add(new PatternBlock(step.mode(), draft.pattern().nextBlockId(), 0));
    }
    return add(draft, focus.column(), step, scope, "");
  }

  private static Draft start(Step.Match step) {
    StepRefusal.unless(
        step.mode() == PatternBlock.Mode.REQUIRED && step.kind() != Clause.Kind.SAME,
        "a question starts with class, property, inverse or is.");
    boolean isClass = step.kind() == Clause.Kind.CLASS;
    String root = isClass ? stem(step.term()) : "thing";
    if (step.kind().makesColumn()
        && (objectStem(step.kind(), step.term()).equals(root) || step.name().equals(root))) {
      root = "subject";
    }
    return add(
        Draft.EMPTY.with(new Focus.OnColumn(root, Operation.PATTERN)), root, step, List.of(), "");
  }

  /** The clause that an {@code or} at this column would be the alternative to. */
  public static Optional<Clause> lastAt(GraphPattern pattern, String column) {
    return Lists.reverse(pattern.clauses()).stream()
        .filter(clause -> clause.subject().equals(column) || clause.makes(column))
        .findFirst();
  }

  private static Draft alternative(Draft draft, Focus.OnColumn focus, Step.Match step) {
    GraphPattern pattern = draft.pattern();
    Clause last = lastAt(pattern, focus.column()).orElseThrow();
    boolean extendsUnion = last.mode() == PatternBlock.Mode.OR && pattern.isHead(last);
    boolean sharing =
        last.kind().makesColumn()
            && (extendsUnion
                ? pattern.makers(last.object()).size() > 1
                : step.kind().makesColumn() && step.name().equals(last.object()));
    if (sharing) {
      StepRefusal.unless(
          step.kind().makesColumn() && (step.name().isEmpty() || step.name().equals(last.object())),
          "the other alternatives all lead to " + last.object() + ", so this one must too.");
    }
    int depth = last.scope().size() - (extendsUnion ? 1 : 0);
    int id = extendsUnion ? last.scope().get(depth).id() : pattern.nextBlockId();
    if (!extendsUnion) {
      // What was said of a shared column holds for every alternative, and so stays outside.
      Set<Clause> moved = sharing ? Set.of(last) : pattern.subtree(last);
      pattern =
          pattern.map(
              clause ->
                  moved.contains(clause)
                      ? clause.in(
                          inserted(
                              clause.scope(), depth, new PatternBlock(PatternBlock.Mode.OR, id, 0)))
                      : clause);
    }
    int branch = extendsUnion ? last.scope().get(depth).branch() + 1 : 1;
    List<PatternBlock> scope =
        inserted(
            last.scope().subList(0, depth),
            depth,
            new PatternBlock(PatternBlock.Mode.OR, id, branch));
    return add(draft.with(pattern), last.subject(), step, scope, sharing ? last.object() : "");
  }

  private static List<PatternBlock> inserted(
      List<PatternBlock> scope, int depth, PatternBlock block) {
    List<PatternBlock> deeper = new ArrayList<>(scope);
    deeper.add(depth, block);
    return deeper;
  }

  private static Draft add(
      Draft draft, String subject, Step.Match step, List<PatternBlock> scope, String shared) {
    GraphPattern pattern = draft.pattern();
    if (step.kind().makesColumn()) {
      String object =
          shared.isEmpty()
              ? draft.newName(step.name(), objectStem(step.kind(), step.term()))
              : shared;
      return draft
          .with(pattern.with(new Clause(step.kind(), subject, step.term(), object, scope)))
          .with(new Focus.OnColumn(object, Operation.PATTERN));
    }
    if (step.kind() == Clause.Kind.SAME) {
      StepRefusal.unless(
          pattern.columns().contains(draft.existing(step.column()))
              && !step.column().equals(subject),
          "same takes another column of the pattern. For a computed one, use apply =.");
    }
    Clause clause = new Clause(step.kind(), subject, step.term(), step.column(), scope);
    Draft added = pattern.clauses().contains(clause) ? draft : draft.with(pattern.with(clause));
    if (!(draft.focus() instanceof Focus.OnColumn on && on.column().equals(subject))) {
      added = added.with(new Focus.OnColumn(subject, Operation.PATTERN));
    }
    return step.name().isEmpty() || step.name().equals(subject)
        ? added
        : added.renamed(subject, added.newName(step.name(), ""));
  }

  public static String objectStem(Clause.Kind kind, Node property) {
    return stem(property) + (kind == Clause.Kind.INVERSE ? "Of" : "");
  }

  /** A column's name from an IRI alone, so that steps replay alike in every language. */
  private static String stem(Node iri) {
    StringBuilder name = new StringBuilder();
    for (String word : Headings.phrase(Value.of(iri).text()).split("[^\\p{L}\\p{N}]+", -1)) {
      name.append(name.isEmpty() ? word : TableEdits.capitalised(word));
    }
    return StepParser.isName(name.toString()) ? name.toString() : "thing";
  }
}
