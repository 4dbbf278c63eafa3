import type { Axiom } from "../../../fuzzy/axioms.js";
import { type Concept, conceptName } from "../../../fuzzy/concepts.js";
import type { Individual } from "../../../owl/expressions.js";
import { InputError, type Origin, type Problem, type Warn } from "../../../support/problems.js";
import { excerpt } from "../../common/problem-list.js";
import { Facts } from "../facts.js";
import { strayCell } from "../header.js";
import type { LookAlikes } from "../look-alikes.js";
import type { RowReader } from "../rows.js";
import { hasOnlyNumbers, isNote, isTotalsRow } from "./asides.js";
import { type CellReader, type Context, failIn, inColumn } from "./cell-reader.js";
import { readerOf } from "./columns.js";
import { isDecoration } from "./layout.js";
import type { Plan } from "./plan.js";
import { showDecimalComma } from "./readings.js";
import { isErrorValue, isMissing, isStatistic, mentionsTotal, NOT_COMPUTED, nameIn } from "./spelling.js";

/** A streamed table notices a repeated name among this many. */
const MOST_NAMES = 1 << 16;

/** Reads rows that are each about one thing. */
export class Things implements RowReader {
  readonly delimiter: string;
  readonly start: RowReader["start"];
  readonly #plan: Plan;
  readonly #context: Context;
  readonly #readers: readonly CellReader[];
  readonly #rowClass: Concept | undefined;
  /** The places under the header that no heading accounts for. */
  readonly #unheaded: readonly number[];
  readonly #headedWidth: number;
  readonly #lines = new Map<Individual, number>();
  /** A row of numbers without a name, which holds totals if it is the last. */
  #nameless: Origin | undefined;
  /** A skipped row under which no thing has come yet. */
  #lastTotal: { readonly id: string; readonly origin: Origin } | undefined;
  /** What the row before was, if it may have summed others up. */
  #previous: "totals" | "statistic" | undefined;
  #origin: Origin | undefined;

