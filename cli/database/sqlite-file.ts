// The bytes of an SQLite file as of its last commit, read without locks while other programs may be writing.
import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { setTimeout as wait } from "node:timers/promises";
import { LimitError } from "../../src/index.js";
import { codeOf, fileFailure } from "../failure.js";
import { Unreachable } from "./driver.js";
import type { Image } from "./sqlite.js";
import { withLog } from "./sqlite-log.js";

const LARGEST_BYTES = 2 ** 31 - 1;
const ATTEMPTS = 10;
const PAUSE_MILLISECONDS = 50;
/** It counts the commits, which the time of a file may be too coarse to tell. */
const HEADER_BYTES = 100;

function headOf(path: string): Buffer {
  const head = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, "r");
  try {
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** SQLite may delete the files beside a database at any moment. */
function ifPresent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { bigint: true });
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  return [stats.ino, stats.size, stats.mtimeNs, headOf(path).toString("hex")].join();
}

/** The commits to a log are counted in the header of its index. */
const versionOf = (path: string): string =>
  [stampOf(path), ...["-wal", "-shm"].map((ending) => ifPresent(() => stampOf(path + ending)))].join(" ");

/** While its journal has a header, the file may hold half a transaction. */
const isMidway = (path: string): boolean => (ifPresent(() => headOf(`${path}-journal`))?.[0] ?? 0) !== 0;

function requireSmall(name: string, bytes: number): void {
  if (bytes <= LARGEST_BYTES) return;
  const message = `cannot read ${name}: an SQLite database is held in memory, and may have at most 2 GiB`;
  throw new LimitError({ message, hint: "keep larger data in PostgreSQL" });
}

/** Undefined if a writer got in the way. A log that merely grows does not, for it is read last. */
function committedBytes(name: string, path: string): Uint8Array | undefined {
  const logHead = () => ifPresent(() => headOf(`${path}-wal`).toString("hex", 0, 32));
  const before = [stampOf(path), logHead()].join();
  requireSmall(name, statSync(path).size + (ifPresent(() => statSync(`${path}-wal`).size) ?? 0));
  if (isMidway(path)) return undefined;
  const [bytes, log] = [readFileSync(path), ifPresent(() => readFileSync(`${path}-wal`))];
  if (isMidway(path) || [stampOf(path), logHead()].join() !== before) return undefined;
  return withLog(bytes, log);
}

export function sqliteFile(name: string): Image {
  /** The log and the journal lie beside the file itself, and not beside a link to it. */
  function atRealPath<Result>(read: (path: string) => Result): Result {
    try {
      return read(realpathSync(name));
    } catch (error) {
      if (error instanceof LimitError) throw error;
      throw new Unreachable({ message: fileFailure("read", name, error).message });
    }
  }

  async function read(): Promise<Uint8Array> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const bytes = atRealPath((path) => committedBytes(name, path));
      if (bytes) return bytes;
      await wait(PAUSE_MILLISECONDS);
    }
    if (!atRealPath(isMidway)) throw new Unreachable({ message: `cannot read ${name}: it keeps changing` });
    throw new Unreachable({
      message: `cannot read ${name}: its journal shows that a transaction is not finished`,
      hint: "wait for the program that writes to it; after a crash, query the file once with sqlite3 to recover it",
    });
  }

  return { name, version: () => atRealPath(versionOf), read };
}
