// The names that merely abbreviate a concept, so that an SQL expression can stand for them.
import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept, ConceptOf } from "../../fuzzy/concepts.js";
import { nameOfIri } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { conceptsOfAxiom, visitSubconcepts } from "../../fuzzy/traverse.js";
import { Digraph } from "../../support/digraph.js";
import { isBasic } from "./basics.js";
import type { Hierarchy } from "./hierarchy.js";
import { Obstacle } from "./obstacle.js";

export interface Definition {
  readonly name: ConceptOf<"name">;
  readonly concept: Concept;
  readonly axiom: Axiom;
}

/** An equivalence of basic concepts is also two inclusions. It defines a name only if nothing else bears on that. */
export function definitionsIn({ axioms, mappings = [] }: FuzzyOntology): Map<Concept, Definition> {
  const crisp = new Set(axioms.flatMap((axiom) => (axiom.kind === "crisp" ? [axiom.iri] : [])));
  const uses = new Map<Concept, number>();
  const count = (concept: Concept) => uses.set(concept, (uses.get(concept) ?? 0) + 1);
  for (const { assertion } of mappings) if (assertion.kind === "instance") count(assertion.concept);
  for (const axiom of axioms)
    for (const side of conceptsOfAxiom(axiom))
      if (axiom.kind === "equivalent" || side.kind === "name") count(side);
      else visitSubconcepts(side, count);

  const definitions = new Map<Concept, Definition>();
  for (const axiom of axioms) {
    if (axiom.kind !== "equivalent" || axiom.concepts.length !== 2) continue;
    for (const [name, concept] of [axiom.concepts, axiom.concepts.toReversed()]) {
      if (name.kind !== "name" || (isBasic(concept) && (uses.get(name) !== 1 || crisp.has(name.iri)))) continue;
      if (definitions.has(name)) throw new Obstacle(`a second definition of ${nameOfIri(name.iri)}`, axiom.origin);
      if (crisp.has(name.iri)) throw new Obstacle(`a definition of the crisp ${nameOfIri(name.iri)}`, axiom.origin);
      definitions.set(name, { name, concept, axiom });
      break;
    }
  }
  return definitions;
}

/** No definition may depend on itself, or bear on a `constrained` concept, by way of inclusions or directly. */
export function checkDefinitions(
  definitions: ReadonlyMap<Concept, Definition>,
  hierarchy: Hierarchy<Concept>,
  constrained: readonly Concept[],
): void {
  const definedBelow = (concept: Concept) =>
    [...hierarchy.below(concept).keys()].flatMap((sub) => definitions.get(sub) ?? []);
  const refuse = ({ name, axiom }: Definition, why: string) =>
    new Obstacle(`the definition of ${nameOfIri(name.iri)}, ${why}`, axiom.origin);

  const [bearing] = definitions.size === 0 ? [] : constrained.flatMap(definedBelow);
  if (bearing) throw refuse(bearing, "which is negated or implies a successor");
  const uses: { from: Definition; to: Definition }[] = [];
  for (const from of definitions.values())
    visitSubconcepts(from.concept, (part) => uses.push(...definedBelow(part).map((to) => ({ from, to }))));
  const [cycle] = new Digraph<Definition, (typeof uses)[number]>(uses).cyclesThrough(uses);
  if (cycle) throw refuse(cycle[0].from, "which depends on itself");
}
