// Which sources have one row at most for each name. That spares the grouping, and the check that a feature is functional.
import { entry } from "../../support/collections.js";
import type { Database } from "../database.js";
import type { NameCell, Rows, Source } from "./extents.js";
import { allRows } from "./reading.js";
import { inByteOrder, TRUE, unionOf, where } from "./text.js";

/** A unique index says nothing of the tables that inherit from its own, unless they are its partitions. */
const UNIQUE_COLUMNS = `SELECT a.attname
FROM pg_catalog.pg_index AS i
JOIN pg_catalog.pg_class AS c ON c.oid = i.indrelid
JOIN pg_catalog.pg_attribute AS a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
WHERE i.indrelid = to_regclass($1) AND i.indisunique AND i.indisvalid AND i.indnkeyatts = 1 AND i.indpred IS NULL
  AND (c.relkind = 'p' OR NOT c.relhassubclass)`;

const HAS_HASHES = "SELECT to_regproc('pg_catalog.hashtextextended') IS NOT NULL";

/** A whole number that is the same for equal names. It sorts up to three times as fast as a text. */
async function numberFor({ cell, sql, isInteger }: NameCell, database: Database): Promise<string | undefined> {
  if (database.dialect !== "postgresql") return undefined;
  if (isInteger) return cell;
  const [[hasHashes]] = await allRows(database, { sql: HAS_HASHES });
  return hasHashes === true ? `pg_catalog.hashtextextended(${sql}, 0)` : undefined;
}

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

  /** Finds out by counting the names, unless it is known. If two hashes collide, a key is missed, which costs only time. */
  async test(database: Database, { source, subject }: Rows): Promise<void> {
    const verdicts = this.#of(source);
    if (verdicts.has(subject.cell)) return;
    const number = await numberFor(subject, database);
    const name = number ?? inByteOrder(`(${subject.sql})`, database.dialect);
    // PostgreSQL gives one count to one process, but runs two side by side. With `=` it would expect too few rows for that.
    const parts = number && source.table ? [`(${number} & 1) < 1`, `(${number} & 1) > 0`] : [TRUE];
    const counts = parts.map(
      (part) => `SELECT count(${subject.cell}) - count(DISTINCT ${name}) FROM ${source.from}${where(part)}`,
    );
    const repeats = (await allRows(database, { sql: unionOf(counts) })).flat();
    verdicts.set(
      subject.cell,
      repeats.every((count) => Number(count) === 0),
    );
  }

  #of(source: Source): Map<string, boolean> {
    return entry(this.#verdicts, source, () => new Map());
  }
}
