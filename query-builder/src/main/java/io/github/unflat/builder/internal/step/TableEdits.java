package io.github.unflat.builder.internal.step;

import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Expression;
import io.github.unflat.builder.internal.model.Focus;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.Operator;
import io.github.unflat.builder.internal.model.OperatorCatalog;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.builder.internal.model.Saturation;
import io.github.unflat.builder.internal.model.StepRefusal;
import io.github.unflat.builder.internal.sparql.DataProbe;
import io.github.unflat.builder.internal.sparql.TypeInference;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.NodeValue;

/** Applies a step to a draft: the paper's ten transformations, and the moves around them. */
public final class TableEdits {
  /** These bound the depth of every recursion over a question. */
  private static final int MOST_PARTS = 100;

  private final Draft draft;
  private final DataProbe survey;

  private TableEdits(Draft draft, DataProbe survey) {
    this.draft = draft;
    this.survey = survey;
  }

  /**
   * The draft after a step.
   *
   * @throws StepRefusal if it would not be well-formed and well-typed
   */
  public static Draft apply(Draft draft, Step step, DataProbe survey) {
    StepRefusal.unless(
        !draft.pattern().isEmpty() || step instanceof Step.Match,
        "a question starts with class, property, inverse or is.");
    Draft next = new TableEdits(draft, survey).edit(step);
    StepRefusal.unless(
        next.pattern().clauses().size() <= MOST_PARTS && next.operations().size() <= MOST_PARTS,
        "a question can have at most " + MOST_PARTS + " pattern steps, and as many computations.");
    Saturation.check(next);
    if (next.pattern().equals(draft.pattern()) && !next.operations().equals(draft.operations())) {
      List<String> faults = new TypeInference(next, survey).faults();
      // A pattern step may have changed the types under an older expression. That is not held
      // against this step.
      if (!faults.isEmpty()) {
        new TypeInference(draft, survey).faults().forEach(faults::remove);
      }
      StepRefusal.unless(faults.isEmpty(), faults.isEmpty() ? "" : faults.get(0));
    }
    return next;
  }

  /** The draft after a step, if it fits. */
  public static Optional<Draft> attempt(Draft draft, Step step, DataProbe survey) {
    try {
      return Optional.of(apply(draft, step, survey));
    } catch (StepRefusal doesNotFit) {
      return Optional.empty();
    }
  }

  private Draft edit(Step step) {
    if (step instanceof Step.Match match) {
      return PatternEdits.match(draft, match);
    } else if (step instanceof Step.FocusColumn move) {
      String column = draft.existing(move.column());
      return draft.with(
          move.tableOf().isEmpty()
              ? draft.focusOn(column)
              : new Focus.OnColumn(shown(column), draft.tableOf(draft.existing(move.tableOf()))));
    } else if (step instanceof Step.FocusExpression move) {
      computation(draft.existing(move.column())).expression().at(move.path());
      return draft.with(new Focus.OnExpression(move.column(), move.path()));
    } else if (step instanceof Step.Apply apply) {
      return apply(apply);
    } else if (step instanceof Step.FillValue fill) {
      return fill(constant(fill.term()));
    } else if (step instanceof Step.FillColumn fill) {
      return fill(new Expression.Reference(draft.existing(fill.column())));
    } else if (step instanceof Step.Name name) {
      return name(name.name());
    } else if (step instanceof Step.StartAggregate start) {
      return aggregate(start);
    } else if (step instanceof Step.GroupBy group) {
      return groupBy(draft.existing(group.column()));
    } else if (step instanceof Step.Also also) {
      return also(also);
    } else if (step instanceof Step.Share share) {
      return share(share.name());
    } else if (step instanceof Step.Sort sort) {
      return draft.sortedBy(columnOr(sort.column()), sort.descending());
    } else if (step instanceof Step.Unsort) {
      return draft.unsortedBy(column());
    } else if (step instanceof Step.Rank rank) {
      return RankingEdits.rank(draft, rank, columnOr(rank.column()));
    } else if (step instanceof Step.Unrank) {
      return RankingEdits.remove(draft, column());
    } else if (step instanceof Step.Bin bin) {
      return bin(bin);
    }
    return RemovalEdits.apply(draft, step, survey);
  }

