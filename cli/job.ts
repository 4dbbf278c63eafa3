// A job, and what is reported while it is done. All of it can be sent between threads.
import type { Progress, ReasonerOptions, Settings, TableOptions } from "../src/index.js";
import type { CompileTask } from "./commands/compile.js";
import type { ExplainTask } from "./commands/explain.js";
import type { ExportTask } from "./commands/export.js";
import type { QueryTask } from "./commands/query.js";
import type { ReasoningTask } from "./commands/reasoning.js";
import type { RewriteTask } from "./commands/rewrite.js";
import type { ServeTask } from "./commands/serve.js";

export const EXIT = {
  done: 0,
  /** Inconsistent, or not entailed. */
  negative: 1,
  badInput: 2,
  /** No verdict: a limit was reached, or the question was left undecided. */
  limit: 3,
  /** A fault of crispify itself (EX_SOFTWARE). */
  fault: 70,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export const STANDARD_INPUT = "-";

export type QueryInput = { readonly text: string } | { readonly file: string };

export type ResultFormat = "table" | "json" | "csv" | "tsv" | "sparql-json" | "dot" | "sparql";

export type Task = CompileTask | ReasoningTask | QueryTask | ExplainTask | RewriteTask | ExportTask | ServeTask;

export type TaskOf<Command extends Task["command"]> = Extract<Task, { command: Command }>;

export interface Job {
  readonly task: Task;
  readonly files: readonly string[];
  readonly settings: Settings;
  readonly encoding?: string;
  readonly tables: TableOptions;
  /** An SQLite file or the URL of a PostgreSQL server, which may hold a password. */
  readonly database?: string;
  readonly labels: boolean;
  readonly ignoreImports: boolean;
  readonly normalise: boolean;
  readonly method?: ReasonerOptions["method"];
  readonly unravel?: number;
  /** For `compile`, that of the statistics or of the summary of a batch. */
  readonly format: ResultFormat;
  readonly quiet: boolean;
  /** Whether anyone is watching the progress. */
  readonly progress: boolean;
  /** Where escape sequences may be used. */
  readonly colour: { readonly results: boolean; readonly messages: boolean };
}

/** Something that was left out of the input, as JSON lists it. */
export interface Omission {
  readonly message: string;
  readonly file: string | null;
  readonly line: number | null;
}

export interface Outcome {
  readonly status: ExitStatus;
  /** Why there is no result, in one line. */
  readonly failure?: string;
  readonly ignored?: readonly Omission[];
}

export type Report =
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "message"; readonly text: string }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "opened"; readonly path: string };

export type Send = (report: Report) => void;

export interface WorkerData {
  /** One shared counter: the pieces of output that were sent and are not written yet. */
  readonly backlog: Int32Array;
}

/** The files that the job names, whatever their part in it. */
export function pathsRead({ files, task }: Job): string[] {
  const queries = "queries" in task ? task.queries : "query" in task && task.query ? [task.query] : [];
  return [
    ...files,
    ...queries.flatMap((query) => ("file" in query ? [query.file] : [])),
    ...(task.command === "entails" ? task.conclusions : []),
  ];
}
