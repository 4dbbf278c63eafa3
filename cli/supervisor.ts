// Work on a worker thread leaves the main thread free to enforce the limits on time and memory and to hear Ctrl-C,
// whatever the work is doing. It also lets us choose the size of the heap and the stack.
import { totalmem } from "node:os";
import { join } from "node:path";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { isServer } from "./database/passwords.js";
import { asFailure, codeOf, describeFailure, Failure } from "./failure.js";
import { EXIT, type Job, type Outcome, pathsRead, type Report, STANDARD_INPUT, type WorkerData } from "./job.js";
import { deliver, type Listener } from "./listener.js";
import type { TimeLimit } from "./time-limit.js";

const MEGABYTE = 2 ** 20;
export const WATCH_MILLISECONDS = 50;
const CANCEL_MILLISECONDS = 1500;

export interface Limits {
  readonly seconds?: number;
  readonly megabytes?: number;
}

/** Four fifths of what the machine or its container has. */
export const defaultMegabytes = (): number =>
  Math.floor((0.8 * Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY)) / MEGABYTE);

export const outOfMemory = (megabytes: number): Failure =>
  new Failure(`out of memory: no result within ${megabytes} MB`, "raise --memory, or use fewer degrees", EXIT.limit);

export const isOverMemory = (megabytes: number): boolean => process.memoryUsage.rss() > megabytes * MEGABYTE;

/** For what has ended a thread. */
export const threadFailure = (error: unknown, megabytes: number): Failure =>
  codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory(megabytes) : asFailure(error);

/** The command is built as CommonJS files in one folder, and `script` is one of them. */
export const startWorker = (script: string, megabytes: number, options: WorkerOptions): Worker =>
  new Worker(join(__dirname, script), {
    ...options,
    // The tracking does not see a socket close the descriptor of a named pipe.
    trackUnmanagedFds: false,
    resourceLimits: {
      // Above the watched limit, because a large allocation that fails takes the whole process down.
      maxOldGenerationSizeMb: Math.ceil(1.25 * megabytes) + 512,
      stackSizeMb: 64,
      ...options.resourceLimits,
    },
  });

interface Thread extends WorkerData {
  readonly worker: Worker;
}

function startThread(megabytes: number): Thread {
  const workerData: WorkerData = { backlog: new Int32Array(new SharedArrayBuffer(4)) };
  const resourceLimits = { maxYoungGenerationSizeMb: Math.min(192, Math.ceil(megabytes / 8)) };
  return { ...workerData, worker: startWorker("worker.js", megabytes, { workerData, stdin: true, resourceLimits }) };
}

/** The threads whose jobs may have a statement running on a server, which would outlive them. */
const connected = new Set<Worker>();

/** Gives a thread a moment to cancel its statement. What it reports from now on is not heard. */
function letCancel(worker: Worker): Promise<void> {
  if (!connected.has(worker)) return Promise.resolve();
  return new Promise((done) => {
    setTimeout(done, CANCEL_MILLISECONDS).unref();
    worker.removeAllListeners("message").on("message", (message: Report | Outcome) => "status" in message && done());
    worker.on("error", () => done()).postMessage("stop");
  });
}

export const cancelStatements = (): Promise<unknown> => Promise.all([...connected].map(letCancel));

/** Runs jobs one after another on a thread, which is replaced if a job has to be stopped. */
export class Supervisor {
  readonly #megabytes: number;
  #thread: Thread | undefined;
  #stopping: Promise<unknown> | undefined;

  constructor(megabytes = defaultMegabytes()) {
    this.#megabytes = megabytes;
  }

  /** A thread that was stopped has to give its memory back before the next job. */
  async ready(): Promise<void> {
    await this.#stopping;
  }

  async run(job: Job, listener: Listener, limit: TimeLimit): Promise<Outcome> {
    this.#thread ??= startThread(this.#megabytes);
    const thread = this.#thread;
    if (isServer(job.database ?? "")) connected.add(thread.worker);
    try {
      return await this.#watch(thread, job, listener, limit);
    } catch (error) {
      this.#thread = undefined;
      const failure = threadFailure(error, this.#megabytes);
      listener.message(describeFailure(failure));
      await letCancel(thread.worker);
      this.#stopping = thread.worker.on("error", () => {}).terminate();
      return { status: failure.status, failure: failure.message };
    } finally {
      connected.delete(thread.worker);
    }
  }

  #watch({ worker, backlog }: Thread, job: Job, listener: Listener, limit: TimeLimit): Promise<Outcome> {
    const written = (): void => {
      Atomics.sub(backlog, 0, 1);
      Atomics.notify(backlog, 0);
    };
    let watchdog: NodeJS.Timeout;
    const work = new Promise<Outcome>((finish, fail) => {
      worker.on("error", fail).on("message", (message: Report | Outcome) => {
        if ("status" in message) finish(message);
        else deliver(message, listener).then(message.kind === "output" ? written : undefined, fail);
      });
      watchdog = setInterval(() => {
        if (isOverMemory(this.#megabytes)) fail(outOfMemory(this.#megabytes));
      }, WATCH_MILLISECONDS);
      worker.postMessage(job);
      if (worker.stdin && pathsRead(job).includes(STANDARD_INPUT)) process.stdin.pipe(worker.stdin);
    });
    return limit.bound(work).finally(() => {
      clearInterval(watchdog);
      worker.removeAllListeners("message").removeAllListeners("error");
    });
  }
}
