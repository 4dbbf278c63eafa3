// SQLite, by sql.js. It works on a copy in memory and sees no file system, so nothing can write to the user's files.
import initSqlJs, { type BindParams, type Database as Engine, type SqlValue } from "sql.js";
import type { Cell, Database, Rows, Statement } from "../../src/index.js";
import { type Driver, ROWS_PER_BATCH, Unreachable } from "./driver.js";

/** Where the bytes of a database come from. */
export interface Image {
  readonly name: string;
  /** Changes whenever the bytes do. */
  version(): string;
  read(): Uint8Array | Promise<Uint8Array>;
}

/** The types of sql.js lack the second argument of `get`. */
interface Cursor {
  get(parameters?: null, options?: { useBigInt: boolean }): (SqlValue | bigint)[];
}

let library: ReturnType<typeof initSqlJs> | undefined;

const mayBeRounded = (cell: unknown): boolean => typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER;

function cellsAt(cursor: Cursor): Cell[] {
  const cells = cursor.get();
  if (cells.some((cell) => cell instanceof Uint8Array)) throw new Error("a blob is no degree or value");
  if (!cells.some(mayBeRounded)) return cells as Cell[];
  const exact = cursor.get(null, { useBigInt: true });
  return cells.map((cell, index) => (mayBeRounded(cell) ? exact[index] : cell)) as Cell[];
}

/** An opened copy of an image, if there is one. */
interface Copy {
  readonly engine: Engine;
  readonly version?: string;
}

function prepared({ engine, version }: Copy, { sql, parameters }: Statement) {
  try {
    return engine.prepare(sql, parameters as BindParams);
  } catch (error) {
    if (version !== undefined || !(error instanceof Error && error.message.startsWith("no such table"))) throw error;
    throw new Error(`${error.message} (it is empty, since no --database was given)`);
  }
}

async function* rowsOf(copy: Copy, statement: Statement, signal?: AbortSignal): AsyncGenerator<Rows> {
  signal?.throwIfAborted();
  const cursor = prepared(copy, statement);
  try {
    const columns = cursor.getColumnNames();
    let rows: Cell[][] = [];
    while (cursor.step()) {
      if (rows.push(cellsAt(cursor)) < ROWS_PER_BATCH) continue;
      yield { columns, rows };
      signal?.throwIfAborted();
      rows = [];
    }
    yield { columns, rows };
  } finally {
    cursor.free();
  }
}

async function engineFor(image: Image | undefined): Promise<Engine> {
  const bytes = await image?.read();
  library ??= initSqlJs();
  const engine = new (await library).Database(bytes);
  try {
    engine.run("PRAGMA query_only = ON; SELECT count(*) FROM sqlite_schema");
    return engine;
  } catch (error) {
    engine.close();
    throw new Unreachable({ message: `cannot read ${image?.name}: ${(error as Error).message}` });
  }
}

/** The database in the image or the bytes, or else an empty one. */
export function openSqlite(given?: Image | Uint8Array): Driver {
  const image = given instanceof Uint8Array ? { name: "the database", version: () => "", read: () => given } : given;
  let current: Copy | undefined;
  let users = 0;

  async function close(): Promise<void> {
    current?.engine.close();
    current = undefined;
  }

  /** A changed file is read again, unless the old copy is in use. */
  async function borrow(): Promise<Copy> {
    const version = image?.version();
    if (users === 0 && current?.version !== version) await close();
    current ??= { engine: await engineFor(image), version };
    users++;
    return current;
  }

  const viewOf = (copy: Copy): Database => ({
    dialect: "sqlite",
    select: (statement, signal) => rowsOf(copy, statement, signal),
    version: async () => copy.version ?? "",
  });

  return {
    dialect: "sqlite",
    close,
    snapshot: async (work) => work(viewOf(await borrow())).finally(() => users--),
    async *select(statement, signal) {
      const copy = await borrow();
      try {
        yield* rowsOf(copy, statement, signal);
      } finally {
        users--;
      }
    },
  };
}
