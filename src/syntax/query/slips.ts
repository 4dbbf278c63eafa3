// A query may be valid and yet miss the data, so that answers are lost without a word.
import type { AxiomOf } from "../../fuzzy/axioms.js";
import { boundOf, propertiesFor, variable } from "../../fuzzy/filters.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Filter, Query, QueryAtom, QueryRule } from "../../fuzzy/queries.js";
import type { Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import type { Problem } from "../../support/problems.js";
import { baseOf, criteriaIn, outside, type Shape } from "../common/criteria.js";
import { Lexicon } from "../common/lexicon.js";
import { localNameOf } from "../common/name-index.js";
import { kindOf } from "./rule-terms.js";

/** Each is listed once, however many branches of a union have it. */
export function slipsIn({ rules }: Query, ontology: FuzzyOntology): Problem[] {
  const slips = rules.flatMap((rule) => [...idleFilters(rule, ontology), ...missedValues(rule, ontology)]);
  return [...new Map(slips.map((slip) => [slip.message, slip])).values()];
}

function idleFilters({ atoms, filters = [], optionals = [] }: QueryRule, ontology: FuzzyOntology): Problem[] {
  const allAtoms = [...atoms, ...optionals.flatMap((optional) => optional.atoms)];
  const allFilters = [...filters, ...optionals.flatMap((optional) => optional.filters)];
  return allFilters.flatMap((filter) => mismatchesIn(filter, allAtoms, ontology));
}

/** SPARQL lets text be compared with a number or a date, and then finds neither below the other. */
function mismatchesIn(filter: Filter, atoms: readonly QueryAtom[], ontology: FuzzyOntology): Problem[] {
  if ("operands" in filter) return filter.operands.flatMap((operand) => mismatchesIn(operand, atoms, ontology));
  if (filter.kind === "not") return mismatchesIn(filter.operand, atoms, ontology);
  const bound = boundOf(filter);
  if (typeof bound?.value !== "object") return [];
  const found = kindOf(bound.value.datatype);
  return propertiesFor(variable(bound.name), atoms).flatMap((property) => {
    const type = Lexicon.of(ontology).valueTypeOf(property);
    const wanted = type && kindOf(type);
    if (!wanted || !found || (wanted === "a string") === (found === "a string")) return [];
    const name = localNameOf(property);
    return {
      message: `this filter compares ${name}, which is ${wanted}, with ${found}; the two are never equal, and neither is below the other`,
      origin: filter.origin,
      hint: `compare it with ${wanted}, or give ${name} another range`,
    };
  });
}

/** The facts are searched once for each shape and property, not for each query. */
const missed = new WeakMap<FuzzyOntology, WeakMap<Shape, Map<Iri, Problem[]>>>();

function missedValues({ atoms, shapes = [] }: QueryRule, ontology: FuzzyOntology): Problem[] {
  const byShape = missed.get(ontology) ?? new WeakMap<Shape, Map<Iri, Problem[]>>();
  missed.set(ontology, byShape);
  return shapes.flatMap(({ range, subject }) => {
    const shape = baseOf(range);
    if (shape.kind !== "shape" || !shape.domain) return [];
    const byProperty = byShape.get(shape) ?? new Map<Iri, Problem[]>();
    byShape.set(shape, byProperty);
    return propertiesFor(subject, atoms).flatMap((property) =>
      entry(byProperty, property, () => missedBy(shape, property, ontology)),
    );
  });
}

function missedBy(shape: Shape, property: Iri, { axioms }: FuzzyOntology): Problem[] {
  const facts = axioms.filter(
    (axiom): axiom is AxiomOf<"value"> => axiom.kind === "value" && axiom.property === property,
  );
  const problems = outside(shape, facts);
  if (problems.length === 0) return [];
  // Where an axiom applies the shape, the warning comes when a table is read.
  const { shapes } = criteriaIn(axioms.filter(({ kind }) => kind !== "value"));
  const known = [...(shapes.get(property) ?? [])].flatMap((applied) => outside(applied, facts));
  return problems.filter((problem) => !known.some(({ message }) => message === problem.message));
}
