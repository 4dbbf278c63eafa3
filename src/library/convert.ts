// From files to the text of the compiled ontology, without holding a large table of facts in memory.
import type { Scoped } from "../answer/scope.js";
import { type Compilation, reduceByCuts, semanticsOf } from "../compile/index.js";
import type { Axiom } from "../fuzzy/axioms.js";
import type { Degree } from "../fuzzy/concepts.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type * as owl from "../owl/axioms.js";
import type { Database } from "../sql/database.js";
import { InputError, withoutRepeats } from "../support/problems.js";
import type { TableHead } from "../syntax/csv/read.js";
import { kindOf } from "../syntax/detect.js";
import { type OwlFormat, writeOwl } from "../syntax/owl.js";
import { decodeStream, type Source } from "../syntax/source.js";
import { compilable } from "./compilable.js";
import { compile, scopeOfOutput } from "./compile.js";
import { type Monitored, watch } from "./control.js";
import { loadMappings } from "./loaded.js";
import { type DecodeOptions, type ReadOptions, read } from "./read.js";
import { type Part, requireFixedDegrees, split } from "./shards.js";

/** A shorter table is read whole, so that all its errors are known before anything is written. */
const STREAMED_LENGTH = 1 << 20;

export interface ByteSource {
  readonly name: string;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Set for what can be opened only once, such as a pipe. It is then streamed only if the degrees are declared. */
  readonly once?: boolean;
}

export interface ConvertOptions extends Omit<ReadOptions, "context">, DecodeOptions {
  /** Turtle by default. */
  readonly format?: OwlFormat;
  readonly normalise?: boolean;
  /** Writes one part alone. The N-Triples of the terminology and of any shards of the facts add up to the whole. */
  readonly only?: Part;
  /** Where the mappings run. Their rows are loaded, not streamed. */
  readonly database?: Database;
}

export interface Conversion extends Scoped {
  /** The work is done as these are taken, which is possible once. An error in a streamed table is thrown here. */
  readonly chunks: AsyncIterable<string>;
}

/** A file of which only the head has been read. */
class Text {
  #rest: AsyncGenerator<string> | undefined;
  #head = "";

  constructor(
    readonly file: ByteSource,
    readonly options: ConvertOptions,
  ) {}

