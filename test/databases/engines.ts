// Scratch databases: in SQLite always, and in PostgreSQL under scripts/with-postgres.mjs.
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import pg from "pg";
import initSqlJs from "sql.js";
import { onTestFinished } from "vitest";
import type { Driver } from "../../cli/database/driver.js";
import { openDatabase } from "../../cli/database/open.js";
import type { Dialect } from "../../src/index.js";
import type { Sandbox } from "../cli/sandbox.js";

export const POSTGRES = process.env.CRISPIFY_POSTGRES;
export const DIALECTS: readonly Dialect[] = POSTGRES ? ["sqlite", "postgresql"] : ["sqlite"];

export async function sqliteBytes(script: string): Promise<Uint8Array> {
  const engine = new (await initSqlJs()).Database();
  const bytes = engine.run(script).export();
  engine.close();
  return bytes;
}

/** A schema of its own, and a client that may write to it. Its connections are known by the schema's name. */
export async function scratchSchema(script: string) {
  const schema = `test_${randomBytes(6).toString("hex")}`;
  const owner = new pg.Client(POSTGRES);
  await owner.connect();
  onTestFinished(async () => {
    await owner.query(`drop schema ${schema} cascade`);
    await owner.end();
  });
  await owner.query(`create schema ${schema}; set search_path = ${schema}; ${script}`);
  return { owner, schema, url: `${POSTGRES}?options=-csearch_path%3D${schema}&application_name=${schema}` };
}

/** What to give --database for the tables that the script makes. */
export async function scratchDatabase(dialect: Dialect, box: Sandbox, script: string): Promise<string> {
  if (dialect === "postgresql") return (await scratchSchema(script)).url;
  writeFileSync(box.path("data.db"), await sqliteBytes(script));
  return box.path("data.db");
}

export function opened(name?: string, options?: { isReadOnce: boolean }): Driver {
  const database = openDatabase(name, options);
  onTestFinished(database.close);
  return database;
}
