import type { EntityType } from "../../../owl/axioms.js";
import { type Iri, THING } from "../../../owl/expressions.js";
import type { Lexicon } from "../../common/lexicon.js";
import { localNameOf } from "../../common/name-index.js";
import { excerpt } from "../../common/problem-list.js";
import type { Reading } from "../../common/reading.js";
import { didYouMean } from "../../common/spelling.js";
import { strayRows } from "../header.js";
import { degreeIn, isGraded } from "./degrees.js";
import { isValue, widthOf } from "./layout.js";
import type { Plan } from "./plan.js";

/** Adds what the head of a table says: its new names, whether it has degrees, and what is doubtful about it. */
export function declare(file: string, plan: Plan, lexicon: Lexicon, reading: Reading): void {
  const { header, above, columns, rowClass, warnings } = plan;
  const origin = { file, line: header.line };
  const add = (entity: EntityType, iri: Iri) =>
    reading.axioms.push({ kind: "nonLogical", axiom: { kind: "Declaration", entity, iri }, origin });

  // Titles and the details of an export pass in silence, if known headings leave no doubt where the table starts.
  const areAllNew = columns.every(({ kind }) => kind === "new");
  const least = areAllNew ? 2 : Math.max(2, Math.min(3, widthOf(header)));
  const strays = above.filter((row) => widthOf(row) >= least);
  const mayBeFacts = strays.some(({ cells }) => cells.some(isValue));
  if (strays.length > 0) (mayBeFacts ? reading.ignore : reading.warn)(strayRows(file, strays[0].line));
  for (const warning of warnings) reading.warn(warning);

  const { classes, roles, dataProperties } = lexicon.signature;
  const known = [...dataProperties, ...roles].map(localNameOf);
  if (known.length > 0 && warnings.length === 0 && columns.length > 0 && areAllNew) {
    const hint = `its properties are ${excerpt(known.join(", "))}`;
    reading.warn({ message: "no heading of this table is a name of the ontology", origin, hint });
  }

  for (const { kind, iri, heading, sample } of columns) {
    if (kind === "new") add("DataProperty", iri);
    if (kind === "class") reading.isFuzzy ||= sample.some((cell) => isGraded(degreeIn(cell, heading, lexicon)));
  }

  if (rowClass === undefined || rowClass === THING.iri || classes.has(rowClass)) return;
  add("Class", rowClass);
  const hint = didYouMean(localNameOf(rowClass), [...classes].map(localNameOf));
  if (hint) reading.warn({ message: `the class of the rows, ${localNameOf(rowClass)}, is not in the ontology`, hint });
}
