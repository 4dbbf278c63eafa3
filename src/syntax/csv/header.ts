import type { Problem } from "../../support/problems.js";
import { excerpt } from "../common/problem-list.js";
import { quotingOf } from "./quoting.js";

export interface Header {
  readonly delimiter: string;
  /** The names of the columns, in lower case. */
  readonly columns: readonly string[];
  /** 0 for a table that starts with its first fact. */
  readonly line: number;
  /** The line after it, which a line break in a quoted name moves down, and that line's offset. */
  readonly nextLine: number;
  readonly end: number;
  /** A line above the header that has as many cells as a fact. */
  readonly strayLine: number | undefined;
}

export const REQUIRED_COLUMNS = ["subject", "predicate", "object"] as const;

/** A header is looked for this far into a file, below titles and blank rows. */
export const HEAD_LENGTH = 16_384;

const DELIMITERS = [",", ";", "\t", "|"];

/** A comment or a string in another format may quote a header. */
export const OTHER_FORMAT =
  /^\s*(@prefix|@base|prefix[\s(:]|base\s+<|ontology[(:]|<[?!a-z]|\((define-|instance|implies|related))/i;

function rowAt(text: string, start: number, delimiter: string): { cells: string[]; end: number } {
  const { cells, end } = quotingOf(delimiter).rowAt(text, start);
  return { cells: cells.map((cell) => cell.replaceAll("\u200b", "").trim().toLowerCase()), end };
}

const LINES = /([^\r\n]*)(?:\r\n|\r|\n|$)/g;

export function findHeader(text: string): Header | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  if (!/predicate/i.test(head)) return undefined;
  const above: string[] = [];
  for (const { 1: line, index } of head.matchAll(LINES)) {
    if (OTHER_FORMAT.test(line)) return undefined;
    for (const delimiter of DELIMITERS) {
      const { cells: columns, end } = rowAt(head, index, delimiter);
      if (!REQUIRED_COLUMNS.every((name) => columns.includes(name))) continue;
      const isFact = (row: string) => rowAt(row, 0, delimiter).cells.filter(Boolean).length >= REQUIRED_COLUMNS.length;
      const stray = above.findIndex(isFact);
      const nextLine = head.slice(0, end).split(/\r\n|\r|\n/).length;
      return {
        delimiter,
        columns,
        line: above.length + 1,
        nextLine,
        end,
        strayLine: stray < 0 ? undefined : stray + 1,
      };
    }
    above.push(line);
  }
  return undefined;
}

/** The columns of a table without a header, if its first row looks like a fact. */
export function impliedHeader(text: string): Header | undefined {
  const head = text.slice(0, HEAD_LENGTH).trimStart();
  if (/^[#%(;{[]|^<[?!]/.test(head)) return undefined;
  for (const delimiter of DELIMITERS) {
    const { cells } = rowAt(head, 0, delimiter);
    const [subject, predicate, object, degree = "", ...more] = cells;
    if (!subject || !object || /^$|\s/.test(predicate) || more.length > 0) continue;
    if (!/^([\d.,/]+\s*%?)?$/.test(degree)) continue;
    const columns = [...REQUIRED_COLUMNS, "degree"].slice(0, cells.length);
    return { delimiter, columns, line: 0, nextLine: 1, end: 0, strayLine: undefined };
  }
  return undefined;
}

export const isNamedTable = (file: string): boolean => /\.([ct]sv|xls[xm])(\.gz)?$/i.test(file);

export const hasDegrees = ({ columns }: Header): boolean => columns.includes("degree");

export const missingHeader = (file: string): Problem => ({
  message: "a table of facts needs a header row that names a subject, a predicate and an object",
  origin: { file, line: 1 },
  hint: "start it with subject,predicate,object,degree; if it has a row for each thing, name its --id-column",
});

export const strayRows = (file: string, line: number): Problem => ({
  message: "ignored the rows above the header",
  origin: { file, line },
});

export const strayCell = (cell: string, delimiter: string): Problem => ({
  message: `the cell "${excerpt(cell)}" has no column in the header`,
  hint: `a cell that holds "${delimiter}" needs quotation marks`,
});
