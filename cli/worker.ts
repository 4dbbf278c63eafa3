// What a worker thread runs: it performs each job that the main thread sends.
import { parentPort, workerData } from "node:worker_threads";
import type { Job, Report, WorkerData } from "./job.js";
import { stopping } from "./work/invocation.js";
import { perform } from "./work/perform.js";

const LONGEST_BACKLOG = 16;

/** Blocks while the reader of the output is behind, so that output never piles up in memory. */
function send(report: Report): void {
  if (report.kind === "output") {
    const { backlog } = workerData as WorkerData;
    for (let size = Atomics.add(backlog, 0, 1) + 1; size > LONGEST_BACKLOG; size = Atomics.load(backlog, 0)) {
      Atomics.wait(backlog, 0, size);
    }
  }
  parentPort?.postMessage(report);
}

parentPort?.on("message", async (order: Job | "stop") => {
  if (order === "stop") stopping.abort();
  else parentPort?.postMessage(await perform(order, send));
});
