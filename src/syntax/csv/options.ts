/** How a table with one row for each thing is read. */
export interface TableOptions {
  /** The heading of the column that names the thing. By default it is the first. */
  readonly idColumn?: string;
  /** The class of every row. */
  readonly rowClass?: string;
}
