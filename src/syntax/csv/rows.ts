import Papa from "papaparse";
import type { Axiom } from "../../fuzzy/axioms.js";
import { InputError, LimitError, type Origin } from "../../support/problems.js";
import { quotingOf } from "./quoting.js";
import type { Place, Report } from "./report.js";

/** A quotation mark that is never closed would otherwise take the rest of the file into memory. */
const LONGEST_ROW = 1 << 22;

const QUOTING: Place = { topic: "", cells: [], wayOut: "close it" };

/** Makes facts of the rows of one kind of table. It tells its report of any errors. */
export interface RowReader {
  readonly delimiter: string;
  /** Where the rows begin. */
  readonly start: { readonly line: number; readonly offset: number };
  read(cells: readonly string[], origin: Origin, facts: Axiom[]): void;
  /** Adds the facts that had to wait for the last row. */
  finish?(facts: Axiom[]): void;
}

/** Finds the rows under a header in pieces of text whose lines end in \n. */
export class Rows {
  readonly #file: string;
  readonly #reader: RowReader;
  readonly #report: Report;
  #line: number;
  #unfinished = "";

  constructor(file: string, reader: RowReader, report: Report) {
    this.#file = file;
    this.#reader = reader;
    this.#report = report;
    this.#line = reader.start.line;
  }

  /** The facts of the rows that `piece` completes. */
  read(piece: string, isLast: boolean): Axiom[] {
    const { delimiter } = this.#reader;
    const text = quotingOf(delimiter).standardise(this.#unfinished + piece, isLast);
    const mayBeQuoted = text.includes('"');
    const parser = new Papa.Parser({ delimiter, newline: "\n" });
    const { data: rows, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, !isLast);
    const misquoted = new Set(errors.map(({ row }) => row));
    const facts: Axiom[] = [];
    rows.forEach((cells, index) => {
      const origin = { file: this.#file, line: this.#line };
      if (misquoted.has(index)) {
        const problem = { message: "a quotation mark is not closed", hint: 'inside a quoted cell, write "" for "' };
        this.#report.absorb(new InputError(problem), origin, QUOTING);
      } else this.#reader.read(cells, origin, facts);
      this.#line += mayBeQuoted ? cells.join("").split("\n").length : 1;
    });
    this.#unfinished = text.slice(meta.cursor);
    if (this.#unfinished.length > LONGEST_ROW) {
      throw new LimitError({
        message: `a row may have at most ${LONGEST_ROW} characters`,
        origin: { file: this.#file, line: this.#line },
        hint: "is a quotation mark not closed?",
      });
    }
    if (isLast) this.#reader.finish?.(facts);
    return facts;
  }
}
