// One version of the ontology: the texts that it was read from, and a thread that holds it.
import { asFailure, describeFailure, describeWarning } from "../failure.js";
import { type Job, STANDARD_INPUT } from "../job.js";
import { outOfMemory } from "../supervisor.js";
import { type Consulted, type Failed, failedOf, type Orders, type Recording } from "./orders.js";
import { type Reply, rejection, STATUS_OF } from "./replies.js";
import { type OnNotice, Thread } from "./thread.js";

/** Warming up may take ten times as long as reading did, and at least this. */
const LEAST_WARMING_MILLISECONDS = 3000;
const WARMING_PER_READING = 10;
/** There the rows may have yet to be read. */
const LEAST_WITH_DATABASE = 60_000;

export interface Setting {
  readonly job: Job;
  readonly megabytes: number;
  say(text: string): void;
}

export class Version {
  /** What reading it has depended on. */
  readonly consulted: Consulted[] = [];
  /** What came from pipes, which the next version cannot read again. */
  unrepeatable: Recording;
  /** How long warming up took. Undefined if it could not be done. */
  warmingMilliseconds: number | undefined;
  readonly #setting: Setting;
  #recording: Recording;
  #thread: Thread | undefined;
  #warmingBudget = 0;
  #mayBeCold = false;
  #isClosed = false;

  constructor(setting: Setting, unrepeatable: Recording = new Map()) {
    this.#setting = setting;
    this.#recording = this.unrepeatable = unrepeatable;
  }

  /** Reads the files and warms up. What goes wrong is shown on the terminal, and returned. */
  async load(): Promise<Failed | undefined> {
    const start = performance.now();
    const failed = await this.#start((notice) => {
      if (notice.kind === "message") this.#setting.say(notice.text);
      if ("stamp" in notice) this.consulted.push(notice);
    });
    if (failed || this.#isClosed) return failed;
    const read = performance.now();
    const least = this.#setting.job.database === undefined ? LEAST_WARMING_MILLISECONDS : LEAST_WITH_DATABASE;
    this.#warmingBudget = Math.max(least, WARMING_PER_READING * (read - start));
    const warmth = await this.#warm();
    if (warmth === "warm") this.warmingMilliseconds = performance.now() - read;
    return typeof warmth === "string" ? undefined : warmth;
  }

  /**
   * Makes up for what the last request has cost: the thread, or what the reasoner had worked out. That is not counted
   * in the time of the next request, which might never be answered otherwise.
   */
  async recover(): Promise<void> {
    if (!this.#thread?.isAlive) {
      await this.#thread?.ended;
      if (this.#isClosed) return;
      this.#setting.say(describeWarning("the reasoning thread was stopped, and is started anew"));
      const failed = await this.#start(() => {});
      if (failed) {
        this.#thread?.terminate();
        throw rejection("unavailable", `the ontology could not be loaded again: ${failed.problems[0].message}`);
      }
      this.#mayBeCold = true;
    }
    if (!this.#mayBeCold || this.warmingMilliseconds === undefined || this.#isClosed) return;
    this.#mayBeCold = false;
    if ((await this.#warm()) === "warm") return;
    this.warmingMilliseconds = undefined;
    await this.recover();
  }

  /** Undefined if the signal has stopped it. Rejects with a Failure if the thread is lost. */
  async answer(order: Orders["answer"], signal: AbortSignal): Promise<Reply | undefined> {
    const reply = await this.#thread?.order({ kind: "answer", ...order }, signal);
    if (reply === undefined || reply.status >= STATUS_OF.fault) this.#mayBeCold = true;
    return reply;
  }

  /** Whether memory is about to be given back. */
  stopForMemory(): boolean {
    if (this.#thread?.isBusy) this.#thread.terminate(outOfMemory(this.#setting.megabytes));
    return this.#thread?.isEnding ?? false;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#setting.job.database !== undefined) await this.#thread?.disconnect();
    this.#thread?.terminate();
    await this.#thread?.ended;
  }

  async #start(onNotice: OnNotice): Promise<Failed | undefined> {
    const { job, megabytes } = this.#setting;
    const isFirst = this.#recording.size === 0;
    this.#thread = new Thread(megabytes, onNotice, isFirst && job.files.includes(STANDARD_INPUT));
    try {
      const loaded = await this.#thread.order({ kind: "load", job, recording: this.#recording });
      if ("problems" in loaded) return loaded;
      this.#recording = loaded.recording;
      this.unrepeatable = loaded.unrepeatable;
      return undefined;
    } catch (error) {
      return this.#lost(error);
    }
  }

  async #warm(): Promise<Failed | "warm" | "cold"> {
    const budget = AbortSignal.timeout(Math.ceil(this.#warmingBudget));
    try {
      return (await this.#thread?.order({ kind: "warm" }, budget)) ?? "cold";
    } catch (error) {
      return budget.aborted ? "cold" : this.#lost(error);
    }
  }

  #lost(error: unknown): Failed {
    const failure = asFailure(error);
    if (!this.#isClosed) this.#setting.say(describeFailure(failure));
    return failedOf(failure);
  }
}
