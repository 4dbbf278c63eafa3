// What the program needs to know of a command, to turn its arguments into a task.
import type { Command } from "commander";
import { Failure } from "../failure.js";
import type { Format } from "../formats.js";
import type { QueryInput, Task } from "../job.js";
import type { CommonFlags } from "../options.js";

export interface Definition<OwnFlags = unknown> {
  readonly summary: string;
  readonly examples: readonly string[];
  /** The default comes first. A command without any has no result, and takes no options for one. */
  readonly formats: readonly Format[];
  /** Whether it takes -q and --query-file. */
  readonly asks?: boolean;
  options?(command: Command): void;
  task(flags: CommonFlags & OwnFlags, queries: readonly QueryInput[]): Task;
}

export const TABLE_FORMATS = ["table", "json", "csv", "tsv"] as const;

export const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function refuseUnless(condition: boolean, message: string, hint?: string): asserts condition {
  if (!condition) throw new Failure(message, hint);
}

export const NO_QUERY = ["no query was given", "use -q 'q(?x) <- A(?x)' or --query-file"] as const;
