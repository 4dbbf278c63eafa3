// Where results go. A file is written beside its place and moved there when it is whole.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf, Failure, fileFailure } from "./failure.js";
import { EXIT, STANDARD_INPUT } from "./job.js";

export const GZIPPED = /\.gz$/i;

export interface Destination {
  /** Calls `written` once the text has left the process. */
  write(text: string, written: () => void): void;
  commit(): Promise<void>;
  discard(): void;
}

/** The files that were or will be read, by identity, so that no other name for one of them gets written. */
export class Inputs {
  readonly #names = new Map<string, string>();

  constructor(paths: readonly string[]) {
    for (const path of paths) this.add(path);
  }

  add(path: string): void {
    const identity = identityOf(path);
    if (identity !== undefined) this.#names.set(identity, path === STANDARD_INPUT ? "on standard input" : path);
  }

  protect(output: string): void {
    const name = this.#names.get(identityOf(output) ?? "");
    if (name !== undefined) throw new Failure(`${output} would replace the input ${name}`, "write to another place");
  }
}

function identityOf(path: string): string | undefined {
  try {
    const stats = path === STANDARD_INPUT ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** When the reader has had enough the work stops, unless the exit status is still to tell its result. */
export function standardOutput(statusIsResult: boolean): Destination {
  const isClosedPipe = (error: unknown): boolean => ["EPIPE", "ERR_STREAM_DESTROYED"].includes(codeOf(error) ?? "");
  process.stdout.on("error", (error) => {
    if (!isClosedPipe(error)) throw fileFailure("write", "standard output", error);
    if (!statusIsResult) process.exit(EXIT.done);
  });
  return {
    write: (text, written) => process.stdout.write(text, written),
    commit: () =>
      new Promise((flushed) =>
        process.stdout.write("", (error) => {
          if (!error || isClosedPipe(error)) flushed();
        }),
      ),
    discard: () => {},
  };
}

const drafts = new Set<string>();
let draftCount = 0;

/** For when the process ends early. */
export function discardDrafts(): void {
  for (const draft of drafts) fs.rmSync(draft, { force: true });
}

export function fileOutput(path: string, inputs: Inputs): Destination {
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw fileFailure("write", path, error);
    }
  };
  inputs.protect(path);
  const existing = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  // A device or a named pipe cannot be replaced, and a symbolic link stays one.
  const inPlace = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? fs.realpathSync(path) : resolve(path);
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${draftCount++}.tmp`);
  if (existing) attempt(() => fs.accessSync(path, fs.constants.W_OK));
  let descriptor: number | undefined = attempt(() =>
    inPlace ? fs.openSync(path, "w") : fs.openSync(draft, "wx", existing?.mode),
  );
  if (!inPlace) drafts.add(draft);

  // A gzip file may consist of several members, so each piece can be packed alone.
  const encode = GZIPPED.test(path) ? process.getBuiltinModule("node:zlib").gzipSync : (text: string) => text;
  const close = (): void => {
    const open = descriptor;
    descriptor = undefined;
    if (open !== undefined) fs.closeSync(open);
  };
  return {
    write(text, written) {
      attempt(() => descriptor === undefined || fs.writeFileSync(descriptor, encode(text)));
      written();
    },
    async commit() {
      attempt(close);
      if (inPlace) return;
      // Imports have been read since the first check.
      inputs.protect(path);
      attempt(() => fs.renameSync(draft, target));
      drafts.delete(draft);
    },
    discard() {
      close();
      if (drafts.delete(draft)) fs.rmSync(draft, { force: true });
    },
  };
}
