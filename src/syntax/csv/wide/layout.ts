// Where the headings of an ordinary table are, and what parts its cells.
import type { Source } from "../../source.js";
import { isNamedTable, OTHER_FORMAT } from "../header.js";
import { quotingOf } from "../quoting.js";
import { amountOf, dateOf } from "./readings.js";
import { yesOrNo } from "./spelling.js";

/** The rows in this many characters show what the columns hold. A streamed table is judged by the same as a whole one. */
export const SAMPLE_LENGTH = 1 << 16;

const ROWS_ABOVE = 30;
const ROWS_COMPARED = 80;

/** A comma is the likeliest to stand inside a cell, so it loses a tie. */
const DELIMITERS = ["\t", ";", "|", ","];

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** The line and the offset that follow it. */
  readonly next: { readonly line: number; readonly offset: number };
}

export interface Layout {
  readonly delimiter: string;
  readonly header: Row;
  readonly above: readonly Row[];
}

export const widthOf = ({ cells }: Row): number => cells.filter(Boolean).length;

/** The fence around a table in a chat, or the line under the headings in Markdown. */
export const isDecoration = (cells: readonly string[]): boolean =>
  cells[0].startsWith("```") ||
  (cells.every((cell) => cell === "" || (cell[1] === "-" && /^:?-{3,}:?$/.test(cell))) && cells.some(Boolean));

/** The rows that are not blank, from `start` on and as far as the sample goes. */
export function rowsOf(text: string, delimiter: string, most = Infinity, start = { line: 1, offset: 0 }): Row[] {
  const head = text.slice(0, SAMPLE_LENGTH);
  const rows: Row[] = [];
  for (let { line, offset } = start; offset < head.length && rows.length < most; ) {
    const { cells: raw, end } = quotingOf(delimiter).rowAt(head, offset);
    if (end === SAMPLE_LENGTH) break;
    const cells = raw.map((cell) => cell.trim());
    const next = { line: line + raw.join("").split(/\r\n|\r|\n/).length, offset: end };
    if (cells.some(Boolean) && !isDecoration(cells)) rows.push({ cells, line, next });
    ({ line, offset } = next);
  }
  return rows;
}

/** Years head columns too. */
export const isValue = (cell: string): boolean =>
  /^(19|20)\d\d$/.test(cell) ? false : /^[^\p{L}]*$/u.test(cell) && (amountOf(cell) ?? dateOf(cell)) !== undefined;

/** A cell may spell a name of the ontology, as where a sensor measures "temperature". */
function isAmongWords(row: Row, rows: readonly Row[]): boolean {
  const at = rows.indexOf(row);
  const isLike = (other: Row | undefined) => other && widthOf(other) >= widthOf(row) && !other.cells.some(isValue);
  return Boolean(isLike(rows[at - 1]) && rows[at - 1].next.line === row.line && isLike(rows[at + 1] ?? row));
}

/** The row with the most known names, or else the first that the rows under it do not outdo. */
function headerAmong(rows: readonly Row[], isKnown: (cell: string) => boolean): Row | undefined {
  const split = rows.slice(0, ROWS_ABOVE).filter(({ cells }) => cells.length > 1 && cells[0] !== "sep=");
  const counts = split.map(({ cells }) => new Set(cells.filter(isKnown)).size - cells.filter(isValue).length);
  const most = Math.max(0, ...counts);
  const [best] = split.filter((_, at) => most > 0 && counts[at] === most).sort((a, b) => widthOf(b) - widthOf(a));
  if (best && !(most === 1 && isAmongWords(best, split))) return best;

  const candidates = split.filter(({ cells }) => !/^[#%](\s+\S|.*:)/.test(cells[0]));
  // Data frames leave the heading over their row names empty.
  let header = candidates.find((row) => widthOf(row) > 1 || (row.cells.length === 2 && row.cells[0] === ""));
  for (const [index, row] of candidates.entries()) {
    if (!header || row.line <= header.line) continue;
    if (!row.cells.some(isValue) && outdoes(row, header, candidates[index - 1], candidates[index + 1])) header = row;
    else if (widthOf(row) > 2 && widthOf(header) > 2) break;
  }
  return header;
}

/**
 * Details of an export and names of groups of columns have fewer cells than the headings under them. So have headings
 * of which one is missing, which is why it takes another sign too.
 */
function outdoes(row: Row, earlier: Row, previous: Row, next: Row | undefined): boolean {
  const width = widthOf(earlier) + Number(earlier.cells[0] === "" && row.cells[0] !== "");
  if (next === undefined || widthOf(row) <= width) return false;
  return widthOf(row) >= 2 * width || next.cells.some(isValue) || row.line > previous.next.line;
}

/** Prose has commas too, and Turtle has commas and semicolons. */
function isConvincing({ header, delimiter }: Layout, below: readonly Row[], text: string): boolean {
  const even = below.filter(({ cells }) => cells.length === header.cells.length);
  if (even.length === 0 || even.length + 1 < 0.6 * (below.length + 1)) return false;
  const lines = text.slice(0, below.at(-1)?.next.offset).split(/\r\n|\r|\n/);
  if (/^\s*[<@{([]/.test(lines[header.line - 1]) || lines.some((line) => /^\s*[<:@].*\s[.;]\s*$/.test(line)))
    return false;
  if (header.cells.some((cell) => /[!;{}]$|\s\.$/.test(cell) || cell.split(/\s+/).length > 8)) return false;
  if (header.cells.some((cell) => cell.split("(").length !== cell.split(")").length)) return false;
  const isSpacedOut = lines[header.line - 1].includes(`${delimiter} `);
  return !isSpacedOut || even.some(({ cells }) => cells.some((cell) => isValue(cell) || yesOrNo(cell) !== undefined));
}

/**
 * Undefined if the text is no table. One whose name says that it is may have one column, uneven rows or none.
 * `isKnown` tells the cells that are likely to be headings.
 */
export function findLayout(
  { name, text }: Source,
  isKnown: (cell: string) => boolean = () => false,
): Layout | undefined {
  const stated = /^\ufeff?"?sep=([,;|\t])/.exec(text)?.[1];
  let best: { layout: Layout; below: Row[]; score: number } | undefined;
  for (const delimiter of stated ? [stated] : DELIMITERS) {
    const rows = rowsOf(text, delimiter, ROWS_COMPARED);
    const header = headerAmong(rows, isKnown);
    if (!header) continue;
    const [above, below] = [rows.slice(0, rows.indexOf(header)), rows.slice(rows.indexOf(header) + 1)];
    const fitting = below.filter(({ cells }) => cells.length > 1 && cells.length <= header.cells.length).length;
    // One name with a semicolon in a list of names.
    if (above.length > 0 && 2 * fitting <= below.length) continue;
    const known = header.cells.filter(isKnown).length;
    const score =
      (2 * fitting - below.length - above.length) / rows.length + known - Number(header.cells.some(isValue));
    if (!best || score > best.score) best = { layout: { delimiter, header, above }, below, score };
  }
  if (!best) {
    const [header] = isNamedTable(name) ? rowsOf(text, ",", 1) : [];
    return header && !OTHER_FORMAT.test(header.cells[0]) ? { delimiter: ",", header, above: [] } : undefined;
  }
  const { layout, below } = best;
  if (layout.above.some(({ cells }) => OTHER_FORMAT.test(cells[0]))) return undefined;
  return isNamedTable(name) || isConvincing(layout, below, text) ? layout : undefined;
}
