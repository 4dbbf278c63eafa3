// PostgreSQL, by pg. Every statement runs in a read-only transaction, which is always rolled back.
import { type Database, InputError } from "../../src/index.js";
import type { Driver } from "./driver.js";
import { Connection } from "./postgres-connection.js";
import { serverAt } from "./postgres-url.js";

/** The settings fix how text is quoted and how dates and floats are spelt, whatever the server's defaults. */
const BEGIN = `BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY;
SET LOCAL standard_conforming_strings = on;
SET LOCAL DateStyle = 'ISO';
SET LOCAL IntervalStyle = 'iso_8601';
SET LOCAL extra_float_digits = 3`;

/** Settings that not every server has. The first saves compiling wide expressions, the second notices if we are killed. */
const OPTIONAL = ["SET LOCAL jit = off", "SET LOCAL client_connection_check_interval = 1000"];

/** It changes with each commit to the server. */
const VERSION = "SELECT CAST(txid_current_snapshot() AS TEXT)";

/** Outside a transaction, these do no more than fail if the server does not know them. */
async function knownTo(connection: Connection): Promise<string[]> {
  const known: string[] = [];
  for (const statement of [...OPTIONAL, VERSION]) {
    await connection.command(statement).then(
      () => known.push(statement),
      () => {},
    );
  }
  return known;
}

/** A transaction on a connection, which an aborted signal closes. */
interface Transaction {
  readonly view: Database;
  /** Rejects if the work's result must not be used. */
  finish(): Promise<void>;
  release(): Promise<void>;
}

export function openPostgres(url: string): Driver {
  const server = serverAt(url);
  let known: readonly string[] | undefined;
  let idle: Connection | undefined;
  // pg announces its plans for ~/.pgpass on standard error.
  process.noDeprecation ||= true;

  async function begin(signal?: AbortSignal): Promise<Transaction> {
    signal?.throwIfAborted();
    const kept = idle;
    const connection = kept ?? new Connection(server);
    idle = undefined;
    const stop = (): void => void connection.close();
    signal?.addEventListener("abort", stop);
    let isFinished = false;

    async function release(): Promise<void> {
      if (!isFinished && connection.isReady) await connection.command("ROLLBACK").catch(stop);
      signal?.removeEventListener("abort", stop);
      if (connection.isReady && !idle) idle = connection;
      else await connection.close();
      signal?.throwIfAborted();
    }

    async function finish(): Promise<void> {
      // Rows that nobody waits for are not worth the wait.
      if (!connection.isReady) return;
      const isReadOnly = (await connection.command("SHOW transaction_read_only; ROLLBACK")) === "on";
      isFinished = true;
      if (!isReadOnly) throw new InputError({ message: "a mapping has tried to end the read-only access" });
    }

    try {
      if (!kept) await connection.open();
      known ??= await knownTo(connection);
      await connection.command([BEGIN, ...known.filter((statement) => statement !== VERSION)].join(";\n"));
    } catch (error) {
      await connection.close();
      await release();
      // The server may have dropped the connection while it was idle.
      if (kept) return begin(signal);
      throw error;
    }
    const view: Database = {
      dialect: "postgresql",
      select: (statement) => connection.select(statement),
      version: async () => (known?.includes(VERSION) ? String(await connection.command(VERSION)) : undefined),
    };
    return { view, finish, release };
  }

  return {
    dialect: "postgresql",
    async snapshot(work, signal) {
      const { view, finish, release } = await begin(signal);
      try {
        const result = await work(view);
        await finish();
        return result;
      } finally {
        await release();
      }
    },
    async *select(statement, signal) {
      const { view, finish, release } = await begin(signal);
      try {
        yield* view.select(statement);
        await finish();
      } finally {
        await release();
      }
    },
    async close() {
      const last = idle;
      idle = undefined;
      await last?.close();
    },
  };
}
