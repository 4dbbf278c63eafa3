// What the thread that reasons for `serve` runs: it carries out the main thread's orders, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import { Answerer } from "./serve/answerer.js";
import type { Notice, Order, ThreadData } from "./serve/orders.js";

const { stopFlag } = workerData as ThreadData;
const notify = (notice: Notice): void => parentPort?.postMessage(notice);
const answerer = new Answerer(notify);
let controller = new AbortController();

/** A thread that is busy gets no message, so the signal looks at the shared flag whenever it is consulted. */
function signalOf(own: AbortController): AbortSignal {
  return Object.assign(own.signal, {
    throwIfAborted(): void {
      if (Atomics.load(stopFlag, 0) !== 0) own.abort();
      if (own.signal.aborted) throw own.signal.reason;
    },
  });
}

parentPort?.on("message", async (order: Order | "stop") => {
  if (order === "stop") return controller.abort();
  controller = new AbortController();
  notify({ kind: "done", result: await answerer.carryOut(order, signalOf(controller)) });
});