  private Draft apply(Step.Apply step) {
    Operator operator = step.operator();
    if (draft.focus() instanceof Focus.OnExpression on) {
      Expression part = computation(on.name()).expression().at(on.path());
      StepRefusal.unless(
          operator.arity() > 0 || part.equals(Expression.HOLE),
          operator + " takes no argument, so it can only fill a hole.");
      return replace(draft, on, Expression.call(operator, step.position(), part), survey);
    }
    StepRefusal.unless(
        operator.arity() > 0, operator + " takes no argument, so it can only fill a hole.");
    Expression column =
        new Expression.Reference(
            draft.pattern().isHidden(focusColumn()) ? focusColumn() : column());
    String name = draft.newName("", operator.noun());
    return replace(
        draft.with(new Computation(draft.nextId(), draft.focusTable(), name, false, column, false)),
        new Focus.OnExpression(name, List.of()),
        Expression.call(operator, step.position(), column),
        survey);
  }

  private Draft fill(Expression value) {
    if (draft.focus() instanceof Focus.OnExpression on
        && computation(on.name()).expression().at(on.path()) instanceof Expression.Call list
        && list.isList()
        && !list.hasHole()) {
      // A list has no last hole: it takes values for as long as they come.
      List<Expression> longer = new ArrayList<>(list.arguments());
      longer.add(Expression.HOLE);
      return new TableEdits(replace(draft, on, Expression.list(longer), survey), survey)
          .fill(value);
    }
    if (!(draft.focus() instanceof Focus.OnExpression on)
        || !computation(on.name()).expression().at(on.path()).equals(Expression.HOLE)) {
      throw new StepRefusal("there is no hole at the focus to fill. Apply a function first.");
    }
    if (value instanceof Expression.Reference used) {
      Computation target = computation(on.name());
      if (draft.negatedColumn(target).isEmpty()) {
        shown(used.column());
      }
      if (draft.maker(used.column()).filter(maker -> maker.id() >= target.id()).isPresent()) {
        return fillWithLater(on, target, used);
      }
    }
    return replace(draft, on, value, survey);
  }

  /** An expression sees only earlier columns, so to use a later one it must move to the end. */
  private Draft fillWithLater(
      Focus.OnExpression on, Computation target, Expression.Reference used) {
    StepRefusal.unless(
        !used.column().equals(target.name()), "an expression cannot use its own column.");
    Draft moved =
        draft
            .without(target)
            .with(
                new Computation(
                    draft.nextId(),
                    target.table(),
                    target.name(),
                    target.named(),
                    target.expression().with(on.path(), used),
                    target.isFilter()));
    // Checked before any type is inferred, which a circle of columns would never let end.
    Saturation.check(moved);
    return replace(moved, on, used, survey);
  }

  private static Expression constant(Node term) {
    if (term.isLiteral() && !term.getLiteralDatatype().isValid(term.getLiteralLexicalForm())) {
      throw new StepRefusal(
          "%s is no valid %s."
              .formatted(
                  Wording.quote(term.getLiteralLexicalForm()),
                  Value.of(NodeFactory.createURI(term.getLiteralDatatypeURI())).text()));
    }
    return new Expression.Constant(term);
  }

  /** Changes a part of an expression, switches between binding and filter, and moves on. */
  static Draft replace(Draft draft, Focus.OnExpression at, Expression part, DataProbe survey) {
    Computation old = draft.computation(at.name()).orElseThrow();
    Expression whole = old.expression().with(at.path(), part);
    StepRefusal.unless(
        whole.parts().count() <= MOST_PARTS,
        "the expression is too long. Name it, and go on from its column.");
    boolean isFilter = new TypeInference(draft, survey).of(whole).isBoolean();
    Draft next =
        draft
            .with(new Computation(old.id(), old.table(), old.name(), old.named(), whole, isFilter))
            .with(Draft.nextHole(old.name(), whole, at.path()));
    if (!old.named()
        && whole instanceof Expression.Call call
        && !old.name().matches(call.operator().noun() + "\\d*")) {
      next = next.renamed(old.name(), next.newName("", call.operator().noun()));
    }
    return next;
  }

  private Draft name(String name) {
    String old = draft.focus() instanceof Focus.OnExpression on ? on.name() : focusColumn();
    Draft next = old.equals(name) ? draft : draft.renamed(old, draft.newName(name, ""));
    Computation was = next.computation(name).orElse(null);
    if (was == null) {
      return next;
    }
    next =
        next.with(
            new Computation(was.id(), was.table(), name, true, was.expression(), was.isFilter()));
    return draft.focus() instanceof Focus.OnExpression ? next.with(next.focusOn(name)) : next;
  }

  private Draft aggregate(Step.StartAggregate step) {
    String column = step.function() == Aggregate.ROWS ? "" : column();
    return measure(
        new Aggregation(draft.nextId(), draft.focusTable(), List.of(), List.of()),
        new Step.Also(step.function(), column, step.separator(), step.name()));
  }

