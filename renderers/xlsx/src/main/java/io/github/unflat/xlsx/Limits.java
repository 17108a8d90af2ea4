package io.github.unflat.xlsx;

/**
 * How much a workbook can hold.
 *
 * @param merges not Excel's limit but ours, for the whole workbook: spreadsheets open slowly with
 *     more
 */
record Limits(int rows, int columns, int links, int merges) {
  static final Limits EXCEL = new Limits(1_048_576, 16_384, 65_530, 200_000);

  static final int CELL_LENGTH = 32_767;
  static final int LINK_LENGTH = 2_079;
  static final int SHEET_NAME_LENGTH = 31;
  static final int OUTLINE_LEVELS = 7;
  static final int DIGITS = 15;
}
