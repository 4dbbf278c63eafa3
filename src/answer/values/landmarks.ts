import type { Axiom } from "../../fuzzy/axioms.js";
import type { FuzzyRange } from "../../fuzzy/concepts.js";
import { visitStatedValues } from "../../fuzzy/stated-values.js";
import { conceptsOfAxiom, visitSubconcepts } from "../../fuzzy/traverse.js";
import type { DataRange, Iri, Literal } from "../../owl/expressions.js";
import { entry, reachable } from "../../support/collections.js";
import { readValue } from "./order.js";

function boundsIn(range: DataRange): Literal[] {
  if (range.kind === "DatatypeRestriction")
    return range.facets.filter(({ facet }) => facet.endsWith("clusive")).map(({ value }) => value);
  return "operands" in range ? range.operands.flatMap(boundsIn) : "operand" in range ? boundsIn(range.operand) : [];
}

/** The values and bounds that axioms state for a property, or for one that shares values with it. */
export function landmarksIn(axioms: readonly Axiom[], only?: "bounds"): (property: Iri) => Literal[] {
  const stated = new Map<Iri | undefined, Literal[]>();
  const groups: (readonly Iri[])[] = [];
  const add = (value: Literal, property?: Iri) => entry(stated, property, () => []).push(value);
  const addBounds = (range: FuzzyRange, property?: Iri): void => {
    if (range.kind === "crisp") for (const bound of boundsIn(range.range)) add(bound, property);
  };
  if (!only) visitStatedValues(axioms, [], add);
  for (const axiom of axioms) {
    for (const concept of conceptsOfAxiom(axiom))
      visitSubconcepts(concept, (inner) => "range" in inner && addBounds(inner.range, inner.property));
    if (axiom.kind === "dataRange") addBounds(axiom.range, axiom.property);
    else if (axiom.kind === "datatypeDefinition") addBounds({ kind: "crisp", range: axiom.range });
    else if (axiom.kind === "dataInclusion") groups.push([axiom.sub, axiom.sup]);
    else if (axiom.kind === "modifiedData") groups.push([axiom.property, axiom.base]);
    else if (axiom.kind === "equivalentData") groups.push(axiom.properties);
  }
  const known = new Map<Iri, Literal[]>();
  return (property) =>
    entry(known, property, () => {
      const related = reachable([property], (own) => groups.filter((group) => group.includes(own)).flat());
      const values = [undefined, ...related].flatMap((own) => stated.get(own) ?? []);
      return [...new Map(values.map((value) => [readValue(value).key, value])).values()];
    });
}
