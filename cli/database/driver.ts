import { type Database, InputError } from "../../src/index.js";

export const ROWS_PER_BATCH = 1000;

/** The database cannot be read just now, which is no fault of the question. */
export class Unreachable extends InputError {}

/** A database that is opened when it is first used. */
export interface Driver extends Required<Omit<Database, "version">> {
  close(): Promise<void>;
}