  constructor(plan: Plan, shared: Omit<Context, "facts" | "mayGroupByPoint">, warn: Warn, lookAlikes?: LookAlikes) {
    const { delimiter, header, idAt, indexAt } = plan;
    this.delimiter = delimiter;
    this.start = header.next;
    this.#plan = plan;
    // Numbers reach it with a decimal point, whatever parts the cells.
    const warnHere: Warn = (warning) => warn({ ...warning, origin: this.#origin });
    const facts = new Facts(shared.lexicon, ",", shared.retention, warnHere, lookAlikes);
    const mayGroupByPoint = delimiter === ";" || showDecimalComma(plan.columns.flatMap(({ sample }) => sample));
    this.#context = { ...shared, facts, mayGroupByPoint };
    this.#readers = plan.columns.map((column) => readerOf(column, this.#context));
    this.#rowClass = plan.rowClass === undefined ? undefined : conceptName(plan.rowClass);
    this.#headedWidth = header.cells.findLastIndex(Boolean) + 1;
    this.#unheaded = [...header.cells.keys()].filter((at) => header.cells[at] === "" && at !== idAt && at !== indexAt);
  }

  read(raw: readonly string[], origin: Origin, facts: Axiom[]): void {
    const cells = raw.map((cell) => cell.trim());
    this.#origin = origin;
    let subject: Individual | undefined;
    try {
      subject = this.#subjectOf(cells, origin);
    } catch (failure) {
      this.#fail(failure, cells, origin);
    }
    if (subject === undefined) return;

    const before = facts.length;
    if (this.#rowClass)
      facts.push({ kind: "instance", individual: subject, concept: this.#rowClass, degree: "1", origin });
    const { columns } = this.#plan;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const cell = cells[column.index] ?? "";
      if (isMissing(cell)) continue;
      if (isErrorValue(cell)) {
        const problem = { message: `ignored the failed formula ${cell}`, origin, hint: hintFor(cell) };
        this.#context.report.ignore(inColumn(column, problem), `${column.index}`);
        continue;
      }
      try {
        this.#readers[at].read(subject, cell, origin, facts);
      } catch (failure) {
        failIn(column, this.#context, failure, cell, origin);
      }
    }
    // A thing of which nothing is known can still be asked about.
    if (facts.length === before || facts[before].kind === "nonLogical")
      facts.push({
        kind: "nonLogical",
        axiom: { kind: "Declaration", entity: "NamedIndividual", iri: subject },
        origin,
      });
  }

  finish(facts: Axiom[]): void {
    for (const reader of this.#readers) reader.finish?.(facts);
    const message = "skipped the last row, which has numbers but no name, as a row of totals";
    if (this.#nameless) this.#context.report.warn({ message, origin: this.#nameless });
  }

  /** Undefined for a row that is about no thing. */
  #subjectOf(cells: readonly string[], origin: Origin): Individual | undefined {
    const { idAt, header, unitsRow } = this.#plan;
    const { report, facts, retention } = this.#context;
    const id = cells[idAt] ?? "";
    if (origin.line === unitsRow?.line) return this.#skip("a row of units", origin);
    if (isMissing(id) && cells.every(isMissing)) return undefined;
    if (isDecoration(cells)) return undefined;
    // Tables that were joined end to end repeat their header.
    if (id === header.cells[idAt] && header.cells.every((heading, at) => heading === (cells[at] ?? "")))
      return undefined;
    if (isNote(cells)) return this.#skip("a note", origin);
    if (this.#sumsUp(cells, id, origin)) return this.#skip("a row of totals", origin);
    if (this.#nameless) this.#fail(new InputError(this.#noName()), [], this.#nameless);
    this.#nameless = id === "" && hasOnlyNumbers(cells, idAt) ? origin : undefined;
    if (this.#nameless) return undefined;
    if (isMissing(id) || isErrorValue(id)) throw new InputError(this.#noName());
    this.#checkWidth(cells, origin);

    if (this.#lastTotal) {
      // Subtotals stand among the things, and so does a firm called Total.
      const message = `things follow the skipped row "${excerpt(this.#lastTotal.id)}"`;
      const hint = "if it is a thing too, give it a longer name, or name it in the ontology";
      report.warn({ message, origin: this.#lastTotal.origin, hint }, "among things");
      this.#lastTotal = undefined;
    }
    const subject = facts.individualOnce(nameIn(id));
    const earlier = this.#lines.get(subject);
    if (earlier !== undefined) {
      const message = `"${excerpt(id)}" also names row ${earlier}, so both rows are about one thing`;
      report.warn(
        { message, origin, hint: "if they are two, name them apart, or choose another column with --id-column" },
        "twice",
      );
    } else if (retention === "kept" || this.#lines.size < MOST_NAMES) this.#lines.set(subject, origin.line);
    return subject;
  }

  /** Warns of a row that may do so, but is read as a thing. */
  #sumsUp(cells: readonly string[], id: string, origin: Origin): boolean {
    const { idAt } = this.#plan;
    const { lexicon, report } = this.#context;
    const previous = this.#previous;
    this.#previous = undefined;
    const hasStatistics = isStatistic(id) && hasOnlyNumbers(cells, idAt);
    if (id !== "" && (!(hasStatistics || mentionsTotal(id)) || lexicon.find("individual", id) !== undefined))
      return false;
    if (hasStatistics ? previous === "totals" : isTotalsRow(cells, idAt)) {
      this.#previous = "totals";
      if (id !== "") this.#lastTotal = { id, origin };
      return true;
    }
    if (hasStatistics) this.#previous = "statistic";
    // On their own, Max and Min are people.
    if (id === "" || (previous === undefined && /^m(ax|in)$/i.test(id))) return false;
    const message = `"${excerpt(id)}" is read as a thing`;
    report.warn({ message, origin, hint: "if this row holds totals, remove it" }, "total");
    return false;
  }

  /** A remark beside the table is harmless. A cell beyond the header's end may be half of one that lacks its quotes. */
  #checkWidth(cells: readonly string[], origin: Origin): void {
    const width = this.#plan.header.cells.length;
    for (let at = width; at < cells.length; at++)
      if (cells[at] !== "") throw new InputError(strayCell(cells[at], this.delimiter));
    if (cells.length < this.#headedWidth) {
      const message = `this row has ${cells.length} of ${this.#headedWidth} cells, and the last are read as empty`;
      this.#context.report.warn({ message, origin }, "short");
    }
    for (const at of this.#unheaded) {
      if (isMissing(cells[at] ?? "")) continue;
      if (cells.length > width || (this.delimiter === "," && /^\d+$/.test(cells[at]) && at === width - 1))
        throw new InputError(strayCell(cells[at], this.delimiter));
      const message = `ignored the cell "${excerpt(cells[at])}", since column ${at + 1} has no heading`;
      this.#context.report.ignore({ message, origin }, `${at}`);
    }
  }

  #noName(): Problem {
    const heading = this.#plan.header.cells[this.#plan.idAt];
    return {
      message: `this row has no name in ${heading ? `the column ${excerpt(heading)}` : "its first column"}`,
      hint: "give it one, or choose another column with --id-column",
    };
  }

  #skip(what: string, origin: Origin): undefined {
    this.#context.report.warn({ message: `skipped ${what}`, origin });
    return undefined;
  }

  #fail(failure: unknown, cells: readonly string[], origin: Origin): void {
    this.#context.report.absorb(failure, origin, { topic: "", cells, wayOut: "correct or remove these rows" });
  }
}

const hintFor = (cell: string): string | undefined =>
  cell === NOT_COMPUTED
    ? "open the workbook in a spreadsheet program and save it, so that its formulas have values"
    : undefined;
