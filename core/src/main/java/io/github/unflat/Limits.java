package io.github.unflat;

/** The largest input that is accepted. Each lies well above real use. */
public final class Limits {
  /** The characters of a query. */
  public static final int QUERY_LENGTH = 4_000_000;

  /** How deep brackets may nest in a query, and tables in a schema. */
  public static final int DEPTH = 200;

  /** The columns of a result. */
  public static final int COLUMNS = 2_000;

  private Limits() {}
}
