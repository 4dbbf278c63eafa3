import { Reasoner } from "../../src/index.js";
import { openDatabase } from "../database/open.js";
import type { Invocation } from "./invocation.js";

export interface OpenReasoner {
  readonly reasoner: Reasoner;
  /** Lets go of the database, if there is one. */
  close(): Promise<void>;
}

/**
 * Reads the job's files. Its database is opened by the first call that needs it, and again after a call that lost or
 * cancelled it.
 */
export async function openReasoner(invocation: Invocation): Promise<OpenReasoner> {
  const { job, control } = invocation;
  const { normalise, method, unravel } = job;
  const ontology = await invocation.read();
  invocation.noteUnusedDatabase(ontology);
  // With --watch a changed file makes a new version, so that this one is still there if that fails.
  const database = openDatabase(job.database, { isReadOnce: job.task.command === "serve" && job.task.watch });
  return {
    reasoner: new Reasoner(ontology, { ...control, normalise, method, unravel, database }),
    close: database.close,
  };
}
