package io.github.unflat.nest.internal.factor;

import java.math.BigInteger;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggAvg;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorBase;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * COUNT, SUM or AVG over solutions that each stand for several. Those without a weight are there
 * for other aggregates, and are passed over.
 */
final class WeightedAggregate extends AggregatorBase {
  /** Adding a number many times and multiplying it would round differently. */
  static final class Inexact extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Aggregator plain;
  private final Var weight;

  WeightedAggregate(Aggregator plain, Var weight) {
    super(plain.getName(), false, plain.getExprList());
    this.plain = plain;
    this.weight = weight;
  }

  static boolean supports(Aggregator aggregate) {
    return counts(aggregate) || aggregate instanceof AggSum || aggregate instanceof AggAvg;
  }

  private static boolean counts(Aggregator aggregate) {
    return aggregate instanceof AggCount || aggregate instanceof AggCountVar;
  }

  @Override
  public Accumulator createAccumulator() {
    return new Totals();
  }

  @Override
  public Node getValueEmpty() {
    return plain.getValueEmpty();
  }

  @Override
  public Aggregator copy(ExprList arguments) {
    return new WeightedAggregate(plain.copy(arguments), weight);
  }

  @Override
  @SuppressWarnings("checkstyle:EqualsHashCode") // The base class has equals(Object).
  public int hashCode() {
    return weight.hashCode();
  }

  @Override
  public boolean equals(Aggregator other, boolean bySyntax) {
    return other instanceof WeightedAggregate weighted && weighted.weight.equals(weight);
  }

  private final class Totals implements Accumulator {
    private BigInteger count = BigInteger.ZERO;
    private @Nullable NodeValue sum;
    private boolean failed;

    @Override
    public void accumulate(Binding solution, FunctionEnv environment) {
      if (!solution.contains(weight)) {
        return;
      }
      NodeValue times = NodeValue.makeNode(solution.get(weight));
      NodeValue value =
          plain instanceof AggCount
              ? times
              : ExprLib.evalOrNull(getExprList().get(0), solution, environment);
      if (value == null || (!counts(plain) && !value.isNumber())) {
        failed = true;
        return;
      }
      count = count.add(times.getInteger());
      if (!counts(plain)) {
        add(value, times);
      }
    }

    private void add(NodeValue value, NodeValue times) {
      if (!value.isDecimal()) {
        throw new Inexact();
      }
      // Jena's sum of one number is that number as it was written.
      NodeValue all =
          times.getInteger().equals(BigInteger.ONE) ? value : XSDFuncOp.numMultiply(value, times);
      sum = sum == null ? all : XSDFuncOp.numAdd(all, sum);
    }

    @Override
    public @Nullable NodeValue getValue() {
      if (counts(plain)) {
        return NodeValue.makeInteger(count);
      } else if (failed || sum == null) {
        return null;
      }
      return plain instanceof AggSum ? sum : XSDFuncOp.numDivide(sum, NodeValue.makeInteger(count));
    }
  }
}
