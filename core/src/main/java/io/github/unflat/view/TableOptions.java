package io.github.unflat.view;

import io.github.unflat.option.Option;
import java.util.List;

/**
 * The options of the views {@code nested} and {@code flat}. Those about CSV belong to {@code flat},
 * and those about keys and lists to {@code nested}. Any view may offer {@link #FACTORISE} and
 * {@link #NO_FACTORISE}, and obey them with {@link Input#routed}.
 *
 * <pre>{@code
 * Views.named("nested").present(input, Options.none().with(TableOptions.LIMIT, 10));
 * }</pre>
 */
public final class TableOptions {

  /**
   * {@code order}: variables to take as keys first, with commas between; auto searches for the
   * fewest cells.
   */
  public static final Option ORDER =
      Option.text(
          "order",
          "VARS|auto",
          "Variables to take as keys first, with commas between; auto searches for the fewest cells.");

  /**
   * {@code schema}: forces a schema, such as "f [mc] [a y]". Fails if that would invent or lose a
   * row.
   */
  public static final Option SCHEMA =
      Option.text(
          "schema",
          "SCHEMA",
          "Forces a schema, such as \"f [mc] [a y]\". Fails if that would invent or lose a row.");

  /** {@code strategy}: published runs the paper's algorithms unchecked, for research. */
  public static final Option STRATEGY =
      Option.choice(
          "strategy",
          List.of("verified", "published"),
          "published runs the paper's algorithms unchecked, for research.");

  /** {@code limit}: shows only the first N outer rows, each complete. */
  public static final Option LIMIT =
      Option.count("limit", "Shows only the first N outer rows, each complete.");

  /**
   * {@code limit-each}: shows only the first N rows of each inner table, and how many are left out.
   */
  public static final Option LIMIT_EACH =
      Option.count(
          "limit-each",
          "Shows only the first N rows of each inner table, and how many are left out.");

  /**
   * {@code limit-things}: makes the query's own LIMIT and OFFSET count outer rows, each complete.
   */
  public static final Option LIMIT_THINGS =
      Option.flag(
          "limit-things",
          "Makes the query's own LIMIT and OFFSET count outer rows, each complete.");

  /** {@code sort}: sorts the table that holds this column. A list's name sorts by its length. */
  public static final Option SORT =
      Option.text(
              "sort",
              "VAR[:desc]",
              "Sorts the table that holds this column. A list's name sorts by its length.")
          .repeated();

  /**
   * {@code filter}: keeps the rows in which some value meets a word, VAR=TEXT, VAR&lt;N or
   * VAR&gt;N.
   */
  public static final Option FILTER =
      Option.text(
              "filter",
              "TERM",
              "Keeps the rows in which some value meets a word, VAR=TEXT, VAR<N or VAR>N.")
          .repeated();

  /** {@code hide}: leaves a column out of the formats for people. */
  public static final Option HIDE =
      Option.text("hide", "VAR", "Leaves a column out of the formats for people.").repeated();

  /** {@code heading}: renames a column in the formats for people. */
  public static final Option HEADING =
      Option.text("heading", "VAR=TEXT", "Renames a column in the formats for people.").repeated();

  /** {@code names}: what a resource shows: its label, its prefixed name or IRI, or both. */
  public static final Option NAMES =
      Option.choice(
          "names",
          List.of("label", "id", "both"),
          "What a resource shows: its label, its prefixed name or IRI, or both.");

  /** {@code explain}: says how the query ran, and why each column sits where it does. */
  public static final Option EXPLAIN =
      Option.flag("explain", "Says how the query ran, and why each column sits where it does.");

  /**
   * {@code factorise}: evaluates independent branches apart, without first asking whether it pays.
   */
  public static final Option FACTORISE =
      Option.flag(
          "factorise",
          "Evaluates independent branches apart, without first asking whether it pays.");

  /** {@code no-factorise}: evaluates the query as typed, even where its rows multiply. */
  public static final Option NO_FACTORISE =
      Option.flag("no-factorise", "Evaluates the query as typed, even where its rows multiply.");

  /** {@code bom}: starts CSV and TSV with a byte order mark, so that Excel reads accents. */
  public static final Option BOM =
      Option.flag("bom", "Starts CSV and TSV with a byte order mark, so that Excel reads accents.");

  /**
   * {@code escape-formulas}: in CSV, puts an apostrophe before text that a spreadsheet would run.
   */
  public static final Option ESCAPE_FORMULAS =
      Option.flag(
          "escape-formulas",
          "In CSV, puts an apostrophe before text that a spreadsheet would run.");

  private TableOptions() {}
}
