package io.github.unflat.workbench.internal.limits;

import io.github.unflat.source.internal.LocalExecutor;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Lets an interrupt stop REGEX and REPLACE. Java's matcher heeds none while it backtracks, so each
 * match that might is first tried on text that does. Jena still computes every result.
 */
public final class StoppableRegex {
  private static final Pattern MAY_BACKTRACK = Pattern.compile("[*+?{|]");

  private StoppableRegex() {}

  /** Puts it into the context of a dataset, unless someone has chosen an optimizer there. */
  public static void install(Context context) {
    RewriteFactory factory =
        given ->
            op ->
                LocalExecutor.OPTIMISER
                    .create(given)
                    .rewrite(Transformer.transform(new TransformCopy(), new Substitution(), op));
    context.setIfUndef(ARQConstants.sysOptimizerFactory, factory);
  }

  private static final class Substitution extends ExprTransformCopy {
    @Override
    public Expr transform(ExprFunctionN function, ExprList arguments) {
      if (function instanceof E_Regex) {
        return new Matches(arguments);
      }
      return function instanceof E_StrReplace
          ? new Replaces(arguments)
          : super.transform(function, arguments);
    }
  }

  private static final class Matches extends E_Regex {
    private final Trial trial = new Trial();

    Matches(ExprList arguments) {
      super(arguments.get(0), arguments.get(1), arguments.size() > 2 ? arguments.get(2) : null);
    }

    @Override
    public NodeValue eval(List<NodeValue> arguments) {
      trial.run(arguments, 2, 1);
      return super.eval(arguments);
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new Matches(arguments);
    }
  }

  private static final class Replaces extends E_StrReplace {
    private final Trial trial = new Trial();

    Replaces(ExprList arguments) {
      super(
          arguments.get(0),
          arguments.get(1),
          arguments.get(2),
          arguments.size() > 3 ? arguments.get(3) : null);
    }

    @Override
    public NodeValue eval(List<NodeValue> arguments) {
      trial.run(arguments, 3, Integer.MAX_VALUE);
      return super.eval(arguments);
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new Replaces(arguments);
    }
  }

  /** Remembers its last pattern, which is nearly always the next one too. */
  private static final class Trial {
    private List<String> source = List.of();
    private @Nullable Pattern pattern;

    void run(List<NodeValue> arguments, int flagsAt, int matches) {
      if (!arguments.stream().allMatch(NodeValue::isLiteral)) {
        return;
      }
      List<String> wanted =
          List.of(
              text(arguments.get(1)),
              arguments.size() > flagsAt ? text(arguments.get(flagsAt)) : "");
      if (!wanted.equals(source)) {
        pattern =
            MAY_BACKTRACK.matcher(wanted.get(0)).find()
                ? RegexEngine.makePattern("Regex", wanted.get(0), wanted.get(1))
                : null;
        source = wanted;
      }
      if (pattern != null) {
        Matcher matcher = pattern.matcher(new Watched(text(arguments.get(0))));
        int found = 0;
        while (found < matches && matcher.find()) {
          found++;
        }
      }
    }

    private static String text(NodeValue value) {
      return value.asNode().getLiteralLexicalForm();
    }
  }

  private record Watched(String text) implements CharSequence {
    @Override
    public char charAt(int index) {
      if (Thread.currentThread().isInterrupted()) {
        throw new QueryCancelledException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new Watched(text.substring(start, end));
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
