package io.github.unflat.builder.internal.sparql;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import io.github.unflat.builder.internal.model.Aggregate;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.GraphPattern;
import io.github.unflat.builder.internal.model.Operation.Aggregation;
import io.github.unflat.builder.internal.model.Operation.Computation;
import io.github.unflat.builder.internal.model.Operation.Measure;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.builder.internal.model.TableQuery;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_IsNumeric;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/** Translates the table queries of a draft to Jena's syntax. */
public final class TableSparql {
  /** Stands for "no value" in a join, where an unbound variable would match every value. */
  private static final Expr NO_VALUE = NodeValue.makeNode(NodeFactory.createURI("urn:unflat:none"));

  private final Draft draft;
  private final DataProbe survey;
  private final TypeInference types;
  private final Set<String> withGaps = new LinkedHashSet<>();
  private final List<ElementGroup> whereClauses = new ArrayList<>();
  private final JoinGuard guard;

  /** A translator for queries that nobody reads. They hold no lists. */
  public TableSparql(Draft draft, DataProbe survey) {
    this(draft, survey, JoinGuard.on());
  }

  private TableSparql(Draft draft, DataProbe survey, JoinGuard guard) {
    this.draft = draft;
    this.survey = survey;
    this.guard = guard;
    types = new TypeInference(draft, survey);
  }

  /**
   * The query of a table.
   *
   * @param withGaps the measures that leave out rows in which their column has no usable value
   */
  public record Shown(Query query, Set<String> withGaps) {}

  /** All columns of the table, in the draft's order of rows. */
  public static Shown select(TableQuery table, Draft draft, DataProbe survey) {
    TableSparql trial = new TableSparql(draft, survey);
    trial.whereClauses.add(trial.group(table));
    boolean needsGuard =
        trial.guard.wasUsed() && !trial.whereClauses.stream().allMatch(survey::exists);
    TableSparql shown =
        new TableSparql(draft, survey, needsGuard ? JoinGuard.on() : JoinGuard.off());
    return new Shown(shown.ordered(table), shown.withGaps);
  }

  private Query ordered(TableQuery table) {
    Query query =
        table instanceof TableQuery.Aggreg aggregated
            ? aggregate(aggregated, true)
            : Patterns.subquery(Var.varList(table.columns()), group(table, true));
    if (table instanceof TableQuery.Matches
        && ((ElementGroup) query.getQueryPattern()).get(0) instanceof ElementSubQuery distinct) {
      query = distinct.getQuery();
    }
    for (Draft.Order order : draft.orders()) {
      if (table.columns().contains(order.column())) {
        query.addOrderBy(
            types.of(order.column()).asOrdered(new ExprVar(order.column())),
            order.descending() ? Query.ORDER_DESCENDING : Query.ORDER_DEFAULT);
      }
    }
    if (query.hasOrderBy()
        && (table.columns().stream().anyMatch(draft::isList)
            || table.lineage().anyMatch(TableQuery.Top.class::isInstance))) {
      // Lists have no order, so they must never be what breaks a tie. A ranking promises its ties.
      for (String dimension : table.dimensions()) {
        query.addOrderBy(dimension, Query.ORDER_DEFAULT);
      }
    }
    return query;
  }

  /** The rows of a table, without its lists. */
  public ElementGroup group(TableQuery table) {
    return group(table, false);
  }

  private ElementGroup group(TableQuery table, boolean withLists) {
    if (table instanceof TableQuery.Matches matches) {
      return PatternSparql.of(
          matches.pattern(),
          draft.names(),
          matches.conditions().stream().map(this::placed).toList());
    } else if (table instanceof TableQuery.Aggreg aggregated) {
      return Patterns.group(List.of(new ElementSubQuery(aggregate(aggregated, withLists))));
    }
    if (table instanceof TableQuery.Top top) {
      return top(top, withLists);
    }
    ElementGroup group = group(((TableQuery.Extension) table).base(), withLists);
    if (table instanceof TableQuery.Bind bind) {
      group.addElement(
          new ElementBind(
              Var.alloc(bind.name()),
              types.syntax(bind.expression(), divisor -> hasZero(bind.base(), divisor))));
    } else if (table instanceof TableQuery.Filter filter) {
      group.addElement(
          new ElementFilter(
              types.syntax(filter.condition(), divisor -> hasZero(filter.base(), divisor))));
    } else if (table instanceof TableQuery.Join join) {
      List<String> groups = join.aggregated().dimensions();
      Parts parts = parts(join.aggregated(), false);
      if (parts.whole.getProjectVars().size() > groups.size()) {
        join(group, parts.whole, groups, join.mayMiss());
      }
      parts.gapped.forEach(part -> join(group, part, groups, !groups.isEmpty()));
    }
    return group;
  }

