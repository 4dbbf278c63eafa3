export type Dialect = "sqlite" | "postgresql";

/** A number that a double would not hold exactly is given as its text. */
export type Cell = string | number | boolean | null;

export interface Statement {
  readonly sql: string;
  /** For `?1` in SQLite and `$1` in PostgreSQL. */
  readonly parameters?: readonly Cell[];
}

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** Read access to a database. */
export interface Database {
  readonly dialect: Dialect;
  /** The result in batches, at least one. It throws if it cannot give all rows, and cancels the statement on `signal`. */
  select(statement: Statement, signal?: AbortSignal): AsyncIterable<Rows>;
}
