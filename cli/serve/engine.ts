// Puts requests to the latest good version of the ontology, one after another, within the limits.
import type { TaskOf } from "../job.js";
import type { LocatedProblem } from "../service/protocol.js";
import { isOverMemory, WATCH_MILLISECONDS } from "../supervisor.js";
import type { Consulted, Failed, Question } from "./orders.js";
import { type Reply, rejection } from "./replies.js";
import { type Setting, Version } from "./version.js";

/** Stopping a request costs the warming up, so one that was abandoned may run as long as that took, and at least this. */
const LEAST_GRACE_MILLISECONDS = 500;
/** A timer that is set for longer goes off at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

type Limits = Pick<TaskOf<"serve">, "seconds" | "maxQueue">;

interface Waiting {
  readonly question: Question;
  readonly abandoned: AbortSignal;
  finish(reply: Reply | undefined): void;
  fail(error: unknown): void;
}

export class Engine {
  /** What the last attempt to load has depended on. */
  consulted: readonly Consulted[] = [];
  readonly #setting: Setting;
  readonly #limits: Limits;
  readonly #queue = new Set<Waiting>();
  readonly #watchdog: NodeJS.Timeout;
  /** Those that have a thread, oldest first. */
  readonly #versions = new Set<Version>();
  #current: Version | undefined;
  #number = 0;
  #problems: readonly LocatedProblem[] | undefined;
  #working: Promise<void> | undefined;
  /** Settles when the request whose turn it is has had it. */
  #turn: Promise<unknown> = Promise.resolve();
  #isAnswering = false;
  #isClosed = false;

  constructor(setting: Setting, limits: Limits) {
    this.#setting = setting;
    this.#limits = limits;
    this.#watchdog = setInterval(() => this.#checkMemory(), WATCH_MILLISECONDS);
  }

  /** Rises with each version that is loaded. */
  get version(): number {
    return this.#number;
  }

  /** Reads the files as they are now. The version before answers meanwhile, and for good if this fails. */
  async load(): Promise<Failed | undefined> {
    const next = new Version(this.#setting, this.#current?.unrepeatable);
    this.#versions.add(next);
    const failed = await next.load();
    if (this.#isClosed) return failed;
    // A file that appears in a folder may be the import that was not found.
    this.consulted = next.consulted.filter(({ kind }) => failed || kind !== "folder");
    this.#problems = failed?.problems;
    if (failed) {
      await this.#retire(next);
      return failed;
    }
    const previous = this.#current;
    this.#current = next;
    this.#number++;
    if (previous) void this.#turn.then(() => this.#retire(previous));
    this.#work();
    return undefined;
  }

  /** Undefined if the request was abandoned. Rejects with a Rejection, or with the Failure that has ended the thread. */
  ask(question: Question, abandoned: AbortSignal): Promise<Reply | undefined> {
    return new Promise((finish, fail) => {
      const { maxQueue } = this.#limits;
      if (this.#queue.size >= maxQueue + (this.#isAnswering ? 0 : 1)) {
        const details = { hint: "try again, or raise --max-queue", headers: { "Retry-After": "1" } };
        throw rejection("unavailable", `the queue is full: at most ${maxQueue} requests may wait`, details);
      }
      if (abandoned.aborted) return finish(undefined);
      const waiting = { question, abandoned, finish, fail };
      this.#queue.add(waiting);
      abandoned.addEventListener("abort", () => this.#queue.delete(waiting) && finish(undefined));
      this.#work();
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#watchdog);
    this.#current = undefined;
    await Promise.all([...this.#versions].map((version) => this.#retire(version)));
  }

  #work(): void {
    this.#working ??= this.#drain().finally(() => {
      this.#working = undefined;
      if (this.#current && this.#queue.size > 0) this.#work();
    });
  }

  async #drain(): Promise<void> {
    for (let version = this.#current; version; version = this.#current) {
      const turn = this.#takeTurn(version);
      this.#turn = turn;
      if (!(await turn)) return;
    }
  }

  /** False if nobody was waiting. */
  async #takeTurn(version: Version): Promise<boolean> {
    const unavailable = await version.recover().catch((error: unknown) => error);
    if (version !== this.#current) return true;
    const [waiting] = this.#queue;
    if (!waiting) return false;
    this.#queue.delete(waiting);
    if (unavailable) waiting.fail(unavailable);
    else await this.#answer(version, waiting);
    return true;
  }

  async #answer(version: Version, { question, abandoned, finish, fail }: Waiting): Promise<void> {
    const { seconds } = this.#limits;
    const start = performance.now();
    const stop = new AbortController();
    const timeOut = (): void => {
      fail(rejection("limit", `no result within ${seconds} s`, { hint: "the server's --timeout sets this" }));
      stop.abort();
    };
    const timers = [setTimeout(timeOut, Math.min(1000 * seconds, LONGEST_TIMER))];
    const onAbandoned = (): void => {
      const grace = Math.max(LEAST_GRACE_MILLISECONDS, version.warmingMilliseconds ?? 0);
      timers.push(setTimeout(() => stop.abort(), Math.max(0, start + grace - performance.now())));
    };
    abandoned.addEventListener("abort", onAbandoned);
    const state = { files: this.#setting.job.files, version: this.#number, problems: this.#problems };
    const headers = { "Crispify-Version": String(state.version), ...(state.problems && { "Crispify-Stale": "true" }) };
    this.#isAnswering = true;
    try {
      const reply = await version.answer({ question, state }, stop.signal);
      finish(reply && { ...reply, headers: { ...reply.headers, ...headers } });
    } catch (error) {
      fail(error);
    } finally {
      this.#isAnswering = false;
      timers.forEach(clearTimeout);
      abandoned.removeEventListener("abort", onAbandoned);
    }
  }

  async #retire(version: Version): Promise<void> {
    await version.close();
    this.#versions.delete(version);
  }

  /** A version that is being loaded gives way to the one that answers. */
  #checkMemory(): void {
    if (!isOverMemory(this.#setting.megabytes)) return;
    [...this.#versions].reverse().some((version) => version.stopForMemory());
  }
}
