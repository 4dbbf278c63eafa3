// A sheet as CSV whose lines have the numbers of its rows.
import type { Workbook } from "@borgar/xlsx-convert";
import { entry } from "../../support/collections.js";
import { LIMITS } from "../../support/limits.js";
import { LimitError } from "../../support/problems.js";
import type { TableOptions } from "../csv/options.js";
import { showDecimalComma } from "../csv/wide/readings.js";
import { NOT_COMPUTED, unitKey } from "../csv/wide/spelling.js";
import { spellerOf, unitOf } from "./numbers.js";

export type Sheet = Workbook["sheets"][number];

interface Cell {
  readonly text: string;
  readonly isNumber: boolean;
  /** From a number's format. */
  readonly unit: string | undefined;
}

/** By row and column, from 0, with holes. */
type Grid = (Cell | undefined)[][];

const LAST_ROW = 1 << 20;

function placeOf(address: string): { row: number; column: number } {
  const [, letters = "A", digits = "1"] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
  return { row: Math.min(Number(digits), LAST_ROW) - 1, column: column - 1 };
}

function gridOf({ styles, calculationProperties }: Workbook, sheet: Sheet): Grid {
  const formats = new Map<number, { spell(value: number): string; unit: string | undefined }>();
  const system = calculationProperties?.epoch === 1904 ? 1904 : 1900;
  const grid: Grid = [];
  for (const address in sheet.cells) {
    const { v: value, f: formula, s: style = 0 } = sheet.cells[address];
    const { spell, unit } = entry(formats, style, () => {
      const format = styles?.[style]?.numberFormat ?? "";
      return { spell: spellerOf(format, system), unit: unitOf(format) };
    });
    const isNumber = typeof value === "number";
    const text = isNumber ? spell(value) : String(value ?? (formula === undefined ? "" : NOT_COMPUTED));
    if (text === "") continue;
    const { row, column } = placeOf(address);
    grid[row] ??= [];
    grid[row][column] = { text, isNumber, unit: isNumber ? unit : undefined };
  }
  for (const range of sheet.merges ?? []) merge(grid, range);
  return grid;
}

/** A merged cell counts in each of its rows, and in the first of its columns. What it covers cannot be seen. */
function merge(grid: Grid, range: string): void {
  const [first, last = first] = range.split(":").map(placeOf);
  const cell = grid[first.row]?.[first.column];
  for (let row = first.row; row <= Math.min(last.row, grid.length - 1); row++) {
    // A row that has nothing else is part of a tall title, or of a tall row.
    if (grid[row]) grid[row].fill(undefined, first.column, last.column + 1)[first.column] = cell;
  }
}

/** Also quotes what could be taken for the start of another format. */
const quoted = (text: string): string =>
  /[",;|\t]|^\s*[(<@[{]|:\s/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** How the stored numbers of a column are written, so that they are read as they are, and mislead about no other cell. */
function numberWriter(cells: readonly Cell[], hasCommas: boolean, decimalMark: TableOptions["decimalMark"]) {
  const typed = cells.filter(({ isNumber }) => !isNumber).map(({ text }) => text);
  // The point of a stored 2.5 must not settle a typed 1,234 against the user's word or the other typed cells.
  const takesComma =
    typed.some((text) => /\d[.,]\d{3}(?!\d)/.test(text)) && (decimalMark === "comma" || showDecimalComma(typed));
  // Dollars among euros are shown, and so are refused as they are in CSV.
  const mixesUnits = new Set(cells.flatMap(({ unit }) => (unit === undefined ? [] : unitKey(unit)))).size > 1;
  return ({ text, unit }: Cell): string => {
    const clear = hasCommas ? text.replace(/\.\d{3}(?=%?$)/, "$&0") : text;
    return (takesComma ? clear.replace(".", ",") : clear) + (mixesUnits && unit ? ` ${unit}` : "");
  };
}

export function sheetText(file: string, workbook: Workbook, sheet: Sheet, { decimalMark }: TableOptions): string {
  const grid = gridOf(workbook, sheet);
  const rows = grid.filter(Boolean);
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (rows.length * width > LIMITS.workbookBytes)
    throw new LimitError({ message: `the cells of ${file} span more than ${LIMITS.workbookBytes} places` });

  // Beside numbers that were typed as text with a decimal comma, the stored number 1.234 must not pass for 1234.
  const hasCommas =
    decimalMark === "comma" || rows.some((row) => row.some((cell) => cell && /\d,\d|\.\d+\.\d/.test(cell.text)));
  const columns: Cell[][] = Array.from({ length: width }, () => []);
  for (const row of rows) for (const [at, cell] of row.entries()) if (cell) columns[at].push(cell);
  const writers = columns.map((cells) => numberWriter(cells, hasCommas, decimalMark));
  const textOf = (cell: Cell | undefined, at: number): string =>
    quoted(cell?.isNumber ? writers[at](cell) : (cell?.text.replace(/\r\n?|\n/g, "\u2028") ?? ""));
  const lineOf = (row: Grid[number] | undefined): string =>
    row ? `${Array.from({ length: width }, (_, at) => textOf(row[at], at)).join(",")}\n` : "\n";
  return Array.from(grid, lineOf).join("");
}

/** The numbers of the rows that are hidden or filtered out, and hold something. */
export function hiddenRows({ rows = [] }: Sheet, text: string): number[] {
  const hidden = rows.filter(({ size }) => size === 0);
  const lines = hidden.length > 0 ? text.split("\n") : [];
  return hidden
    .flatMap(({ start, end }) => lines.slice(start - 1, end).map((_, index) => start + index))
    .filter((row) => lines[row - 1] !== "");
}
