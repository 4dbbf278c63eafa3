// The rows of a table that are about no thing.
import { amountOf, dateOf } from "./readings.js";
import { isCurrency, isErrorValue, isMissing, isPlaceholder, isTotal, isUnit } from "./spelling.js";

export const saysNothing = (cell: string): boolean => isMissing(cell) || isPlaceholder(cell) || isErrorValue(cell);

const othersOf = (cells: readonly string[], at: number): string[] =>
  cells.filter((cell, index) => index !== at && !saysNothing(cell));

/** Whether all but one of the cells are numbers, as in a row of totals. */
export const hasOnlyNumbers = (cells: readonly string[], labelAt: number): boolean =>
  othersOf(cells, labelAt).every((cell) => amountOf(cell) !== undefined);

/** The word may stand in any column, but a row with a name of its own or other text is about a thing. */
export function isTotalsRow(cells: readonly string[], idAt: number): boolean {
  const labelAt = cells[idAt] ? idAt : cells.findIndex(isTotal);
  return (
    labelAt >= 0 &&
    isTotal(cells[labelAt]) &&
    othersOf(cells, labelAt).every((cell) => amountOf(cell) ?? isCurrency(cell))
  );
}

/** The size M and the mark B are no units. */
const isGrade = (cell: string): boolean => /^[A-Z]$/.test(cell);

/** For the row right under the headings. If it has a name, its cells must all be units, and stand over numbers. */
export function isUnitsRow([cells = [], ...below]: readonly (readonly string[])[], idAt: number): boolean {
  const others = othersOf(cells, idAt);
  if (others.length === 0 || others.some((cell) => (amountOf(cell) ?? dateOf(cell)) !== undefined)) return false;
  const id = cells[idAt] ?? "";
  if (/^[([]?units?[)\]:]?$/i.test(id)) return true;
  const isOverNumbers = (at: number) => below.some((row) => amountOf(row[at] ?? "") !== undefined);
  const units = cells.filter((cell, at) => at !== idAt && !saysNothing(cell) && isOverNumbers(at));
  if (units.length === 0) return false;
  return saysNothing(id) || /^[([].*[)\]]$/.test(id)
    ? units.length === others.length || units.some(isUnit)
    : others.every(isUnit) && !others.every(isGrade);
}

/** A line such as "Source: our own tests" under a table. */
export const isNote = (cells: readonly string[]): boolean =>
  cells.findIndex(Boolean) === cells.findLastIndex(Boolean) &&
  /^([*†]|# |(sources?|notes?|exported|generated|updated)\b.*:)/i.test(cells.join(""));
