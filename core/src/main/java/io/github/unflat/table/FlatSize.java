package io.github.unflat.table;

import java.math.BigInteger;
import java.util.List;

/** How many rows and bound cells a flattening has. Products outgrow a long. */
record FlatSize(BigInteger rows, BigInteger cells) {
  private static final FlatSize NONE = new FlatSize(BigInteger.ZERO, BigInteger.ZERO);

  static FlatSize of(Schema schema, List<Row> rows) {
    FlatSize sum = NONE;
    for (Row row : rows) {
      sum = sum.plus(of(schema, row));
    }
    return sum;
  }

  private static FlatSize of(Schema schema, Row row) {
    int terms = 0;
    for (Cell cell : row.cells()) {
      terms += cell instanceof Cell.Term ? 1 : 0;
    }
    FlatSize product = new FlatSize(BigInteger.ONE, BigInteger.valueOf(terms));
    for (int start = 0; start < schema.columns().size(); start = schema.endOfRun(start)) {
      FlatSize run = NONE;
      for (int i = start; i < schema.endOfRun(start); i++) {
        if (schema.columns().get(i) instanceof Column.Table table) {
          run = run.plus(of(table.schema(), row.table(i)));
        }
      }
      product = run.rows.signum() == 0 ? product : product.times(run);
    }
    return product;
  }

  private FlatSize plus(FlatSize other) {
    return new FlatSize(rows.add(other.rows), cells.add(other.cells));
  }

  private FlatSize times(FlatSize other) {
    return new FlatSize(
        rows.multiply(other.rows), cells.multiply(other.rows).add(other.cells.multiply(rows)));
  }
}
