// Which sources have one row at most for each name. That spares the grouping, and the check that a feature is functional.
import { entry } from "../../support/collections.js";
import type { Database } from "../database.js";
import { isNamed, type Rows, type Source } from "./extents.js";
import { allRows, hasRow } from "./reading.js";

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
      if (declared.get(table)?.has(column)) this.#of(rows).set(rows.subject.cell, true);
    }
  }

  /** Finds out by grouping the rows, unless it is known. */
  async test(database: Database, rows: Rows): Promise<boolean> {
    const { subject, source } = rows;
    if (!this.#of(rows).has(subject.cell)) {
      const names = `SELECT ${subject.isInteger ? subject.cell : subject.sql} AS id FROM ${source.from} WHERE ${isNamed(rows)}`;
      const repeats = await hasRow(database, `SELECT 1 FROM (${names}) AS names GROUP BY id HAVING count(*) > 1`);
      this.#of(rows).set(subject.cell, !repeats);
    }
    return this.has(rows);
  }

  #of({ source }: Rows): Map<string, boolean> {
    return entry(this.#verdicts, source, () => new Map());
  }
}
