// A reasoning thread, as the main thread sees it.
import type { Worker } from "node:worker_threads";
import { asFailure, Failure } from "../failure.js";
import { EXIT } from "../job.js";
import { startWorker, threadFailure } from "../supervisor.js";
import type { Notice, Order, Orders, Results, ThreadData } from "./orders.js";

/** A thread that was asked to stop and has not done so by then is terminated. */
const BACKSTOP_MILLISECONDS = 2000;

export type OnNotice = (notice: Exclude<Notice, { kind: "done" }>) => void;

export class Thread {
  /** Settles once the thread has given back its memory. */
  readonly ended: Promise<unknown>;
  readonly #worker: Worker;
  readonly #stopFlag = new Int32Array(new SharedArrayBuffer(4));
  #pending: { finish(result: unknown): void; fail(failure: Failure): void } | undefined;
  #lastResult: Promise<unknown> = Promise.resolve();
  #backstop: NodeJS.Timeout | undefined;
  #death: Failure | undefined;

  constructor(megabytes: number, onNotice: OnNotice, readsStandardInput: boolean) {
    const workerData: ThreadData = { stopFlag: this.#stopFlag };
    this.#worker = startWorker("serve-worker.js", megabytes, { workerData, stdin: readsStandardInput });
    if (this.#worker.stdin) process.stdin.pipe(this.#worker.stdin);
    this.ended = new Promise((done) => this.#worker.once("exit", done));
    this.#worker
      .on("message", (notice: Notice) =>
        notice.kind === "done" ? this.#pending?.finish(notice.result) : onNotice(notice),
      )
      .on("error", (error) => this.terminate(threadFailure(error, megabytes)))
      .on("exit", () => this.terminate(asFailure(new Error("the reasoning thread has ended"))));
  }

  get isAlive(): boolean {
    return this.#death === undefined;
  }

  get isEnding(): boolean {
    return !this.isAlive && this.#worker.threadId !== -1;
  }

  get isBusy(): boolean {
    return this.#pending !== undefined;
  }

  /** One order at a time. The signal asks the thread to give it up. Rejects with a Failure if the thread ends first. */
  async order<Kind extends keyof Orders>(
    order: Order<Kind> & { kind: Kind },
    signal?: AbortSignal,
  ): Promise<Results[Kind]> {
    if (this.#death) throw this.#death;
    Atomics.store(this.#stopFlag, 0, 0);
    this.#worker.postMessage(order);
    const result = new Promise<Results[Kind]>((finish, fail) => {
      this.#pending = { finish, fail };
    });
    this.#lastResult = result;
    signal?.addEventListener("abort", this.#stop);
    try {
      return await result;
    } finally {
      clearTimeout(this.#backstop);
      this.#pending = this.#backstop = undefined;
      signal?.removeEventListener("abort", this.#stop);
    }
  }

  /** Lets the thread cancel its statement and leave the database. */
  async disconnect(): Promise<void> {
    while (this.isBusy && this.isAlive) {
      this.#stop();
      await this.#lastResult.catch(() => {});
    }
    const closing = this.order({ kind: "close" }).catch(() => {});
    this.#stop();
    await closing;
  }

  terminate(reason = new Failure("the work was stopped", undefined, EXIT.limit)): void {
    this.#death ??= reason;
    this.#pending?.fail(this.#death);
    void this.#worker.terminate();
  }

  readonly #stop = (): void => {
    if (!this.isBusy) return;
    Atomics.store(this.#stopFlag, 0, 1);
    this.#worker.postMessage("stop");
    this.#backstop ??= setTimeout(() => this.terminate(), BACKSTOP_MILLISECONDS);
  };
}
