// A worker's line to the main thread, which does all the writing.
import { parentPort, workerData } from "node:worker_threads";
import type { Report, WorkerData } from "../job.js";

const PIECE_LENGTH = 1 << 16;
const LONGEST_BACKLOG = 16;

export const send = (report: Report): void => parentPort?.postMessage(report);

/** The result of one job. Printing blocks while the reader is behind, so that output never piles up in memory. */
export class Output {
  #pending = "";

  print(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= PIECE_LENGTH) this.flush();
  }

  printAll(texts: Iterable<string>): void {
    for (const text of texts) this.print(text);
  }

  flush(): void {
    if (this.#pending === "") return;
    const { backlog } = workerData as WorkerData;
    for (let size = Atomics.add(backlog, 0, 1) + 1; size > LONGEST_BACKLOG; size = Atomics.load(backlog, 0)) {
      Atomics.wait(backlog, 0, size);
    }
    send({ kind: "output", text: this.#pending });
    this.#pending = "";
  }
}
