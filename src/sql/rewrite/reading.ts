import type { Cell, Database, Statement } from "../database.js";

export async function allRows(database: Database, statement: Statement): Promise<(readonly Cell[])[]> {
  const batches: (readonly (readonly Cell[])[])[] = [];
  for await (const { rows } of database.select(statement)) batches.push(rows);
  return batches.flat();
}

/** It counts, because under a LIMIT PostgreSQL expects an early row, and plans badly for the usual case of none. */
export async function hasRow(database: Database, select: string): Promise<boolean> {
  const sql =
    database.dialect === "sqlite" ? `SELECT EXISTS (\n${select}\n)` : `SELECT count(*) FROM (\n${select}\n) AS found`;
  const [[count]] = await allRows(database, { sql });
  return Number(count) > 0;
}
