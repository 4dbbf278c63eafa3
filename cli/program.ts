// From arguments to a job.
import { Command } from "commander";
import type { OutputFormat } from "../src/index.js";
import type { Batch } from "./batch.js";
import { type BatchFlags, compile } from "./commands/compile.js";
import { type Definition, refuseUnless } from "./commands/definition.js";
import { explain } from "./commands/explain.js";
import { exportCommand } from "./commands/export.js";
import { query } from "./commands/query.js";
import { check, classify, entails, realize, run } from "./commands/reasoning.js";
import { rewrite } from "./commands/rewrite.js";
import { serve } from "./commands/serve.js";
import { chooseFormat, type Format } from "./formats.js";
import { EXIT, type Job, pathsRead, type QueryInput, type ResultFormat, STANDARD_INPUT, type Task } from "./job.js";
import { addCommonOptions, type CommonFlags, choice, settingsOf } from "./options.js";
import { printable } from "./printable.js";
import { warnOfStrayConclusions, watchRepeats } from "./repeats.js";
import type { Limits } from "./supervisor.js";
import { tableOptionsOf } from "./table-options.js";
import { isTerminal, takesColour } from "./terminal.js";

/** Filled in by the build. */
declare const CRISPIFY_VERSION: string;

export interface Invocation {
  readonly job: Job;
  readonly limits: Limits;
  readonly output?: string;
  readonly batch?: Batch;
  /** About the arguments themselves. */
  readonly warnings: readonly string[];
}

type Flags = CommonFlags & BatchFlags;

const COMMANDS: Readonly<Record<Task["command"], Definition>> = {
  compile,
  check,
  run,
  query,
  classify,
  realize,
  entails,
  explain,
  rewrite,
  export: exportCommand,
  serve,
};

/** `compile` has --format for the ontology, and --json for what it says about it. */
function namedFormat(command: string, { format, json }: Flags): Format | undefined {
  if (command === "compile" || !json) return format;
  refuseUnless((format ?? "json") === "json", "give either --json or --format");
  return "json";
}

function invocation(task: Task, files: readonly string[], flags: Flags, warnings: readonly string[]): Invocation {
  refuseUnless(flags.output !== "" && flags.outDir !== "", "the name of the output is empty");
  const isBatch = flags.outDir !== undefined;
  const format = task.command !== "compile" ? (flags.format as ResultFormat) : flags.json ? "json" : "table";
  const printsTable = format === "table" && (task.command !== "compile" || isBatch);
  const output = flags.output === "-" ? undefined : flags.output;
  const job: Job = {
    task,
    files,
    settings: settingsOf(flags),
    encoding: flags.encoding,
    tables: tableOptionsOf(flags),
    database: flags.database,
    labels: flags.labels ?? false,
    ignoreImports: flags.ignoreImports ?? false,
    normalise: flags.normalise,
    method: flags.method,
    unravel: flags.unravel,
    format,
    quiet: flags.quiet ?? false,
    progress: !flags.quiet && isTerminal(2),
    colour: { results: printsTable && output === undefined && takesColour(1), messages: takesColour(2) },
  };
  const pipes = pathsRead(job).filter((path) => path === STANDARD_INPUT).length;
  refuseUnless(pipes <= 1, "standard input (-) can be read only once");
  refuseUnless(!(isBatch && pipes > 0), "--out-dir needs files with names, not standard input (-)");
  return {
    job,
    limits: { seconds: flags.timeout, megabytes: flags.memory },
    output,
    batch: isBatch ? { folder: flags.outDir, format: flags.format as OutputFormat, threads: flags.jobs } : undefined,
    warnings,
  };
}

const OVERVIEW = `
Files are merged into one ontology, and - is standard input. Their formats (fuzzyDL,
OWL 2 and Fuzzy OWL 2 in any syntax, JSON-LD, tables) are recognised from the content.

Exit status: 0 done, 1 inconsistent or not entailed, 2 bad input, 3 no verdict (a limit, or undecided).

Example:
  crispify query servers.fdl -q 'q(?s) <- AtRisk(?s)'`;

/** Commander's message, which may quote an argument, and which only a suggestion follows. */
function usageError(text: string): string {
  const lines = text
    .replace(/^error:/, "crispify:")
    .trimEnd()
    .split(/\n(?=\(Did you mean )/);
  return `${lines.map(printable).join("\n")}\n`;
}

/** Ends the process after help, the version or a usage error. */
export function parseArguments(words: readonly string[]): Invocation {
  let parsed: Invocation | undefined;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const program = new Command("crispify")
    .description("Compiles fuzzy ontologies into OWL 2 DL, and reasons with them.")
    .version(CRISPIFY_VERSION)
    .addHelpText("after", OVERVIEW)
    .configureOutput({ outputError: (text, write) => write(usageError(text)) })
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.done : EXIT.badInput));

  for (const [name, { summary, examples, formats, asks, options, task }] of Object.entries(COMMANDS)) {
    const command = program
      .command(name)
      .description(summary)
      .argument("<file...>", "the ontology; - is standard input");
    // One list for both options keeps the order in which they were given.
    const queries: QueryInput[] = [];
    if (asks) {
      command
        .option("-q, --query <text>", "a query, as rules or in SPARQL", (text) => queries.push({ text }))
        .option("--query-file <file>", "a file that holds a query", (file) => queries.push({ file }));
    }
    options?.(command);
    const hasResult = formats.length > 0;
    if (hasResult)
      command.addOption(
        choice("--format <name>", `by default that of the output's extension, or ${formats[0]}`, formats),
      );
    addCommonOptions(command, hasResult);
    watchRepeats(command, warn);
    const lines = examples.map((example) => `  crispify ${name} ${example}`);
    command
      .addHelpText("after", `\n${lines.length > 1 ? "Examples" : "Example"}:\n${lines.join("\n")}`)
      .showHelpAfterError(`  see crispify ${name} --help`)
      .action((files: string[], given: Flags) => {
        warnOfStrayConclusions(words, files, warn);
        const request = { command: name, formats, named: namedFormat(name, given), output: given.output };
        const flags = { ...given, format: chooseFormat(request, warn) };
        parsed = invocation(task(flags, queries), files, flags, warnings);
      });
  }
  program.parse(words, { from: "user" });
  refuseUnless(parsed !== undefined, "no command was given", "see crispify --help");
  return parsed;
}
