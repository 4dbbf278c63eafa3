// A filtered value as a data restriction, by which an OWL reasoner finds also a value that only lies in a range.
import type { Axiom } from "../../../fuzzy/axioms.js";
import type { Concept } from "../../../fuzzy/concepts.js";
import { isVariable, variablesOfFilter } from "../../../fuzzy/filters.js";
import { type QueryRule, termsOf } from "../../../fuzzy/queries.js";
import { conceptsOfAxiom, visitSubconcepts } from "../../../fuzzy/traverse.js";
import type { DataRange, Iri } from "../../../owl/expressions.js";
import { OWL, RDFS } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { rangeOf } from "../../values/ranges.js";
import type { CutsBackEnd } from "../cuts.js";
import { iriText, literalText } from "./sparql-terms.js";
import { isFeature } from "./tested-values.js";

/**
 * Whether something is said to have a value without saying which. Not all reasoners can read a restriction in a query,
 * so it is left out where the ontology gives no cause for one. A definition is a cause only if its class is concluded.
 */
export function hasUnstatedValues(axioms: readonly Axiom[]): boolean {
  const definitions = new Map<Concept, Concept[]>();
  const concluded = new Set<Concept>();
  for (const axiom of axioms) {
    const concepts = axiom.kind === "inclusion" ? [axiom.sup] : conceptsOfAxiom(axiom);
    const defined = axiom.kind === "equivalent" ? concepts.filter(({ kind }) => kind === "name") : [];
    for (const name of defined) entry(definitions, name, () => []).push(...concepts);
    if (defined.length === 0 && !isOneValue(axiom)) for (const own of concepts) concluded.add(own);
  }
  const seen = new Set<Concept>();
  for (const outermost of concluded)
    visitSubconcepts(outermost, (inner) => definitions.get(inner)?.forEach((own) => void concluded.add(own)), seen);
  return [...seen].some((inner) => "property" in inner);
}

function isOneValue(axiom: Axiom): boolean {
  if (axiom.kind !== "instance" || axiom.concept.kind !== "dataSome") return false;
  const { range } = axiom.concept;
  return range.kind === "crisp" && range.range.kind === "DataOneOf" && range.range.literals.length === 1;
}

function mayHaveFloats({ compilation, premises }: CutsBackEnd, property: Iri): boolean {
  const isExactType = (range: DataRange) =>
    /#(real|rational|decimal|integer)$/.test("datatype" in range ? range.datatype : "iri" in range ? range.iri : "");
  const excludesFloats = (axiom: Axiom) =>
    axiom.kind === "dataRange" &&
    axiom.property === property &&
    axiom.range.kind === "crisp" &&
    isExactType(axiom.range.range);
  return !isFeature(compilation, property) && !premises.ontology.axioms.some(excludesFloats);
}

/** The values that a variable may have. Undefined unless it is in one atom, and a data range says just what its filters do. */
export function rangeFor(name: string, { atoms, filters = [] }: QueryRule, cuts: CutsBackEnd): DataRange | undefined {
  const [link, other] = atoms.filter((atom) => termsOf(atom).some((term) => isVariable(term, name)));
  const operands = filters.filter((filter) => variablesOfFilter(filter).includes(name));
  if (link.kind !== "data" || other || operands.some((filter) => variablesOfFilter(filter).length > 1))
    return undefined;
  let isExact = true;
  const stated = () => {
    isExact = false;
    return [];
  };
  const hasFloats = mayHaveFloats(cuts, link.property);
  const range = rangeOf({ kind: "and", operands }, { side: "lower", hasFloats, stated });
  return isExact ? range : undefined;
}

const owl = (name: string): string => iriText(OWL + name);

export const restrictionText = (property: Iri, range: DataRange): string =>
  `[ a ${owl("Restriction")} ; ${owl("onProperty")} ${iriText(property)} ; ${owl("someValuesFrom")} ${rangeText(range)} ]`;

function rangeText(range: DataRange): string {
  const described = (text: string) => `[ a ${iriText(`${RDFS}Datatype`)} ; ${text} ]`;
  switch (range.kind) {
    case "Datatype":
      return iriText(range.iri);
    case "DataOneOf":
      return described(`${owl("oneOf")} ( ${range.literals.map(literalText).join(" ")} )`);
    case "DataComplementOf":
      return described(`${owl("datatypeComplementOf")} ${rangeText(range.operand)}`);
    case "DatatypeRestriction": {
      const facets = range.facets.map(({ facet, value }) => `[ ${iriText(facet)} ${literalText(value)} ]`);
      return described(
        `${owl("onDatatype")} ${iriText(range.datatype)} ; ${owl("withRestrictions")} ( ${facets.join(" ")} )`,
      );
    }
    default: {
      const junction = owl(range.kind === "DataUnionOf" ? "unionOf" : "intersectionOf");
      return described(`${junction} ( ${range.operands.map(rangeText).join(" ")} )`);
    }
  }
}
