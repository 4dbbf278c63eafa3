// The two that can answer: the page's own worker, and the server that the page came from.
import type { LocatedProblem, Operation, Refusal, Reply, Requests } from "../cli/service/protocol.js";
import { html } from "./dom.js";
import type { Decoded, Decoding, Input, Task } from "./messages.js";

/** It rejects only if the signal stops it. */
export type Ask = <Name extends Operation>(
  operation: Name,
  request: Requests[Name],
  signal: AbortSignal,
) => Promise<Reply<Name>>;

const unavailable = (message: string, hint: string): Refusal => ({
  error: "unavailable",
  problems: [{ message, hint }],
});

const STALE: LocatedProblem = {
  message: "the server could not read its files after their last change, and answers from them as they were before",
};

export const askServer =
  (api: string): Ask =>
  async (operation, request, signal) => {
    try {
      const headers = { "Content-Type": "application/json" };
      const response = await fetch(api + operation, { method: "POST", headers, body: JSON.stringify(request), signal });
      const reply = await response.json();
      // Only the reply about the ontology has the problems of that reading.
      if (response.ok && response.headers.has("Crispify-Stale")) reply.warnings.push(STALE, ...(reply.problems ?? []));
      return reply;
    } catch {
      signal.throwIfAborted();
      return unavailable("the server did not answer", "see whether crispify serve is still running");
    }
  };

const WORKER = "worker.js";
/** Defined by that script: see scripts/build-page.mjs. */
declare const crispifyWorker: () => void;

/** A page on a disk may load a script beside it, but not start a worker from it. */
const workerAddress: Promise<string> =
  location.protocol === "file:"
    ? new Promise((resolve) => {
        const script = document.head.appendChild(html("script", { src: WORKER }));
        script.onload = () => resolve(URL.createObjectURL(new Blob([`(${crispifyWorker})()`])));
        script.onerror = () => resolve(WORKER);
      })
    : Promise.resolve(WORKER);

/** A worker that starts when it is needed. Give it a task only when the last one has ended or was stopped. */
export class LocalEngine {
  #worker: Worker | undefined;
  /** What the worker has read. */
  #input: Input | undefined;

  about(input: Input): Ask {
    return (operation, request, signal) => this.#perform({ kind: "ask", input, operation, request }, signal);
  }

  decode(file: File, decoding: Decoding): Promise<Decoded> {
    return this.#perform({ kind: "decode", file, ...decoding });
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = this.#input = undefined;
  }

  async #perform<Result>(task: Task, signal?: AbortSignal): Promise<Result | Refusal> {
    const address = await workerAddress;
    signal?.throwIfAborted();
    const stop = () => this.close();
    signal?.addEventListener("abort", stop);
    try {
      return await new Promise<Result>((resolve, reject) => {
        signal?.addEventListener("abort", reject);
        this.#worker ??= new Worker(address);
        this.#worker.onmessage = ({ data }) => resolve(data);
        this.#worker.onerror = reject;
        this.#worker.postMessage(this.#withoutKnownInput(task));
      });
    } catch {
      signal?.throwIfAborted();
      this.close();
      return unavailable("the reasoner could not run in this browser", `see whether ${WORKER} is beside the page`);
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  #withoutKnownInput(task: Task): Task {
    if (task.kind === "decode") return task;
    if (task.input === this.#input) return { ...task, input: undefined };
    this.#input = task.input;
    return task;
  }
}
