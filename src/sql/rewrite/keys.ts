// Which sources have one row at most for each name. That spares the grouping, and the check that a feature is functional.
import { entry } from "../../support/collections.js";
import type { Database } from "../database.js";
import type { Rows, Source } from "./extents.js";
import { allRows } from "./reading.js";
import { inByteOrder } from "./text.js";

/** A unique index says nothing of the tables that inherit from its own, unless they are its partitions. */
const UNIQUE_COLUMNS = `SELECT a.attname
FROM pg_catalog.pg_index AS i
JOIN pg_catalog.pg_class AS c ON c.oid = i.indrelid
JOIN pg_catalog.pg_attribute AS a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
WHERE i.indrelid = to_regclass($1) AND i.indisunique AND i.indisvalid AND i.indnkeyatts = 1 AND i.indpred IS NULL
  AND (c.relkind = 'p' OR NOT c.relhassubclass)`;

/** The column that a cell is, perhaps after a fixed text. */
function columnIn(cell: string): string | undefined {
  const [, plain, quoted] = /^(?:\('(?:[^']|'')*' \|\| )?(?:(\w+)|"((?:[^"]|"")+)")\)?$/.exec(cell) ?? [];
  return plain ?? quoted?.replaceAll('""', '"');
}

export class Keys {
  readonly #verdicts = new Map<Source, Map<string, boolean>>();

  has({ source, subject }: Rows): boolean {
    return this.#verdicts.get(source)?.get(subject.cell) === true;
  }

  /** Notes the keys that PostgreSQL's catalogue declares. */
  async lookUp(database: Database, all: readonly Rows[]): Promise<void> {
    if (database.dialect !== "postgresql") return;
    const declared = new Map<string, Set<unknown>>();
    for (const rows of all) {
      const [{ table }, column] = [rows.source, columnIn(rows.subject.cell)];
      if (table === undefined || column === undefined) continue;
      if (!declared.has(table))
        declared.set(table, new Set((await allRows(database, { sql: UNIQUE_COLUMNS, parameters: [table] })).flat()));
      if (declared.get(table)?.has(column)) this.#of(rows.source).set(rows.subject.cell, true);
    }
  }

  /** Finds out by counting the names, unless it is known. */
  async test(database: Database, { source, subject }: Rows): Promise<void> {
    const verdicts = this.#of(source);
    if (verdicts.has(subject.cell)) return;
    const name = subject.isInteger ? subject.cell : inByteOrder(`(${subject.sql})`, database.dialect);
    const sql = `SELECT count(${subject.cell}) - count(DISTINCT ${name}) FROM ${source.from}`;
    const [[repeats]] = await allRows(database, { sql });
    verdicts.set(subject.cell, Number(repeats) === 0);
  }

  #of(source: Source): Map<string, boolean> {
    return entry(this.#verdicts, source, () => new Map());
  }
}
