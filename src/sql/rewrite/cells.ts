// How SQL reads a cell as a number, a string or a truth value. It must agree with what loading makes of the cell.
import type Fraction from "fraction.js";
import type { ColumnType } from "../../fuzzy/sql-mappings.js";
import { approximate, decimalText } from "../../truth/numbers.js";
import type { Dialect } from "../database.js";
import { allOf, asDouble, asText, FALSE, numeral, TRUE } from "./text.js";

export type Order = "<" | "<=" | "=" | ">=" | ">";

interface Read {
  /** Equal exactly for equal values, unless the sort is `other`: those may be equal and spelt differently. */
  readonly sql: string;
  /** A cell from which the literal of an answer can be made. */
  readonly spelling: string;
  /** Whether the cell, if it is not null, holds no value of this sort. */
  readonly malformed: string;
}

export interface NumberCell extends Read {
  readonly sort: "number";
  readonly isWhole: string;
  /** Whether it is infinite, not a number, or so large that a double may not hold it. */
  readonly huge: string;
  compare(order: Order, bound: Fraction): string;
  /** A cheap test that every number from `from` to `to` passes, and few others. */
  near(from: number, to: number): string;
}

export type ValueCell = NumberCell | (Read & { readonly sort: "string" | "boolean" | "other" });

export const LARGEST_EXACT = Number.MAX_SAFE_INTEGER;
/** Up to here, a single-precision cell holds each whole number. */
const LARGEST_SINGLE = 2 ** 24;
/** A single-precision cell lies nearer than this to the number that it shows. */
const RELATIVE_MARGIN = 1e-6;
const NUMERAL = "^[[:space:]]*[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})?[[:space:]]*$";

function doubleIn(cell: string, type: ColumnType | undefined, dialect: Dialect): { sql: string; malformed: string } {
  if (dialect === "sqlite") return { sql: asDouble(cell), malformed: `CAST(${cell} AS NUMERIC) <> ${cell}` };
  if (type === "text" || type === "other") {
    const text = asText(cell, dialect);
    return { sql: `CASE WHEN ${text} ~ '${NUMERAL}' THEN ${asDouble(text)} END`, malformed: `${text} !~ '${NUMERAL}'` };
  }
  const number =
    type === "single" ? `CAST(${cell} AS TEXT)` : type === "boolean" ? `CASE WHEN ${cell} THEN 1 ELSE 0 END` : cell;
  return { sql: type === "double" ? cell : asDouble(number), malformed: FALSE };
}

export function numberCell(cell: string, type: ColumnType | undefined, dialect: Dialect): NumberCell {
  const { sql, malformed } = doubleIn(cell, type, dialect);
  // A cast may cost as much as all else that is done with a row, so tests use the cell as it is wherever they can.
  const isTyped = dialect === "postgresql" && ["integer", "decimal", "double", "single"].includes(type ?? "");
  const [tested, testedType] = isTyped ? [cell, type] : [sql, "double"];
  const largest = testedType === "single" || (isTyped && type === "double") ? 1e300 : LARGEST_EXACT;
  const nearEnd = (order: Order, end: number, outwards: number): string => {
    if (!Number.isFinite(end)) return end * outwards > 0 ? TRUE : FALSE;
    const wider = end + outwards * RELATIVE_MARGIN * Math.abs(end);
    return `${tested} ${order} ${numeral(testedType === "integer" ? outwards * Math.floor(outwards * wider) : wider)}`;
  };
  return {
    sort: "number",
    sql,
    spelling: dialect === "sqlite" ? cell : asText(type === "boolean" ? sql : cell, dialect),
    malformed,
    isWhole: testedType === "integer" ? TRUE : `${tested} = round(${tested})`,
    huge: `${tested} NOT BETWEEN -${largest} AND ${largest}`,
    compare(order, bound) {
      const isWhole = bound.d === 1n && (testedType !== "single" || bound.n <= LARGEST_SINGLE);
      const exact = testedType === "decimal" ? decimalText(bound) : undefined;
      if (exact !== undefined) return `${tested} ${order} (${exact})`;
      return `${isWhole ? tested : sql} ${order} ${numeral(approximate(bound))}`;
    },
    near: (from, to) => allOf([nearEnd(">=", from, -1), nearEnd("<=", to, 1)]),
  };
}

/** Whether the literal of such a value is made of something else than SQL compares. */
export const isSpeltApart = (sort: string): boolean => sort === "number" || sort === "other";

export function valueCell(
  sort: ValueCell["sort"],
  cell: string,
  type: ColumnType | undefined,
  dialect: Dialect,
): ValueCell {
  if (sort === "number") return numberCell(cell, type, dialect);
  const text = asText(cell, dialect);
  if (sort === "string") return { sort, sql: text, spelling: text, malformed: FALSE };
  // In SQLite, 1 and '1' may stand in one column.
  if (sort === "other")
    return dialect === "sqlite"
      ? { sort, sql: `quote(${cell})`, spelling: cell, malformed: FALSE }
      : valueColumn(sort, text, text, dialect);
  const spelled = dialect === "sqlite" ? `CASE ${cell} WHEN 1 THEN '1' WHEN 0 THEN '0' ELSE ${text} END` : text;
  const sql = `CASE WHEN lower(${spelled}) IN ('true', '1') THEN 'true' ELSE 'false' END`;
  const malformed = type === "boolean" ? FALSE : `lower(${spelled}) NOT IN ('true', 'false', '1', '0')`;
  return { sort, sql, spelling: sql, malformed };
}

/** A value that a subquery has read already. */
export const valueColumn = (sort: ValueCell["sort"], sql: string, spelling: string, dialect: Dialect): ValueCell =>
  sort === "number"
    ? { ...numberCell(sql, "double", dialect), sql, spelling }
    : { sort, sql, spelling, malformed: FALSE };
