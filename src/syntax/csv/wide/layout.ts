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

const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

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

/** Titles, details of an export and names of groups of columns all have fewer cells than the headings under them. */
function headerAmong(rows: readonly Row[], weight: (cell: string) => number): Row | undefined {
  const candidates = rows
    .slice(0, ROWS_ABOVE)
    .filter((row) => row.cells.length > 1 && !/^(sep=|[#%] ?[^\s:]+.*:|[#%] \S)/.test(row.cells[0]));
  const weights = candidates.map((row) => [...new Set(row.cells)].reduce((sum, cell) => sum + weight(cell), 0));
  const most = Math.max(0, ...weights);
  if (most > 0) return candidates[weights.indexOf(most)];

  let header: Row | undefined;
  let width = 0;
  for (const row of candidates) {
    // Data frames leave the heading over their row names empty.
    const own = filled(row).length + (row.cells[0] === "" && row.cells[1] !== "" && !header ? 1 : 0);
    const isData = row.cells.some(isValue);
    if (own < 2) continue;
    if (header && isData && own > width && !header.cells.some(isValue)) break;
    if (!header || (own > width && !isData)) [header, width] = [row, own];
  }
  return header;
}

/** Prose has commas too, and Turtle has commas and semicolons. */
function isConvincing({ header, delimiter }: Layout, below: readonly Row[], text: string): boolean {
  const even = below.filter(({ cells }) => cells.length === header.cells.length);
  if (even.length === 0 || even.length + 1 < 0.6 * (below.length + 1)) return false;
  const lines = text.slice(0, below.at(-1)?.next.offset).split(/\r\n|\r|\n/);
  if (/^\s*[<@{([]/.test(lines[header.line - 1]) || lines.some((line) => /^\s*[<:@].*\s[.;]\s*$/.test(line)))
    return false;
  if (header.cells.some((cell) => /[!;{}]$|\s\.$|(\S+\s+){8}/.test(cell))) return false;
  if (header.cells.some((cell) => cell.split("(").length !== cell.split(")").length)) return false;
  const isSpacedOut = lines[header.line - 1].includes(`${delimiter} `);
  return !isSpacedOut || even.some(({ cells }) => cells.some((cell) => isValue(cell) || yesOrNo(cell) !== undefined));
}

/**
 * Undefined if the text is no table. One whose name says that it is may have one column, uneven rows or none.
 * `weight` tells how strongly a cell suggests that its row holds the headings.
 */
export function findLayout({ name, text }: Source, weight: (cell: string) => number = () => 0): Layout | undefined {
  const stated = /^\ufeff?"?sep=([,;|\t])/.exec(text)?.[1];
  let best: { layout: Layout; below: Row[]; score: number } | undefined;
  for (const delimiter of stated ? [stated] : DELIMITERS) {
    const rows = rowsOf(text, delimiter, ROWS_COMPARED);
    const header = headerAmong(rows, weight);
    if (!header) continue;
    const [above, below] = [rows.slice(0, rows.indexOf(header)), rows.slice(rows.indexOf(header) + 1)];
    const fitting = below.filter(({ cells }) => cells.length > 1 && cells.length <= header.cells.length).length;
    const known = header.cells.filter((cell) => weight(cell) > 0).length;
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
