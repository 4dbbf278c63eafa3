// One piece of work at a time, with its status line, its errors and warnings, and the Stop button.
import type { Operation, Refusal, Reply, Requests } from "../cli/service/protocol.js";
import { byId } from "./dom.js";
import type { Finding } from "./editor.js";
import type { Ask } from "./engines.js";
import { findingsOf } from "./problems.js";

export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.error);
  }
}

/** It throws `Refused` for a refusal. */
export type Request = <Name extends Operation>(
  operation: Name,
  request: Requests[Name],
) => Promise<Exclude<Reply<Name>, Refusal>>;

/** It gives the status line. */
export type Work = (request: Request) => Promise<string>;

const DOING: Readonly<Record<Operation, string>> = {
  ontology: "Reading",
  query: "Answering",
  explain: "Explaining",
  classify: "Classifying",
  compile: "Compiling",
  export: "Writing",
};

export class Runner {
  #current: AbortController | undefined;
  /** By their JSON, so that each is listed once. */
  #findings = new Map<string, Finding>();
  readonly #show: (findings: readonly Finding[]) => void;

  constructor(show: (findings: readonly Finding[]) => void) {
    this.#show = show;
    byId("stop").addEventListener("click", () => {
      if (this.#current) this.cancel("Stopped");
    });
  }

  /** Ends the work under way, if there is any. */
  cancel(status: string): void {
    this.#current?.abort();
    this.#setCurrent(undefined);
    byId("status").textContent = status;
  }

  /** Forgets all findings but these. */
  startAfresh(warnings: readonly Finding[]): void {
    this.#findings = new Map(warnings.map((warning) => [JSON.stringify(warning), warning]));
  }

  /** Does some work in the place of the last. Errors last until the next work has a reply. */
  async start(ask: Ask, work: Work): Promise<void> {
    this.#current?.abort();
    const controller = new AbortController();
    const { signal } = controller;
    this.#setCurrent(controller);
    for (const [key, { severity }] of this.#findings) if (severity === "error") this.#findings.delete(key);
    const request: Request = async (operation, body) => {
      byId("status").textContent = `${DOING[operation]}…`;
      const reply = await ask(operation, body, signal);
      signal.throwIfAborted();
      // That a download is rounded says nothing of the answers, so its warnings are shown beside it.
      if ("error" in reply || (operation !== "compile" && operation !== "export")) this.#add(findingsOf(reply));
      if ("error" in reply) throw new Refused(reply);
      return reply as Exclude<typeof reply, Refusal>;
    };
    const status = await work(request).catch((error) => {
      if (!signal.aborted && !(error instanceof Refused)) {
        this.#add([{ severity: "error", message: `internal error: ${error}` }]);
      }
      return "No result";
    });
    if (signal.aborted) return;
    this.#setCurrent(undefined);
    this.#add([]);
    byId("status").textContent = status;
  }

  #add(findings: readonly Finding[]): void {
    for (const finding of findings) this.#findings.set(JSON.stringify(finding), finding);
    this.#show([...this.#findings.values()]);
  }

  #setCurrent(controller: AbortController | undefined): void {
    this.#current = controller;
    // A button that is disabled outright would drop the focus.
    byId("stop").ariaDisabled = String(!controller);
    byId("views").ariaBusy = String(Boolean(controller));
  }
}
