import { Reasoner } from "../../src/index.js";
import type { Invocation } from "./invocation.js";

export interface OpenReasoner {
  readonly reasoner: Reasoner;
  /** Lets go of the database, if there is one. */
  close(): Promise<void>;
}

/** Reads the job's files, and connects to its database. */
export async function openReasoner(invocation: Invocation): Promise<OpenReasoner> {
  const { normalise, method, unravel } = invocation.job;
  const reasoner = new Reasoner(await invocation.read(), { ...invocation.control, normalise, method, unravel });
  return { reasoner, close: async () => {} };
}