  /** Reads the head, and gives it if the file is a long table. */
  async tableHead(): Promise<TableHead | undefined> {
    this.#rest = this.#open();
    while (this.#head.length < STREAMED_LENGTH) {
      const { done, value } = await this.#rest.next();
      if (done) return undefined;
      this.#head += value;
    }
    const head = { name: this.file.name, text: this.#head, isHead: true } as const;
    return (await kindOf(head)) === "csv" ? head : undefined;
  }

  /** The whole text: from where the head ended the first time, and from the file again after that. */
  async *pieces(): AsyncGenerator<string> {
    const [head, rest] = [this.#head, this.#rest ?? this.#open()];
    [this.#head, this.#rest] = ["", undefined];
    yield head;
    yield* rest;
  }

  async whole(): Promise<Source> {
    const pieces: string[] = [];
    for await (const piece of this.pieces()) pieces.push(piece);
    return { name: this.file.name, text: pieces.join("") };
  }

  #open(): AsyncGenerator<string> {
    const { encoding, onWarning, tables } = this.options;
    return decodeStream(this.file.name, this.file.open(), { encoding, warn: onWarning, tables });
  }
}

export async function convertFiles(files: readonly ByteSource[], given: ConvertOptions): Promise<Conversion> {
  const onWarning = given.onWarning && withoutRepeats(given.onWarning);
  const options: Monitored<ConvertOptions> = { ...given, onWarning, monitor: watch(given).monitor };
  const { format = "turtle", only } = options;
  const sources: Source[] = [];
  const tables = new Map<number, Text>();
  for (const file of files) {
    const text = new Text(file, options);
    const head = await text.tableHead();
    if (head) tables.set(sources.length, text);
    sources.push(head ?? (await text.whole()));
  }
  const readAll = async (): Promise<FuzzyOntology> => {
    const ontology = await read(sources, options);
    return options.database ? loadMappings(ontology, options.database, options) : ontology;
  };
  let ontology = compilable(await readAll());
  if (only) return shard(ontology, [...tables.values()], only, options);

  if (tables.size > 0) {
    const streamed = await stream(ontology, [...tables.values()], options);
    if (streamed) return streamed;
    for (const [index, table] of tables) sources[index] = await table.whole();
    ontology = await readAll();
  }
  const compiled = await compile(ontology, options);
  return { scope: compiled.scope, chunks: compiled.chunks(format, options) };
}

async function* factsIn(tables: readonly Text[], ontology: FuzzyOntology, options: ConvertOptions) {
  const { monitor, warn } = watch(options);
  const isClassicalByDefault =
    ontology.settings.logic === "classical" && !options.settings?.logic && !ontology.settingOrigins?.logic;
  let count = 0;
  for (const table of tables) {
    const { streamCsv } = await import("../syntax/csv/read.js");
    for await (const batch of streamCsv(table.file.name, table.pieces(), ontology, {
      monitor,
      warn,
      tables: options.tables,
    })) {
      if (isClassicalByDefault) refuseDegrees(batch);
      count += batch.length;
      monitor.report("reading facts", count);
      yield batch;
    }
  }
}

/** Had the table been read whole, its first degree would have made the ontology fuzzy. */
function refuseDegrees(batch: readonly Axiom[]): void {
  const graded = batch.find((fact) => fact.kind === "instance" && fact.degree !== "1");
  if (!graded) return;
  throw new InputError({
    message: "this is the first degree in the input, and comes too late in a long table to make the ontology fuzzy",
    origin: graded.origin,
    hint: "name the logic, as with --logic lukasiewicz",
  });
}

async function* compiledFacts(compilation: Compilation, first: readonly owl.Axiom[], batches: AsyncIterable<Axiom[]>) {
  yield first;
  for await (const batch of batches) yield compilation.facts(batch);
}

/** Undefined if the reduction of the terminology depends on more of the facts than their degrees. */
async function stream(
  ontology: FuzzyOntology,
  tables: Text[],
  options: ConvertOptions,
): Promise<Conversion | undefined> {
  const { declared, real, logic, truth, arithmetic } = semanticsOf(ontology);
  const isFixed = declared || logic === "classical";
  if (real || (!isFixed && ((truth.isIdempotent && arithmetic) || tables.some(({ file }) => file.once))))
    return undefined;

  const degrees = new Set<Degree>();
  for await (const batch of factsIn(isFixed ? [] : tables, ontology, options)) {
    for (const fact of batch) if ("degree" in fact) degrees.add(fact.degree);
  }
  const { normalise, format = "turtle" } = options;
  const compilation = reduceByCuts(ontology, { ...watch(options), normalise, extra: { factDegrees: [...degrees] } });
  const terminology = compilation.ontology();
  let first: owl.Axiom[];
  try {
    first = compilation.facts([]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const more = compiledFacts(compilation, first, factsIn(tables, ontology, options));
  return {
    scope: scopeOfOutput(ontology, compilation.semantics),
    chunks: writeOwl(terminology, format, { ...watch(options), more }),
  };
}

function shard(ontology: FuzzyOntology, tables: readonly Text[], part: Part, options: ConvertOptions): Conversion {
  const { normalise, format = "turtle" } = options;
  const { terminology, facts } = split(ontology);
  const compilation = reduceByCuts(terminology, { ...watch(options), normalise });
  requireFixedDegrees(compilation.semantics);
  const scope = scopeOfOutput(ontology, compilation.semantics);
  const written = compilation.ontology();
  if (part === "terminology") return { scope, chunks: writeOwl(written, format, watch(options)) };
  const more = compiledFacts(compilation, compilation.facts(facts), factsIn(tables, ontology, options));
  const empty = { imports: [], prefixes: written.prefixes, annotations: [], axioms: [] };
  return { scope, chunks: writeOwl(empty, format, { ...watch(options), more, header: false }) };
}
