// What an ontology grades its individuals by, and the values that this misses.
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import type { Concept, FuzzyRange } from "../../fuzzy/concepts.js";
import { inDomain, valueAt } from "../../fuzzy/lines.js";
import { conceptsOfAxiom, operandsOf, visitSubconcepts } from "../../fuzzy/traverse.js";
import type { Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import type { Problem } from "../../support/problems.js";
import { approximate, exactText } from "../../truth/numbers.js";
import { localNameOf } from "./name-index.js";
import { parseNumber } from "./numbers.js";
import { excerpt } from "./problem-list.js";

export type Shape = Extract<FuzzyRange, { kind: "shape" }>;

interface Criteria {
  /** The shapes that are applied to each data property. */
  readonly shapes: ReadonlyMap<Iri, ReadonlySet<Shape>>;
  /** For each role, the X of each (some role X) of which the ontology says nothing else. */
  readonly bareFillers: ReadonlyMap<Iri, readonly Iri[]>;
}

export const baseOf = (range: FuzzyRange): FuzzyRange => (range.kind === "modified" ? baseOf(range.base) : range);

export function criteriaIn(axioms: readonly Axiom[]): Criteria {
  const shapes = new Map<Iri, Set<Shape>>();
  const fillers = new Map<Iri, Concept[]>();
  const described = new Set(axioms.flatMap(conceptsOfAxiom));
  const note = (part: Concept): void => {
    const range = "range" in part ? baseOf(part.range) : undefined;
    if ("range" in part && range?.kind === "shape") entry(shapes, part.property, () => new Set<Shape>()).add(range);
    if (part.kind === "some" && !part.role.inverse) entry(fillers, part.role.iri, () => []).push(part.filler);
    else for (const operand of operandsOf(part)) described.add(operand);
  };
  const seen = new Set<Concept>();
  for (const concept of [...described]) visitSubconcepts(concept, note, seen);
  const bare = (filler: Concept) => (filler.kind === "name" && !described.has(filler) ? [filler.iri] : []);
  return { shapes, bareFillers: new Map([...fillers].map(([role, all]) => [role, all.flatMap(bare)])) };
}

/** The values that would have a degree, if the range of the shape did not end before them. */
export function outside(shape: Shape, facts: readonly AxiomOf<"value">[]): Problem[] {
  if (!shape.domain) return [];
  const [min, max] = shape.domain.map(approximate);
  const lost = facts.filter(({ value: { lexical } }) => {
    const number = Number(lexical) > min && Number(lexical) < max ? undefined : parseNumber(lexical);
    return number && !inDomain(shape, number) && valueAt(shape.line, number).gt(0);
  });
  if (lost.length === 0) return [];
  const [{ property, value, origin }] = lost;
  const others = lost.length > 1 ? ` (${lost.length} values are like this)` : "";
  const range = shape.domain.map(exactText).join(" to ");
  const message = `${localNameOf(property)} ${excerpt(value.lexical)} is outside ${range}, the range of its shape, so it has the degree 0${others}`;
  return [{ message, origin, hint: "if it should count, widen the range of the shape" }];
}
