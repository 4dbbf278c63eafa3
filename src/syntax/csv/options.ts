/** How a table with one row for each thing is read. */
export interface TableOptions {
  /** The heading of the column that names the thing. By default it is the first. */
  readonly idColumn?: string;
  /** The class of every row. */
  readonly rowClass?: string;
  /** How to read 1,234 or 1.234 in a column whose other cells do not settle it. */
  readonly decimalMark?: "point" | "comma";
  /** The name of a workbook's sheet, or its number from 1. The sheet is chosen when the bytes are decoded. */
  readonly sheet?: string;
}
