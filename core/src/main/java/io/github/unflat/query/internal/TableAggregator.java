package io.github.unflat.query.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.AlgebraGenerator;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorBase;
import org.apache.jena.sparql.expr.nodevalue.NodeValueNode;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.jspecify.annotations.Nullable;

/** {@code {SELECT …}} as an aggregate: a query whose WHERE is the solutions of the group. */
public final class TableAggregator extends AggregatorBase {
  private final Query query;
  private final List<Var> inputs;

  TableAggregator(Query query, Collection<Var> scope) {
    this(query, inputs(query, scope), null);
  }

  /** Jena renames variables inside subqueries, so the arguments may differ from the inputs. */
  private TableAggregator(Query query, List<Var> inputs, @Nullable ExprList arguments) {
    super(
        "TABLE",
        false,
        arguments != null
            ? arguments
            : new ExprList(inputs.stream().<Expr>map(ExprVar::new).toList()));
    this.query = query;
    this.inputs = inputs;
  }

  /** The inner query, if the expression is a table aggregate. */
  public static Optional<Query> of(@Nullable Expr expression) {
    return expression instanceof ExprAggregator aggregate
            && aggregate.getAggregator() instanceof TableAggregator table
        ? Optional.of(table.query)
        : Optional.empty();
  }

  /** The variables in scope that the clauses of a query read. */
  public static List<Var> inputs(Query query, Collection<Var> scope) {
    Set<Var> read = new LinkedHashSet<>(query.getProjectVars());
    read.addAll(query.getGroupBy().getVars());
    Patterns.expressions(query).forEach(expression -> read.addAll(Patterns.mentioned(expression)));
    if (query.hasValues()) {
      read.addAll(query.getValuesVariables());
    }
    if (comparesWholeSolutions(query)) {
      read.addAll(scope);
    }
    read.removeIf(variable -> !scope.contains(variable) || !Var.isNamedVar(variable));
    return List.copyOf(read);
  }

  /** Whether the query has {@code COUNT(DISTINCT *)}. */
  public static boolean comparesWholeSolutions(Query query) {
    return query.getAggregators().stream()
        .anyMatch(aggregate -> aggregate.getAggregator() instanceof AggCountDistinct);
  }

  /** The algebra of a query's clauses, with other solutions in place of its WHERE. */
  public static Op clauses(Query query, Op solutions) {
    return new AlgebraGenerator() {
      Op over() {
        return compileModifiers(query, solutions);
      }
    }.over();
  }

  @Override
  public Accumulator createAccumulator() {
    return new Group();
  }

  @Override
  public Node getValueEmpty() {
    return new Group().getValue().asNode();
  }

  @Override
  public Aggregator copy(ExprList arguments) {
    return new TableAggregator(query, inputs, arguments);
  }

  @Override
  public String key() {
    return "table " + System.identityHashCode(query) + " " + query.getProject();
  }

  @Override
  public String asSparqlExpr(SerializationContext context) {
    return "TABLE("
        + query.getProjectVars().stream().map(Var::toString).collect(joining(", "))
        + ")";
  }

  @Override
  @SuppressWarnings("checkstyle:EqualsHashCode") // The base class has equals(Object).
  public int hashCode() {
    return inputs.hashCode();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each aggregate in the text is parsed to one object.
  public boolean equals(Aggregator other, boolean bySyntax) {
    return other instanceof TableAggregator table
        && table.query == query
        && table.getExprList().equals(getExprList());
  }

  private final class Group implements Accumulator {
    private final Table solutions = TableFactory.create(new ArrayList<>(inputs));
    private @Nullable ExecutionContext context;

    @Override
    public void accumulate(Binding solution, FunctionEnv environment) {
      BindingBuilder row = Binding.builder();
      for (int i = 0; i < inputs.size(); i++) {
        Expr argument = getExprList().get(i);
        Node term =
            argument.isVariable()
                ? solution.get(argument.asVar())
                : argument.getConstant().asNode();
        if (term != null) {
          row.add(inputs.get(i), term);
        }
      }
      solutions.addBinding(row.build());
      if (environment instanceof ExecutionContext running) {
        context = running;
      }
    }

    @Override
    public NodeValue getValue() {
      ExecutionContext running =
          context != null ? context : ExecutionContext.create(DatasetGraphFactory.empty());
      Op op = clauses(query, OpTable.create(solutions));
      // Rows with nothing bound are dropped before OFFSET and LIMIT, so the slice is taken here.
      QueryIterator answers =
          QC.execute(
              op instanceof OpSlice slice ? slice.getSubOp() : op,
              QueryIterRoot.create(running),
              running);
      List<Binding> rows = new ArrayList<>();
      try {
        answers.forEachRemaining(answer -> rows.add(BindingFactory.copy(answer)));
      } finally {
        answers.close();
      }
      rows.removeIf(row -> query.getProjectVars().stream().noneMatch(row::contains));
      List<Binding> kept =
          rows.stream()
              .skip(query.hasOffset() ? query.getOffset() : 0)
              .limit(query.hasLimit() ? query.getLimit() : Long.MAX_VALUE)
              .toList();
      return new NodeValueNode(new TableNode(kept, (long) rows.size() - kept.size()));
    }
  }
}
