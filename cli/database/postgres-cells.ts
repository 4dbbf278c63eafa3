// From the text that the server sends to cells.
import type { Cell, Rows } from "../../src/index.js";

type ColumnType = NonNullable<Rows["types"]>[number];

/** By the numbers that the protocol gives the types. */
const TYPES: Readonly<Record<number, ColumnType>> = {
  16: "boolean",
  20: "integer",
  21: "integer",
  23: "integer",
  25: "text",
  700: "single",
  701: "double",
  1043: "text",
  1700: "decimal",
};

export const columnType = (id: number): ColumnType => TYPES[id] ?? "other";

/** A double holds any fifteen digits. */
function exactNumber(text: string): Cell {
  const short = text.includes(".") ? text.replace(/\.?0*$/, "") : text;
  if (short.length <= 15) return Number(short);
  if (short.includes(".")) return short;
  return Number.isSafeInteger(Number(short)) ? Number(short) : BigInt(short);
}

const PARSERS: Readonly<Record<ColumnType, (text: string) => Cell>> = {
  boolean: (text) => text === "t",
  integer: exactNumber,
  decimal: exactNumber,
  single: Number,
  double: Number,
  text: String,
  other: String,
};

export const cellParser = (id: number): ((text: string) => Cell) => PARSERS[columnType(id)];
