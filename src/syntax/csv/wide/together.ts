// What goes wrong only when several tables are read together.
import { InputError, type Origin, type Warn } from "../../../support/problems.js";
import { localNameOf } from "../../common/name-index.js";
import { excerpt } from "../../common/problem-list.js";
import type { Plan } from "./plan.js";
import { isUnit, keyOf, unitKey } from "./spelling.js";

export interface PlannedTable {
  readonly file: string;
  readonly plan: Plan;
}

export const originOf = ({ file, plan }: PlannedTable): Origin => ({ file, line: plan.header.line });

export function checkTogether(earlier: PlannedTable, later: PlannedTable, warn: Warn): void {
  requireSameUnits(earlier, later);
  const shared = sharedNumber(earlier.plan, later.plan);
  if (shared === undefined) return;
  warn({
    message: `${excerpt(shared)} also names a row of ${earlier.file}, so both rows are about one thing`,
    origin: originOf(later),
    hint: "if they are two, name them apart, as with a letter before the numbers of one table",
  });
}

const measuredIn = ({ columns }: Plan) =>
  columns.flatMap(({ iri, heading: { unit } }) => (unit !== undefined && isUnit(unit) ? [{ iri, unit }] : []));

function requireSameUnits(earlier: PlannedTable, later: PlannedTable): void {
  const known = measuredIn(earlier.plan);
  for (const { iri, unit } of measuredIn(later.plan)) {
    const other = known.find((column) => column.iri === iri && unitKey(column.unit) !== unitKey(unit));
    if (!other) continue;
    throw new InputError({
      message: `${localNameOf(iri)} is in ${excerpt(unit)} here, but in ${excerpt(other.unit)} in ${earlier.file}`,
      origin: originOf(later),
      hint: "units are not converted: use one unit in both tables, or give one of the columns another heading",
    });
  }
}

/** Products and their makers may both be counted from 1. Their headings differ then, or one table refers to the other. */
function sharedNumber(one: Plan, other: Plan): string | undefined {
  const numbersOf = ({ names }: Plan) => new Set(names.filter((name) => /^\d+$/.test(name)));
  const headingOf = ({ header, idAt }: Plan) => keyOf(header.cells[idAt]);
  const refers = ({ columns }: Plan, to: ReadonlySet<string>) =>
    columns.some(({ kind, sample }) => kind === "role" && sample.some((cell) => to.has(cell)));
  const [ones, others] = [numbersOf(one), numbersOf(other)];
  const differ = headingOf(one) !== headingOf(other) || refers(one, others) || refers(other, ones);
  return differ ? [...others].find((name) => ones.has(name)) : undefined;
}