  private ElementGroup top(TableQuery.Top table, boolean withLists) {
    List<String> things = TableQuery.Top.things(table.ranked(), table.ranking());
    boolean ranksItsOwnRows =
        table.base().equals(table.ranked())
            && things.equals(table.dimensions())
            && table.columns().stream().noneMatch(draft::isList);
    List<String> columns =
        ranksItsOwnRows
            ? table.columns()
            : Stream.concat(things.stream(), table.ranking().inputs().stream()).distinct().toList();
    Supplier<ElementGroup> rows =
        () -> {
          ElementGroup ranked = group(table.ranked().keeping(columns));
          whereClauses.add(ranked);
          return ranked;
        };
    Query kept =
        new RankingSparql(table.ranking(), things, draft, types, rows)
            .kept(columns, (left, right, keys) -> join(left, right, keys, false));
    ElementGroup group = Patterns.group(List.of(new ElementSubQuery(kept)));
    if (ranksItsOwnRows) {
      return group;
    }
    Query first = Patterns.subquery(Var.varList(things), group);
    first.setDistinct(true);
    ElementGroup base = group(table.base(), withLists);
    join(base, first, things, false);
    return base;
  }

  private PatternSparql.Condition placed(Computation condition) {
    GraphPattern pattern = draft.pattern();
    return new PatternSparql.Condition(
        types.syntax(condition.expression(), divisor -> false),
        pattern.scopeOf(draft.negatedColumn(condition).orElseThrow()),
        condition.expression().columns().stream()
            .mapToInt(column -> pattern.scopeOf(column).size())
            .min()
            .orElseThrow());
  }

  private void join(ElementGroup left, Query right, List<String> keys, boolean mayMiss) {
    Query keyed = right;
    List<String> uncertain = keys.stream().filter(key -> !isAlwaysBound(key)).toList();
    if (!uncertain.isEmpty()) {
      keyed = Patterns.subquery(List.of(), Patterns.group(List.of(new ElementSubQuery(right))));
      for (Var column : right.getProjectVars()) {
        if (uncertain.contains(column.getVarName())) {
          Var key = Var.alloc(draft.newName("", column.getVarName() + "_key"));
          Expr value = new E_Coalesce(new ExprList(List.of(new ExprVar(column), NO_VALUE)));
          keyed.addResultVar(key, value);
          if (left.getElements().stream()
              .noneMatch(one -> one instanceof ElementBind bind && bind.getVar().equals(key))) {
            left.addElement(new ElementBind(key, value));
          }
        } else {
          keyed.addResultVar(column);
        }
      }
    }
    Element subquery = new ElementSubQuery(guard.around(keyed));
    left.addElement(mayMiss ? new ElementOptional(Patterns.group(List.of(subquery))) : subquery);
  }

  private boolean isAlwaysBound(String column) {
    return draft.maker(column).isEmpty() && draft.pattern().scopeOf(column).isEmpty();
  }

  private Query aggregate(TableQuery.Aggreg table, boolean withLists) {
    Parts parts = parts(table, withLists);
    List<Query> all = new ArrayList<>(parts.gapped);
    if (!parts.whole.getProjectVars().isEmpty()) {
      all.add(0, parts.whole);
    }
    if (all.size() == 1) {
      return all.get(0);
    }
    List<String> groups = table.dimensions();
    ElementGroup joined = Patterns.group(List.of(new ElementSubQuery(all.get(0))));
    all.stream().skip(1).forEach(part -> join(joined, part, groups, !groups.isEmpty()));
    List<Var> columns = new ArrayList<>(Var.varList(table.columns()));
    columns.retainAll(Patterns.inScope(joined));
    return Patterns.subquery(columns, joined);
  }

  /**
   * In SPARQL one row without a value spoils a whole sum. So a measure whose column has gaps gets a
   * subquery of its own, over the rows that have a value.
   *
   * @param whole every group, with the other measures
   */
  private record Parts(Query whole, List<Query> gapped) {}

  private Parts parts(TableQuery.Aggreg table, boolean withLists) {
    Aggregation aggregation = table.aggregation();
    List<String> groups = aggregation.groups();
    List<Measure> measures = withLists ? aggregation.measures() : withoutLists(aggregation);
    List<Measure> whole = new ArrayList<>();
    ListMultimap<Expr, Measure> gapped = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (Measure measure : measures) {
      Optional<Expr> usable = usable(measure).filter(test -> hasGaps(table.base(), test));
      if (usable.isPresent()) {
        gapped.put(usable.get(), measure);
        withGaps.add(measure.name());
      } else {
        whole.add(measure);
      }
    }
    return new Parts(
        grouped(group(table.base()), groups, whole),
        Multimaps.asMap(gapped).entrySet().stream()
            .map(some -> grouped(where(table.base(), some.getKey()), groups, some.getValue()))
            .toList());
  }

