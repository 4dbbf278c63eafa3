// Starting a thread takes longer than most small jobs do, so these get a first try on the main thread.
import { statSync } from "node:fs";
import { EXIT, type Job, type Outcome, pathsRead, type Report, STANDARD_INPUT } from "./job.js";

const SMALL_BYTES = 1 << 15;
const TRIAL_SECONDS = 1;

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return path !== STANDARD_INPUT && stats.isFile() ? stats.size : Number.POSITIVE_INFINITY;
  } catch {
    // The job will say what is wrong with it.
    return path === STANDARD_INPUT ? Number.POSITIVE_INFINITY : 0;
  }
}

/** The job's reports, or undefined if it is not small after all. Nothing has been written then, so it can start over. */
export async function tryQuickly(job: Job): Promise<{ reports: Report[]; outcome: Outcome } | undefined> {
  // A statement cannot be stopped on this thread, and should not run twice.
  if (job.database !== undefined) return undefined;
  let bytes = pathsRead(job).reduce((sum, path) => sum + sizeOf(path), 0);
  if (bytes > SMALL_BYTES) return undefined;
  const reports: Report[] = [];
  const keep = (report: Report): void => {
    reports.push(report);
    if (report.kind !== "opened") return;
    bytes += sizeOf(report.path);
    if (bytes > SMALL_BYTES) throw new Error("the imports are not small");
  };
  const { perform } = await import("./work/perform.js");
  const outcome = await perform({ ...job, progress: false }, keep, TRIAL_SECONDS);
  const wasStopped = outcome.status === EXIT.limit && outcome.failure !== undefined;
  const needsThread = bytes > SMALL_BYTES || wasStopped || outcome.status === EXIT.fault;
  return needsThread ? undefined : { reports, outcome };
}
