import type { Axiom } from "../../fuzzy/axioms.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Monitor } from "../../support/monitor.js";
import type { Warn } from "../../support/problems.js";
import { Lexicon } from "../common/lexicon.js";
import { ProblemList } from "../common/problem-list.js";
import type { Reading } from "../common/reading.js";
import type { Source } from "../source.js";
import type { Retention } from "./facts.js";
import { hasDegrees, strayRows } from "./header.js";
import { LookAlikes } from "./look-alikes.js";
import type { TableOptions } from "./options.js";
import { type Listeners, Report } from "./report.js";
import { Rows } from "./rows.js";
import { shapeOf } from "./shape.js";
import { Triples } from "./triples.js";
import { warnOfIdleCriteria } from "./wide/criteria.js";
import { declare } from "./wide/declare.js";
import { isGraded } from "./wide/degrees.js";
import { SAMPLE_LENGTH } from "./wide/layout.js";
import { Things } from "./wide/things.js";
import { checkTogether, type PlannedTable } from "./wide/together.js";

const PIECE_LENGTH = 1 << 18;

export interface CsvOptions {
  readonly warn?: Warn;
  readonly monitor?: Monitor;
  readonly tables?: TableOptions;
}

/** The start of a table whose rows will be streamed. It sets the defaults and brings the names that the whole would. */
export interface TableHead extends Source {
  readonly isHead: true;
}

type Pieces = AsyncIterable<string> | Iterable<string>;

/**
 * Adds tables to an ontology, whose names they use. All headings are read before any row, so that a table means the
 * same whether it is read here or streamed.
 */
export async function readCsv(
  sources: readonly (Source | TableHead)[],
  reading: Reading,
  tables: TableOptions,
): Promise<void> {
  const { axioms, problems, warn, ignore, monitor } = reading;
  const ofOntology = reading.lexicon();
  let known = { lexicon: ofOntology, axioms: axioms.length };
  /** With the new names of the tables so far, which the next may spell in another way. */
  const lexiconNow = (): Lexicon => {
    if (axioms.length > known.axioms) known = { lexicon: reading.lexicon(), axioms: axioms.length };
    return known.lexicon;
  };
  const wide: PlannedTable[] = [];
  const withRows: Source[] = [];
  for (const source of sources) {
    const { name, text } = source;
    const head = { name, text: text.slice(0, 2 * SAMPLE_LENGTH).replace(/\r\n?/g, "\n") };
    const shape = shapeOf(head, lexiconNow(), tables);
    if (shape.kind === "wide") {
      const table = { file: name, plan: shape.plan };
      for (const earlier of wide) checkTogether(earlier, table, warn);
      wide.push(table);
      declare(name, shape.plan, ofOntology, reading);
    } else {
      reading.isFuzzy ||= hasDegrees(shape.header);
      if (shape.header.strayLine !== undefined) reading.omissions.add(strayRows(name, shape.header.strayLine));
    }
    if (!("isHead" in source)) withRows.push(source);
  }
  if (wide.length === 0 && !reading.context && (tables.idColumn ?? tables.rowClass ?? tables.decimalMark) !== undefined)
    warn({ message: "the options for tables have no effect, since no table has one row for each thing" });

  const lexicon = lexiconNow();
  const options = {
    problems,
    warn,
    ignore,
    monitor,
    tables,
    lookAlikes: new LookAlikes(lexicon.signature.individuals),
  };
  for (const source of withRows) {
    for await (const batch of batches(source.name, [source.text], lexicon, "kept", options)) {
      for (const axiom of batch) axioms.push(axiom);
      reading.isFuzzy ||= batch.some((axiom) => axiom.kind === "instance" && isGraded(axiom.degree));
    }
  }
  if (wide.length > 0 && withRows.length === sources.length && !reading.context && problems.isEmpty)
    warnOfIdleCriteria(wide, reading);
}

/**
 * The facts of a table of any size, batch by batch, in constant memory. `pieces` is its text, as `decodeStream` gives
 * it. After a faulty row no more batches come, and the errors are thrown together.
 */
export async function* streamCsv(
  name: string,
  pieces: Pieces,
  ontology: FuzzyOntology,
  { warn = () => undefined, monitor, tables = {} }: CsvOptions = {},
): AsyncGenerator<Axiom[]> {
  const problems = new ProblemList();
  yield* batches(name, pieces, Lexicon.of(ontology), "streamed", { problems, warn, ignore: warn, monitor, tables });
  problems.throwIfAny();
}

interface BatchOptions extends Listeners {
  readonly monitor?: Monitor;
  readonly tables: TableOptions;
  /** Tables that are read together may spell one name in two ways. */
  readonly lookAlikes?: LookAlikes;
}

async function* batches(
  name: string,
  pieces: Pieces,
  lexicon: Lexicon,
  retention: Retention,
  { monitor, tables, lookAlikes, ...listeners }: BatchOptions,
): AsyncGenerator<Axiom[]> {
  const report = new Report(listeners);
  let rows: Rows | undefined;
  let head = "";
  const read = (piece: string, isLast: boolean): Axiom[] => {
    if (rows) return rows.read(piece, isLast);
    head += piece;
    if (head.length < SAMPLE_LENGTH && !isLast) return [];
    const shape = shapeOf({ name, text: head }, lexicon, tables);
    const reader =
      shape.kind === "wide"
        ? new Things(shape.plan, { lexicon, report, options: tables, retention }, listeners.warn, lookAlikes)
        : new Triples(name, shape.header, lexicon, report, retention, listeners.warn, lookAlikes);
    rows = new Rows(name, reader, report);
    return rows.read(head.slice(reader.start.offset), isLast);
  };
  for await (const piece of normalised(pieces)) {
    const batch = read(piece, false);
    if (batch.length > 0 && !report.hasErrors) yield batch;
    if (monitor?.check()) await monitor.pause();
  }
  const batch = read("", true);
  report.close();
  if (batch.length > 0 && !report.hasErrors) yield batch;
}

/** The same text in short pieces, its lines ending in \n. */
async function* normalised(pieces: Pieces): AsyncGenerator<string> {
  let afterCarriageReturn = false;
  for await (const whole of pieces) {
    for (let start = 0; start < whole.length; start += PIECE_LENGTH) {
      const piece = whole.slice(start, start + PIECE_LENGTH);
      const rest = afterCarriageReturn && piece.startsWith("\n") ? piece.slice(1) : piece;
      afterCarriageReturn = piece.endsWith("\r");
      yield rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
    }
  }
}