  /** Where nothing else is selected, a count keeps the one row that the list was in. */
  private static List<Measure> withoutLists(Aggregation aggregation) {
    List<Measure> others =
        aggregation.measures().stream().filter(one -> one.function() != Aggregate.LIST).toList();
    return others.isEmpty() && aggregation.groups().isEmpty()
        ? List.of(new Measure(Aggregate.ROWS, "", "", aggregation.names().get(0)))
        : others;
  }

  private boolean hasGaps(TableQuery table, Expr usable) {
    return survey.exists(
        List.of(table, usable, draft.names()),
        () -> new TableSparql(draft, survey).where(table, fails(usable)));
  }

  /** True also where the test is an error. Virtuoso cannot compile COALESCE over an aggregate. */
  private static Expr fails(Expr test) {
    Expr tested = (test instanceof E_LogicalNot not ? not.getArg() : test).getFunction().getArg(1);
    return tested.isVariable()
        ? new E_LogicalNot(new E_LogicalAnd(new E_Bound(tested), test))
        : new E_LogicalNot(new E_Coalesce(new ExprList(List.of(test, NodeValue.FALSE))));
  }

  /** An expression may be worked out before the filters beside it, so those are left out here. */
  private boolean hasZero(TableQuery table, Expr divisor) {
    if (divisor instanceof NodeValue constant) {
      return constant.isNumber() && constant.getDouble() == 0;
    }
    return survey.exists(
        List.of(table, divisor),
        () -> {
          ElementGroup rows = new TableSparql(draft, survey).group(table);
          rows.getElements().removeIf(ElementFilter.class::isInstance);
          rows.addElement(new ElementFilter(new E_Equals(divisor, NodeValue.nvZERO)));
          return rows;
        });
  }

  private ElementGroup where(TableQuery table, Expr condition) {
    ElementGroup group = group(table);
    group.addElement(new ElementFilter(condition));
    return group;
  }

  /** A test of whether a row has a value that the measure can use. */
  private Optional<Expr> usable(Measure measure) {
    Aggregate function = measure.function();
    if (function == Aggregate.COUNT || function == Aggregate.ROWS || function == Aggregate.LIST) {
      return Optional.empty();
    }
    PossibleTypes typing = types.of(measure.column());
    Expr column = new ExprVar(measure.column());
    if (isAlwaysBound(measure.column())
        && typing.types().size() == 1
        && survey.profile(draft.pattern(), measure.column()).complete()) {
      return Optional.empty();
    }
    if (function.isNumericOver(typing)) {
      return Optional.of(new E_IsNumeric(typing.asNumber(column)));
    }
    return Optional.of(
        switch (function) {
          case SAMPLE -> new E_Bound(column);
          case GROUP_CONCAT -> new E_LogicalNot(new E_IsBlank(column));
          default -> new E_IsLiteral(typing.hasUnlikeDates() ? typing.asOrdered(column) : column);
        });
  }

  private Query grouped(ElementGroup rows, List<String> groups, List<Measure> measures) {
    whereClauses.add(rows);
    Query query = Patterns.subquery(Var.varList(groups), rows);
    groups.forEach(query::addGroupBy);
    for (Measure measure : measures) {
      query.addResultVar(Var.alloc(measure.name()), query.allocAggregate(aggregator(measure)));
    }
    return query;
  }

  private Aggregator aggregator(Measure measure) {
    if (measure.function() == Aggregate.ROWS) {
      return AggregatorFactory.createCount(false);
    }
    Expr column = new ExprVar(measure.column());
    Supplier<Expr> value = () -> types.of(measure.column()).asNumber(column);
    return switch (measure.function()) {
      case SUM -> AggregatorFactory.createSum(false, value.get());
      case AVG -> AggregatorFactory.createAvg(false, value.get());
      case MIN -> AggregatorFactory.createMin(false, types.of(measure.column()).asOrdered(column));
      case MAX -> AggregatorFactory.createMax(false, types.of(measure.column()).asOrdered(column));
      case SAMPLE -> AggregatorFactory.createSample(false, column);
      case GROUP_CONCAT ->
          AggregatorFactory.createGroupConcat(true, new E_Str(column), measure.separator(), null);
      case LIST -> new ListSyntax(column);
      default -> AggregatorFactory.createCountExpr(true, column);
    };
  }
}
