import type { Database } from "../../src/index.js";

export const ROWS_PER_BATCH = 1000;

/** A database that is opened when it is first used. */
export interface Driver extends Required<Omit<Database, "version">> {
  close(): Promise<void>;
}
