package io.github.unflat.tabulator;

import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.table.Rows;
import io.github.unflat.tabulator.internal.tree.Kinship;
import io.github.unflat.tabulator.internal.tree.TreePresentation;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sparql.core.Var;

/**
 * The {@code tree} view: rows of children and parents as one hierarchy. Other columns describe the
 * child. A node with several parents is opened once, and a cycle is shown and named.
 *
 * <pre>{@code
 * Document tree = new TreeView().present(Input.of(rows), Options.none().with(TreeView.DEPTH, 2)).document();
 * }</pre>
 */
public final class TreeView implements View {
  /** {@code child}: the column of children. By default it is inferred. */
  public static final Option CHILD =
      Option.variable("child", "The column of children. By default it is inferred.");

  /** {@code parent}: the column of their parents. By default it is inferred. */
  public static final Option PARENT =
      Option.variable("parent", "The column of their parents. By default it is inferred.");

  /** {@code root}: a node to start from, by IRI or name. Default: all that have no parent. */
  public static final Option ROOT =
      Option.text(
              "root",
              "IRI",
              "A node to start from, by IRI or name. Default: all that have no parent.")
          .repeated();

  /** {@code depth}: opens N levels below each root. */
  public static final Option DEPTH = OutlineView.DEPTH;

  @Override
  public String name() {
    return "tree";
  }

  @Override
  public String description() {
    return "Shows rows of children and parents as a hierarchy.";
  }

  @Override
  public List<Option> options() {
    return List.of(CHILD, PARENT, ROOT, DEPTH);
  }

  @Override
  public Optional<String> unsuitedTo(Input input) {
    return input.hasRows() && Kinship.isEvident(input)
        ? Optional.empty()
        : Optional.of("No two columns hold children and their parents.");
  }

  @Override
  public Presentation present(Input input, Options options) {
    Optional<Var> child = options.text(CHILD).map(input::variable);
    Optional<Var> parent = options.text(PARENT).map(input::variable);
    Rows rows = input.rows();
    return Views.warnOfUnknownOptions(
        this,
        options,
        new TreePresentation(
            rows,
            Kinship.infer(rows, child, parent),
            options.all(ROOT),
            options.count(DEPTH).orElse(Integer.MAX_VALUE)));
  }
}
