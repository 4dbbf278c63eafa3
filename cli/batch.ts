// `compile --out-dir`: each input on its own, several at a time.
import { mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { OutputFormat } from "../src/index.js";
import type { Destination } from "./destination/destination.js";
import { Inputs } from "./destination/inputs.js";
import { fileBehind, openOutput } from "./destination/open.js";
import { asFailure, describeFailure, describeWarning, Failure, fileFailure } from "./failure.js";
import { EXTENSION_OF } from "./formats.js";
import { EXIT, type ExitStatus, type Job, type Outcome } from "./job.js";
import { conclude, type Listener } from "./listener.js";
import { printable } from "./printable.js";
import { type Limits, Supervisor } from "./supervisor.js";
import { table } from "./table.js";
import type { Terminal } from "./terminal.js";
import { TimeLimit } from "./time-limit.js";
import { jsonLine } from "./work/json.js";

export interface Batch {
  readonly folder: string;
  readonly format: OutputFormat;
  readonly threads?: number;
}

interface Conversion {
  readonly input: string;
  readonly output: string;
}

const ONTOLOGY_NAME =
  /\.(fdl|fuzzydl|txt|owl|owx|ofn|fss|omn|rdfs?|xml|ttl|n3|nt|nq|trig|csv|tsv|xls[xm]|jsonld)(\.gz)?$/i;
const CATALOG_NAME = /^catalog-v\d+\.xml$/;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files below a folder, as paths from it. Leaves out hidden entries, Excel's locks, catalogs and the output folder. */
function filesIn(folder: string, outputFolder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !/^(\.|~\$)/.test(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (!entry.isDirectory()) return CATALOG_NAME.test(entry.name) ? [] : [entry.name];
        if (realpathSync(path) === outputFolder) return [];
        return filesIn(path, outputFolder).map((below) => join(entry.name, below));
      });
  } catch (error) {
    throw fileFailure("read", folder, error);
  }
}

/** Gives each input an output of its own, also on a file system that ignores case. */
function plan(paths: readonly string[], { folder, format }: Batch, skip: (path: string) => void): Conversion[] {
  const outputFolder = isFolder(folder) ? realpathSync(folder) : resolve(folder);
  const found = paths.flatMap((path) =>
    isFolder(path)
      ? filesIn(path, outputFolder).flatMap((name) => {
          if (ONTOLOGY_NAME.test(name)) return [{ input: join(path, name), name }];
          skip(join(path, name));
          return [];
        })
      : [{ input: path, name: basename(path) }],
  );
  const seen = new Set<string>();
  const taken = new Set<string>();
  const isFree = (name: string): boolean => !taken.has(name.normalize().toLowerCase());
  return found.flatMap(({ input, name }) => {
    if (seen.has(resolve(input))) return [];
    seen.add(resolve(input));
    const stem = name.replace(ONTOLOGY_NAME, "");
    let unique = isFree(stem) ? stem : name;
    for (let number = 2; !isFree(unique); number++) unique = `${name}-${number}`;
    taken.add(unique.normalize().toLowerCase());
    return [{ input, output: join(folder, unique + EXTENSION_OF[format]) }];
  });
}

/** For each output that is a link to an earlier one, that earlier one. */
function sharedOutputs(conversions: readonly Conversion[]): Map<string, string> {
  const firstNames = new Map<string, string>();
  const shared = new Map<string, string>();
  for (const { output } of conversions) {
    const file = fileBehind(output);
    if (file === undefined) continue;
    const first = firstNames.get(file);
    if (first === undefined) firstNames.set(file, output);
    else shared.set(output, first);
  }
  return shared;
}

function createFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileFailure("write", folder, error);
  }
}

async function summary(job: Job, results: readonly (Conversion & Outcome)[]): Promise<string> {
  if (job.format === "json") {
    const files = results.map(({ input, output, status, failure, ignored = [] }) =>
      failure === undefined ? { input, output, status, ignored } : { input, status, error: failure, ignored },
    );
    return [...jsonLine({ files, ignored: files.flatMap(({ ignored }) => ignored) })].join("");
  }
  const rows = results.map(({ input, output, failure }) => [
    input,
    failure === undefined ? output : `failed: ${failure}`,
  ]);
  return [...(await table(["input", "output"], rows, job.colour.results))].join("");
}

export async function convertAll(
  job: Job,
  limits: Limits,
  batch: Batch,
  terminal: Terminal,
  screen: Destination,
): Promise<ExitStatus> {
  const skipped: string[] = [];
  const conversions = plan(job.files, batch, (path) => skipped.push(path));
  if (skipped.length > 0 && !job.quiet) {
    const listed = skipped.slice(0, 5).join(", ") + (skipped.length > 5 ? ` and ${skipped.length - 5} more` : "");
    terminal.message(describeWarning(`skipped for want of an ontology's extension: ${listed}`));
  }
  if (conversions.length === 0) throw new Failure(`no ontology files in ${job.files.join(", ")}`);
  createFolder(batch.folder);
  const inputs = new Inputs([...conversions.map(({ input }) => input), job.database ?? ""]);
  const shared = sharedOutputs(conversions);

  async function convert({ input, output }: Conversion, supervisor: Supervisor): Promise<Outcome> {
    // Held back, so that the messages about one file stay together under its name.
    let messages = "";
    try {
      if (shared.has(output)) throw new Failure(`${output} is the same file as the output ${shared.get(output)}`);
      createFolder(dirname(output));
      await supervisor.ready();
      const limit = new TimeLimit(limits.seconds);
      const listener: Listener = {
        inputs,
        destination: await openOutput(output, { inputs, limit, screen }),
        message: (text) => {
          messages += text;
        },
        progress: () => {},
      };
      const single: Job = { ...job, files: [input], format: "table", progress: false };
      return await conclude(await supervisor.run(single, listener, limit), listener, limit);
    } catch (error) {
      const failure = asFailure(error);
      messages += describeFailure(failure);
      return { status: failure.status, failure: failure.message };
    } finally {
      if (messages) terminal.message(`${printable(input)}\n${messages.replace(/^(?=.)/gm, "  ")}`);
    }
  }

  const results: (Conversion & Outcome)[] = [];
  const pending = conversions.entries();
  let done = 0;
  terminal.progress({ phase: "compiling", done, total: conversions.length });
  const threads = Math.min(batch.threads ?? availableParallelism(), conversions.length);
  await Promise.all(
    Array.from({ length: threads }, async () => {
      const supervisor = new Supervisor(limits.megabytes);
      for (const [index, conversion] of pending) {
        results[index] = { ...conversion, ...(await convert(conversion, supervisor)) };
        terminal.progress({ phase: "compiling", done: ++done, total: conversions.length });
      }
    }),
  );

  await new TimeLimit(limits.seconds).bound(screen.write(await summary(job, results)));
  const failed = results.filter(({ status }) => status !== EXIT.done);
  if (failed.length > 0) terminal.message(`crispify: ${failed.length} of ${results.length} files failed\n`);
  return failed.reduce<number>((worst, { status }) => Math.max(worst, status), EXIT.done) as ExitStatus;
}
