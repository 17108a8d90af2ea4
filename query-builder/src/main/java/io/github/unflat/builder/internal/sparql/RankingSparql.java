package io.github.unflat.builder.internal.sparql;

import io.github.unflat.builder.ValueType;
import io.github.unflat.builder.internal.model.Draft;
import io.github.unflat.builder.internal.model.Operation.Ranking;
import io.github.unflat.builder.internal.model.PossibleTypes;
import io.github.unflat.query.internal.Patterns;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_DateTimeYear;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_IsNumeric;
import org.apache.jena.sparql.expr.E_LessThan;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggregatorFactory;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementSubQuery;

/** Writes a ranking in standard SPARQL, which has a LIMIT but none for each group. */
final class RankingSparql {
  /** Joins a subquery to a group on some columns, of which a row may lack any. */
  @FunctionalInterface
  interface Joining {
    void join(ElementGroup left, Query right, List<String> keys);
  }

  private static final Expr BELOW_ALL_NUMBERS = NodeValue.makeDouble(-1e300);

  private final Ranking ranking;
  private final Draft draft;
  private final TypeInference types;
  private final Supplier<ElementGroup> rows;

  /** What decides a row's place: the ranked value, and then what breaks its ties. */
  private final List<Expr> keys = new ArrayList<>();

  /**
   * A ranking of some rows.
   *
   * @param things the columns that tell the ranked things apart
   * @param rows writes the pattern of the ranked table anew
   */
  RankingSparql(
      Ranking ranking,
      List<String> things,
      Draft draft,
      TypeInference types,
      Supplier<ElementGroup> rows) {
    this.ranking = ranking;
    this.draft = draft;
    this.types = types;
    this.rows = rows;
    PossibleTypes typing = types.of(ranking.column());
    Expr value = new ExprVar(ranking.column());
    keys.add(
        typing.has(ValueType.NUMBER) || typing.isDated()
            ? typing.asOrdered(value)
            : new E_Str(value));
    things.stream()
        .filter(column -> !ranking.inputs().contains(column))
        .map(this::tieBreak)
        .forEach(keys::add);
  }

  /** Some columns of the rows that are kept. */
  Query kept(List<String> columns, Joining joining) {
    Query candidates = candidates(columns);
    if (ranking.each().isEmpty()) {
      for (Expr key : keys) {
        candidates.addOrderBy(
            key,
            key == keys.get(0) && ranking.highest() ? Query.ORDER_DESCENDING : Query.ORDER_DEFAULT);
      }
      candidates.setLimit(ranking.count());
      return candidates;
    }
    // A row is kept if few enough rows of its group come before it.
    Query rivals =
        Patterns.subquery(List.of(Var.alloc(ranking.each())), within(candidates(columns)));
    List<Expr> theirs = new ArrayList<>();
    for (Expr key : keys) {
      Var rival = Var.alloc(draft.newName("", "rival" + (theirs.size() + 1) + "_"));
      rivals.addResultVar(rival, key);
      theirs.add(new ExprVar(rival));
    }
    ElementGroup pairs = within(candidates);
    joining.join(pairs, rivals, List.of(ranking.each()));
    Query kept = Patterns.subquery(Var.varList(columns), pairs);
    columns.forEach(kept::addGroupBy);
    Expr ahead = new E_If(comesBefore(theirs, 0), NodeValue.nvONE, NodeValue.nvZERO);
    kept.addHavingCondition(
        new E_LessThan(
            kept.allocAggregate(AggregatorFactory.createSum(false, ahead)),
            NodeValue.makeInteger(ranking.count())));
    return kept;
  }

  private Query candidates(List<String> columns) {
    PossibleTypes typing = types.of(ranking.column());
    Expr value = keys.get(0);
    ElementGroup usable = rows.get();
    usable.addElement(
        new ElementFilter(
            typing.has(ValueType.NUMBER)
                ? new E_IsNumeric(value)
                : typing.isDated()
                    ? new E_IsNumeric(new E_DateTimeYear(value))
                    : new E_IsLiteral(new ExprVar(ranking.column()))));
    Query query = Patterns.subquery(Var.varList(columns), usable);
    query.setDistinct(true);
    return query;
  }

  private Expr comesBefore(List<Expr> theirs, int key) {
    Expr before =
        key == 0 && ranking.highest()
            ? new E_GreaterThan(theirs.get(key), keys.get(key))
            : new E_LessThan(theirs.get(key), keys.get(key));
    return key == keys.size() - 1
        ? before
        : new E_LogicalOr(
            before,
            new E_LogicalAnd(
                new E_Equals(theirs.get(key), keys.get(key)), comesBefore(theirs, key + 1)));
  }

  /** A value of every row that can be compared, as IRIs, blank nodes and gaps cannot. */
  private Expr tieBreak(String column) {
    PossibleTypes typing = types.of(column);
    Expr value = new ExprVar(column);
    Expr none = NodeValue.makeString("");
    if (typing.types().equals(Set.of(ValueType.NUMBER))) {
      return new E_Coalesce(
          new ExprList(List.of(new E_Add(value, NodeValue.nvZERO), BELOW_ALL_NUMBERS)));
    }
    return new E_Coalesce(
        new ExprList(List.of(new E_If(new E_IsBlank(value), none, new E_Str(value)), none)));
  }

  private static ElementGroup within(Query query) {
    return Patterns.group(List.of(new ElementSubQuery(query)));
  }
}
