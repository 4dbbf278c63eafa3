// `compile --out-dir`: each input on its own, several at a time.
import { mkdirSync, readdirSync, realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { OutputFormat } from "../src/index.js";
import { type Destination, fileOutput, Inputs } from "./destination.js";
import { asFailure, describeFailure, Failure, fileFailure } from "./failure.js";
import { EXIT, type ExitStatus, type Job, type Outcome } from "./job.js";
import { conclude, type Listener } from "./listener.js";
import { type Limits, Supervisor } from "./supervisor.js";
import { printable, table } from "./table.js";
import type { Terminal } from "./terminal.js";

export interface Batch {
  readonly folder: string;
  readonly format: OutputFormat;
  readonly threads?: number;
}

interface Conversion {
  readonly input: string;
  readonly output: string;
}

const EXTENSIONS: Readonly<Record<OutputFormat, string>> = {
  turtle: ".ttl",
  ntriples: ".nt",
  functional: ".ofn",
  rdfxml: ".rdf",
  owlxml: ".owx",
};

const ONTOLOGY_NAME = /\.(fdl|fuzzydl|txt|owl|owx|ofn|fss|omn|rdfs?|xml|ttl|n3|nt|nq|trig|csv|tsv)(\.gz)?$/i;
const CATALOG_NAME = /^catalog-v\d+\.xml$/;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files below a folder, as paths from it. Leaves out hidden entries, catalogs and the output folder. */
function filesIn(folder: string, outputFolder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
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
    return [{ input, output: join(folder, unique + EXTENSIONS[format]) }];
  });
}

function createFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileFailure("write", folder, error);
  }
}

async function summary(job: Job, results: readonly (Conversion & Outcome)[]): Promise<string> {
  if (job.json) {
    const files = results.map(({ input, output, status, failure }) =>
      failure === undefined ? { input, output, status } : { input, status, error: failure },
    );
    return `${JSON.stringify({ files })}\n`;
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
    const listed =
      printable(skipped.slice(0, 5).join(", ")) + (skipped.length > 5 ? ` and ${skipped.length - 5} more` : "");
    terminal.message(`crispify: warning: skipped for want of an ontology's extension: ${listed}\n`);
  }
  if (conversions.length === 0) throw new Failure(`no ontology files in ${job.files.join(", ")}`);
  createFolder(batch.folder);
  const inputs = new Inputs(conversions.map(({ input }) => input));

  async function convert({ input, output }: Conversion, supervisor: Supervisor): Promise<Outcome> {
    // Held back, so that the messages about one file stay together under its name.
    let messages = "";
    try {
      createFolder(dirname(output));
      const listener: Listener = {
        inputs,
        destination: fileOutput(output, inputs),
        message: (text) => {
          messages += text;
        },
        progress: () => {},
      };
      const single = { ...job, files: [input], json: false, progress: false };
      return await conclude(await supervisor.run(single, listener), listener);
    } catch (error) {
      const failure = asFailure(error);
      messages += describeFailure(failure);
      return { status: failure.status, failure: failure.message };
    } finally {
      if (messages) terminal.message(`${input}\n${messages.replace(/^(?=.)/gm, "  ")}`);
    }
  }

  const results: (Conversion & Outcome)[] = [];
  const pending = conversions.entries();
  let done = 0;
  terminal.progress({ phase: "compiling", done, total: conversions.length });
  const threads = Math.min(batch.threads ?? availableParallelism(), conversions.length);
  await Promise.all(
    Array.from({ length: threads }, async () => {
      const supervisor = new Supervisor(limits);
      for (const [index, conversion] of pending) {
        results[index] = { ...conversion, ...(await convert(conversion, supervisor)) };
        terminal.progress({ phase: "compiling", done: ++done, total: conversions.length });
      }
    }),
  );

  screen.write(await summary(job, results), () => {});
  await screen.commit();
  const failed = results.filter(({ status }) => status !== EXIT.done);
  if (failed.length > 0) terminal.message(`crispify: ${failed.length} of ${results.length} files failed\n`);
  return failed.reduce<number>((worst, { status }) => Math.max(worst, status), EXIT.done) as ExitStatus;
}
