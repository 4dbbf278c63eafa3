// One call's access to a database: in one snapshot, and for no longer than the call may last.
import type { Monitor, MonitorOptions } from "../support/monitor.js";
import { CrispifyError, LimitError, type Warn } from "../support/problems.js";
import { BadRows, type Database } from "./database.js";

const LONGEST_TIMER = 2 ** 31 - 1;

export interface Watch extends Pick<MonitorOptions, "signal" | "timeout"> {
  readonly monitor: Monitor;
  readonly onWarning?: Warn;
}

function watched(database: Database, signal: AbortSignal, monitor: Monitor): Database {
  return {
    dialect: database.dialect,
    version: async () => database.version?.(),
    async *select(statement) {
      try {
        monitor.check();
        for await (const batch of database.select(statement, signal)) {
          if (monitor.check()) await monitor.pause();
          yield batch;
        }
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof CrispifyError || !(error instanceof Error)) throw error;
        throw new BadRows(`the database says: ${error.message}`);
      }
    },
  };
}

/** A statement that the database refuses rejects with BadRows. */
export async function inSnapshot<Result>(
  database: Database,
  { signal, timeout, monitor }: Watch,
  work: (view: Database) => Promise<Result>,
): Promise<Result> {
  monitor.check();
  const stop = new AbortController();
  const passOn = (): void => stop.abort(signal?.reason);
  const expire = (): void => stop.abort(new LimitError({ message: `no result within ${timeout} s` }));
  const timer =
    timeout !== undefined && 1000 * timeout <= LONGEST_TIMER ? setTimeout(expire, 1000 * timeout) : undefined;
  signal?.addEventListener("abort", passOn);
  const use = (view: Database): Promise<Result> => work(watched(view, stop.signal, monitor));
  try {
    return await (database.snapshot?.(use, stop.signal) ?? use(database));
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", passOn);
  }
}