  private Draft also(Step.Also step) {
    Aggregation aggregation = aggregationAtFocus();
    if (step.function() != Aggregate.ROWS) {
      StepRefusal.unless(
          !aggregation.groups().contains(draft.existing(step.column())),
          "the table is grouped by " + step.column() + ", so each group has just one.");
    }
    return measure(aggregation, step);
  }

  private Draft measure(Aggregation aggregation, Step.Also step) {
    String name = draft.newName(step.name(), step.function().stem + capitalised(step.column()));
    List<Measure> measures = new ArrayList<>(aggregation.measures());
    measures.add(new Measure(step.function(), step.column(), step.separator(), name));
    return draft
        .with(aggregation.with(aggregation.groups(), measures))
        .with(new Focus.OnColumn(name, aggregation.id()));
  }

  private Draft groupBy(String column) {
    Aggregation aggregation = aggregationAtFocus();
    StepRefusal.unless(
        !aggregation.inputs().contains(column),
        column + " is already grouped by, or is what is being aggregated.");
    List<String> groups = new ArrayList<>(aggregation.groups());
    groups.add(column);
    return draft
        .with(aggregation.with(groups, aggregation.measures()))
        .with(new Focus.OnColumn(column, aggregation.id()));
  }

  private Aggregation aggregationAtFocus() {
    return draft
        .aggregation(draft.focusTable())
        .orElseThrow(
            () -> new StepRefusal("the focus is not in an aggregated table. Use aggregate first."));
  }

  private Draft share(String asked) {
    String column = column();
    Draft summed = aggregate(new Step.StartAggregate(Aggregate.SUM, "", ""));
    String total = ((Focus.OnColumn) summed.focus()).column();
    String name = summed.newName(asked, "share");
    Expression ratio =
        new Expression.Call(
            OperatorCatalog.named("/"),
            List.of(new Expression.Reference(column), new Expression.Reference(total)));
    return summed
        .with(new Computation(summed.nextId(), draft.focusTable(), name, true, ratio, false))
        .with(new Focus.OnColumn(name, draft.focusTable()));
  }

  private Draft bin(Step.Bin step) {
    String column = column();
    BigDecimal width = step.width().stripTrailingZeros();
    String name =
        draft.newName(
            step.name(), rangeName(column, width, new TypeInference(draft, survey).of(column)));
    Node constant =
        (width.scale() > 0
                ? NodeValue.makeDecimal(width)
                : NodeValue.makeInteger(width.toBigInteger()))
            .asNode();
    Expression range =
        new Expression.Call(
            OperatorCatalog.BIN,
            List.of(new Expression.Reference(column), new Expression.Constant(constant)));
    return draft
        .with(new Computation(draft.nextId(), draft.focusTable(), name, true, range, false))
        .with(new Focus.OnColumn(name, draft.focusTable()));
  }

  private static String rangeName(String column, BigDecimal width, PossibleTypes types) {
    String span = Map.of("10", "decade", "100", "century").get(width.toPlainString());
    return span != null && types.countsYears(column) ? span : column + "Range";
  }

  /** A column of the table at the focus, or else the one at the focus. */
  private String columnOr(String name) {
    if (name.isEmpty()) {
      return column();
    }
    StepRefusal.unless(
        Saturation.atFocus(draft).orElseThrow().columns().contains(draft.existing(name))
            && !draft.isList(name),
        name + " is no column of values in the table at the focus.");
    return name;
  }

  /**
   * The column at the focus, to compute with. A whole, finished expression counts as its column.
   */
  private String column() {
    String column = shown(focusColumn());
    StepRefusal.unless(!draft.isList(column), column + " is a list, which can only be shown.");
    return column;
  }

  private String shown(String column) {
    StepRefusal.unless(
        !draft.pattern().isHidden(column),
        column + " was made under not, so no row has a value for it.");
    return column;
  }

  private String focusColumn() {
    if (draft.focus() instanceof Focus.OnExpression on) {
      StepRefusal.unless(
          on.path().isEmpty() && draft.focusOn(on.name()) instanceof Focus.OnColumn,
          "the focus is on a condition or on part of an expression, and this step needs a column.");
      return on.name();
    }
    return ((Focus.OnColumn) draft.focus()).column();
  }

  private Computation computation(String name) {
    return draft
        .computation(name)
        .orElseThrow(() -> new StepRefusal(name + " is not computed, so it has no expression."));
  }

  static String capitalised(String word) {
    return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
