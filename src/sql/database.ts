import type { ColumnType } from "../fuzzy/sql-mappings.js";
import { InputError } from "../support/problems.js";

export type Dialect = "sqlite" | "postgresql";

/** A number that a double would not hold exactly is a bigint if it is whole, and otherwise its text. */
export type Cell = string | number | bigint | boolean | null;

export interface Statement {
  readonly sql: string;
  /** For `?1` in SQLite and `$1` in PostgreSQL. */
  readonly parameters?: readonly Cell[];
}

export interface Rows {
  readonly columns: readonly string[];
  /** Where all cells of a column have one type, as they need not in SQLite. */
  readonly types?: readonly ColumnType[];
  readonly rows: readonly (readonly Cell[])[];
}

/** Read access to a database. */
export interface Database {
  readonly dialect: Dialect;
  /**
   * The result in batches, at least one. It throws if it cannot give all rows, and cancels the statement on `signal`.
   * An error is taken for the statement's fault, unless it is a CrispifyError.
   */
  select(statement: Statement, signal?: AbortSignal): AsyncIterable<Rows>;
  /** Lends the work a view in which nothing changes. It is needed wherever something else may write. */
  snapshot?<Result>(work: (view: Database) => Promise<Result>, signal?: AbortSignal): Promise<Result>;
  /** A text that changes whenever the rows may have. It saves loading them again. The view of a snapshot is asked. */
  version?(): Promise<string | undefined>;
}

/** Some row of some mapping is faulty. Reading the mappings one by one tells which. */
export class BadRows extends InputError {
  constructor(message = "a row of a mapping holds something that is no degree or value") {
    super({ message });
  }
}
