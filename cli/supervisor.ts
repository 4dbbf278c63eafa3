// All work is done on worker threads. That leaves the main thread free to enforce the limits on time and memory and
// to hear Ctrl-C, whatever the work is doing, and lets it choose the size of the heap and the stack.
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { Progress } from "../src/index.js";
import type { Destination, Inputs } from "./destination.js";
import { asFailure, codeOf, describeFailure, Failure } from "./failure.js";
import { EXIT, type Job, type Outcome, pathsRead, type Report, STANDARD_INPUT, type WorkerData } from "./job.js";

const MEGABYTE = 2 ** 20;
const WATCH_MILLISECONDS = 50;

export interface Limits {
  readonly seconds?: number;
  readonly megabytes: number;
}

/** Four fifths of what the machine or its container has. */
export const defaultMegabytes = (): number =>
  Math.floor((0.8 * Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY)) / MEGABYTE);

export interface Listener {
  readonly inputs: Inputs;
  readonly destination: Destination;
  message(text: string): void;
  progress(progress: Progress): void;
}

interface Thread extends WorkerData {
  readonly worker: Worker;
}

function startThread({ megabytes }: Limits): Thread {
  const workerData: WorkerData = { backlog: new Int32Array(new SharedArrayBuffer(4)) };
  const worker = new Worker(new URL("../cli/worker.js", import.meta.url), {
    workerData,
    stdin: true,
    // Piping these would make the main thread set up its own streams before the first job. Workers report by message.
    stdout: true,
    stderr: true,
    resourceLimits: {
      // Above the watched limit, because a large allocation that fails takes the whole process down.
      maxOldGenerationSizeMb: Math.ceil(1.25 * megabytes) + 512,
      maxYoungGenerationSizeMb: Math.min(192, Math.ceil(megabytes / 8)),
      stackSizeMb: 64,
    },
  });
  return { ...workerData, worker };
}

/** Runs jobs one after another on a thread, which is replaced if a job has to be stopped. */
export class Supervisor {
  readonly #limits: Limits;
  #thread: Thread | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Keeps the output if there is a result, and discards it if not. */
  async run(job: Job, listener: Listener): Promise<Outcome> {
    this.#thread ??= startThread(this.#limits);
    const thread = this.#thread;
    try {
      const outcome = await this.#watch(thread, job, listener);
      if (outcome.failure === undefined) await listener.destination.commit();
      return outcome;
    } catch (error) {
      this.#thread = undefined;
      const stopped = thread.worker.on("error", () => {}).terminate();
      const failure = codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? this.#outOfMemory() : asFailure(error);
      listener.message(describeFailure(failure));
      // The next job needs the memory back.
      await stopped;
      return { status: failure.status, failure: failure.message };
    } finally {
      listener.destination.discard();
    }
  }

  #watch({ worker, backlog }: Thread, job: Job, listener: Listener): Promise<Outcome> {
    const { seconds = Number.POSITIVE_INFINITY, megabytes } = this.#limits;
    const deadline = performance.now() + 1000 * seconds;
    const written = (): void => {
      Atomics.sub(backlog, 0, 1);
      Atomics.notify(backlog, 0);
    };
    let watchdog: NodeJS.Timeout;
    return new Promise<Outcome>((finish, fail) => {
      const receive = (report: Report): void => {
        switch (report.kind) {
          case "output":
            listener.destination.write(report.text, written);
            break;
          case "message":
            listener.message(report.text);
            break;
          case "progress":
            listener.progress(report.progress);
            break;
          case "opened":
            listener.inputs.add(report.path);
            break;
          case "finished":
            finish(report.outcome);
            break;
        }
      };
      worker.on("error", fail).on("message", (report: Report) => {
        try {
          receive(report);
        } catch (error) {
          fail(error);
        }
      });
      watchdog = setInterval(() => {
        if (performance.now() > deadline) fail(new Failure(`no result within ${seconds} s`, undefined, EXIT.limit));
        else if (process.memoryUsage.rss() > megabytes * MEGABYTE) fail(this.#outOfMemory());
      }, WATCH_MILLISECONDS);
      worker.postMessage(job);
      if (worker.stdin && pathsRead(job).includes(STANDARD_INPUT)) process.stdin.pipe(worker.stdin);
    }).finally(() => {
      clearInterval(watchdog);
      worker.removeAllListeners("message").removeAllListeners("error");
    });
  }

  #outOfMemory(): Failure {
    const message = `out of memory: no result within ${this.#limits.megabytes} MB`;
    return new Failure(message, "raise --memory, or use fewer degrees", EXIT.limit);
  }
}
