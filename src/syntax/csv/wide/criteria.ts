// An ontology and a table may each be right, and yet miss each other, so that a criterion is 0 without a word.
import type { Axiom, AxiomOf } from "../../../fuzzy/axioms.js";
import type { Iri } from "../../../owl/expressions.js";
import { criteriaIn, outside } from "../../common/criteria.js";
import { localNameOf } from "../../common/name-index.js";
import { excerpt } from "../../common/problem-list.js";
import type { Reading } from "../../common/reading.js";
import { didYouMean } from "../../common/spelling.js";
import type { Column } from "./plan.js";
import { amountOf } from "./readings.js";
import { keyOf, yesOrNo } from "./spelling.js";
import { originOf, type PlannedTable } from "./together.js";

/** For when all rows have been read. */
export function warnOfIdleCriteria(tables: readonly PlannedTable[], reading: Reading): void {
  const { axioms, warn } = reading;
  const { shapes, bareFillers } = criteriaIn(axioms.filter(({ kind }) => kind !== "value"));
  const values = new Map<Iri, AxiomOf<"value">[]>([...shapes.keys()].map((property) => [property, []]));
  for (const fact of axioms) if (fact.kind === "value") values.get(fact.property)?.push(fact);
  const columns = tables.flatMap((table) => table.plan.columns.map((column) => ({ ...column, table })));
  const isHeading = (iri: Iri) => columns.some((column) => column.iri === iri);
  const isOpenEnded = reading.mappings.length > 0 || axioms.some(({ kind }) => kind === "rule");
  const unknown = columns.filter(({ kind }) => kind === "new");

  for (const [property, facts] of values) {
    if (isHeading(property)) {
      for (const shape of shapes.get(property) ?? []) for (const problem of outside(shape, facts)) warn(problem);
    } else if (facts.length === 0 && unknown.length > 0 && !isOpenEnded && !isDerived(property, axioms)) {
      warn({
        message: `no column gives values to ${localNameOf(property)}, which the ontology grades by a shape`,
        origin: originOf(unknown[0].table),
        hint: `the headings that it does not know are ${excerpt(unknown.map(({ heading }) => heading.text).join(", "))}`,
      });
    }
  }
  for (const column of isOpenEnded ? [] : columns) {
    for (const filler of (column.kind === "role" && bareFillers.get(column.iri)) || []) {
      const hint = isHeading(filler) ? undefined : meantBy(column, localNameOf(filler), reading);
      const message = `the cells under "${excerpt(column.heading.text)}" are read as names, and none is in the class ${localNameOf(filler)}`;
      if (hint) warn({ message, origin: originOf(column.table), hint });
    }
  }
}

const isDerived = (property: Iri, axioms: readonly Axiom[]): boolean =>
  axioms.some(
    (axiom) =>
      (axiom.kind === "dataInclusion" && axiom.sup === property) ||
      (axiom.kind === "equivalentData" && axiom.properties.includes(property)) ||
      (axiom.kind === "modifiedData" && axiom.property === property),
  );

/** What (some role filler) was likely meant to say, if the cells of the role's column suggest anything. */
function meantBy({ iri, sample }: Column, filler: string, { shapes }: Reading): string | undefined {
  const role = localNameOf(iri);
  if (sample.length === 0) return undefined;
  if (sample.every((cell) => amountOf(cell)))
    return `to grade numbers, ${filler} must be a shape; ${didYouMean(filler, [...shapes.keys()].map(localNameOf)) ?? "define it"}`;
  if (sample.every((cell) => yesOrNo(cell) !== undefined))
    return `for yes and no, write ${role} alone, as a class, in place of (some ${role} ${filler})`;
  const text = sample.find((cell) => keyOf(cell) === keyOf(filler));
  return text && `to test for this text, write (= ${role} "${excerpt(text)}")`;
}
