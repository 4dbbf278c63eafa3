// What every command needs: its input, the library's options, and somewhere to say things.

import {
  type Control,
  type Ontology,
  type Problem,
  type ReadOptions,
  type Reasoner,
  read,
  type Scope,
  type Source,
} from "../../src/index.js";
import { withoutPassword } from "../database/passwords.js";
import type { Job, Omission, QueryInput, Send } from "../job.js";
import { shellWord } from "../printable.js";
import { table } from "../table.js";
import { csvLines, type Row } from "./csv.js";
import { Files } from "./files.js";
import { ignoredNote, omissionsOf } from "./ignored.js";
import { jsonLine } from "./json.js";
import { Output } from "./output.js";
import { renderProblem } from "./problems.js";
import { scopeLine, type Value } from "./spelling.js";

const MOST_PROBLEMS_SHOWN = 20;

/** Aborted just before the thread is ended, so that no statement is left running on a server. */
export const stopping = new AbortController();

/** A job whose ontology has been read. */
export interface Work {
  readonly invocation: Invocation;
  readonly reasoner: Reasoner;
  readonly spell: (value: Value) => string;
}

/** One result in each of its forms. */
export interface Views {
  json(): object | Promise<object>;
  forPeople(): Promise<Iterable<string>>;
  /** For CSV and TSV, the header first. */
  rows?(): Iterable<Row> | Promise<Iterable<Row>>;
}

export class Invocation {
  readonly output: Output;
  readonly files: Files;
  readonly control: Control;
  readonly #send: Send;
  #warnings = 0;
  #ignored: readonly Problem[] = [];
  #hasListedIgnored = false;
  /** Rendering is asynchronous and the library's callback is not, so messages queue. */
  #saying: Promise<void> = Promise.resolve();

  constructor(
    readonly job: Job,
    send: Send,
    timeout?: number,
  ) {
    this.#send = send;
    this.output = new Output(send);
    this.control = {
      timeout,
      signal: job.database === undefined ? undefined : stopping.signal,
      onWarning: (warning) => this.#warn(warning),
      onProgress: job.progress ? (progress) => send({ kind: "progress", progress }) : undefined,
    };
    this.files = new Files({ encoding: job.encoding, tables: job.tables, onWarning: this.control.onWarning }, send);
  }

  async read(paths: readonly string[] = this.job.files, premise?: Ontology): Promise<Ontology> {
    const sources: Source[] = [];
    for (const path of paths) sources.push(await this.files.open(path));
    const ontology = await read(sources, { ...this.readOptions(), context: premise });
    this.#ignored = this.#ignored.concat(ontology.ignored ?? []);
    return ontology;
  }

  noteUnusedDatabase({ mappings }: Ontology): void {
    if (this.job.database !== undefined && !mappings)
      this.#warn({ message: "--database has no effect, because the ontology has no mapping" });
  }

  readOptions(): ReadOptions {
    const { settings, ignoreImports, tables } = this.job;
    return { ...this.control, settings, ignoreImports, tables, loader: this.files.loader };
  }

  async query(input: QueryInput, name = "<query>"): Promise<Source> {
    return "file" in input ? this.files.open(input.file) : this.files.remember({ name, text: input.text });
  }

  /** A remark on standard error, which --quiet leaves out. */
  note(text: string): void {
    if (!this.job.quiet) this.say(text);
  }

  say(text: string | (() => Promise<string>)): void {
    this.#saying = this.#saying.then(async () =>
      this.#send({ kind: "message", text: typeof text === "string" ? text : await text() }),
    );
  }

  said(): Promise<void> {
    return this.#saying;
  }

  async announce(scope: Scope): Promise<void> {
    this.#ignored = this.#ignored.concat(scope.ignored ?? []);
    this.note(scopeLine(scope));
    await this.said();
  }

  /** What was left out of all that was read, a conclusion included. */
  ignored(): Omission[] {
    return omissionsOf(this.#ignored);
  }

  /** Follows a result that does not list them itself. It is part of the result, so --quiet keeps it. */
  noteIgnored(): void {
    if (this.#ignored.length > 0 && !this.#hasListedIgnored) this.say(ignoredNote(this.ignored()));
  }

  /** A result as a line of JSON, with the keys that every result has. */
  json(result: object, scope: Scope): Iterable<string> {
    this.#hasListedIgnored = true;
    return jsonLine({ ...result, ...scope, ignored: this.ignored() });
  }

  /** Prints a result in the format that was asked for. */
  async present(scope: Scope, views: Views): Promise<void> {
    await this.announce(scope);
    const { format } = this.job;
    if (format === "json") this.output.printAll(this.json(await views.json(), scope));
    else if (views.rows && (format === "csv" || format === "tsv"))
      this.output.printAll(csvLines(await views.rows(), format));
    else this.output.printAll(await views.forPeople());
  }

  table(header: readonly string[], rows: readonly (readonly string[])[]): Promise<string[]> {
    return table(header, rows, this.job.colour.results);
  }

  explainHint(): string {
    const { files, settings, encoding, ignoreImports, unravel, database } = this.job;
    const flags = Object.entries(settings).map(([key, value]) =>
      key === "uniqueNames" ? `--${value ? "" : "no-"}unique-names` : `--${key} ${value}`,
    );
    if (unravel !== undefined) flags.push(`--unravel ${unravel}`);
    if (encoding !== undefined) flags.push(`--encoding ${shellWord(encoding)}`);
    for (const [key, value] of Object.entries(this.job.tables)) {
      const flag = key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
      if (value !== undefined) flags.push(`--${flag} ${shellWord(value)}`);
    }
    if (database !== undefined) flags.push(`--database ${shellWord(withoutPassword(database))}`);
    if (ignoreImports) flags.push("--ignore-imports");
    return `to see why, run: crispify explain ${[...files.map(shellWord), ...flags].join(" ")}`;
  }

  /** For a result that lists possible rows. What was ignored makes one incomplete too, and has a note of its own. */
  warnIfOpen({ possible = [] }: { readonly possible?: readonly unknown[] }, what = "the answer"): void {
    const hint = "what could be neither proved nor refuted is listed apart";
    if (possible.length > 0) this.#warn({ message: `${what} is not complete`, hint });
  }

  showErrors(problems: readonly Problem[]): void {
    for (const problem of problems.slice(0, MOST_PROBLEMS_SHOWN)) this.say(this.#render(problem, "error"));
    const more = problems.length - MOST_PROBLEMS_SHOWN;
    if (more > 0) this.say(`crispify: and ${more} more ${more === 1 ? "error" : "errors"}\n`);
  }

  #warn(warning: Problem): void {
    if (this.job.quiet) return;
    if (this.#warnings < MOST_PROBLEMS_SHOWN) this.say(this.#render(warning, "warning"));
    if (this.#warnings++ === MOST_PROBLEMS_SHOWN) this.say("crispify: warning: further warnings are not shown\n");
  }

  #render(problem: Problem, severity: "error" | "warning"): () => Promise<string> {
    return () => renderProblem(problem, severity, (origin) => this.files.lineAt(origin), this.job.colour.messages);
  }
}
