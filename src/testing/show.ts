// Terms for people to read: in the syntax of fuzzyDL files and query rules, and in its manner where it has no form.
import type { Axiom, Quantity } from "../fuzzy/axioms.js";
import {
  BOTTOM,
  type BrokenLine,
  type Concept,
  type FuzzyRange,
  type Implication,
  type Role,
  TOP,
} from "../fuzzy/concepts.js";
import { nameOfIri as name } from "../fuzzy/names.js";
import type { FuzzyOntology, Settings } from "../fuzzy/ontology.js";
import type { Query, QueryAtom, QueryTerm, Score } from "../fuzzy/queries.js";
import { type DataRange, type Literal, TOP_OBJECT_PROPERTY } from "../owl/expressions.js";
import { XSD } from "../owl/vocabulary.js";
import { shortName } from "../tableau/datatypes/values.js";
import type { Interpretation } from "./interpretation.js";
import { numberText } from "./scales.js";

export function show(term: FuzzyOntology | Concept | Axiom | Query | Interpretation): string {
  if ("axioms" in term) return [settingsText(term.settings), ...term.axioms.map(axiomText)].join("\n");
  if ("rules" in term) return queryText(term);
  if ("size" in term) return interpretationText(term);
  return "id" in term ? conceptText(term) : axiomText(term);
}

const list = (...parts: readonly (string | number | readonly string[])[]): string => `(${parts.flat().join(" ")})`;
const dashed = (word: string): string => word.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const PREFIXES: Readonly<Record<Implication, string>> = {
  logic: "",
  goedel: "g-",
  lukasiewicz: "l-",
  "kleene-dienes": "kd-",
  zadeh: "z-",
};
const AGGREGATIONS = {
  weightedSum: "w-sum",
  weightedSumZero: "w-sum-zero",
  weightedMin: "w-min",
  weightedMax: "w-max",
};

function settingsText({
  logic,
  degrees,
  negation,
  negationPairs = [],
  inclusion,
  uniqueNames = false,
}: Settings): string {
  const lists = (rows: readonly (readonly string[])[]) => rows.map((row) => list(row));
  const tNorm =
    typeof logic !== "object"
      ? logic
      : "table" in logic
        ? list("table", lists(logic.table))
        : list("ordinal-sum", logic.ordinalSum);
  const scale =
    typeof degrees !== "object"
      ? degrees && list("define-degrees", degrees)
      : "names" in degrees
        ? list("define-degrees", degrees.names)
        : list("define-lattice", lists(degrees.lattice));
  return [
    tNorm && list("define-fuzzy-logic", tNorm),
    scale,
    negation && list("define-negation", negation, lists(negationPairs)),
    !uniqueNames && "(define-unique-names false)",
    inclusion && `# --inclusion ${inclusion}`,
  ]
    .filter(Boolean)
    .join(" ");
}

const roleText = ({ iri, inverse }: Role): string =>
  iri === TOP_OBJECT_PROPERTY.iri ? "*universal*" : inverse ? list("inv", name(iri)) : name(iri);

function literalText({ lexical, datatype, language }: Literal): string {
  if (datatype === `${XSD}integer` || datatype === `${XSD}decimal`) return lexical;
  return (
    JSON.stringify(lexical) +
    (language ? `@${language}` : datatype === `${XSD}string` ? "" : `^^${shortName(datatype)}`)
  );
}

const lineText = ({ points }: BrokenLine): string =>
  list(
    "line",
    points.map((point) => list(point.map(numberText))),
  );

function dataRangeText(range: DataRange): string {
  switch (range.kind) {
    case "Datatype":
      return shortName(range.iri);
    case "DataOneOf":
      return `{${range.literals.map(literalText).join(" ")}}`;
    case "DataComplementOf":
      return list("not", dataRangeText(range.operand));
    case "DatatypeRestriction":
      return list(
        shortName(range.datatype),
        range.facets.flatMap(({ facet, value }) => [shortName(facet), literalText(value)]),
      );
    default:
      return list(range.kind === "DataUnionOf" ? "or" : "and", range.operands.map(dataRangeText));
  }
}

function rangeText(range: FuzzyRange): string {
  if (range.kind === "crisp") return dataRangeText(range.range);
  if (range.kind === "modified") return list(lineText(range.modifier), rangeText(range.base));
  return list(range.integer ? "*integer*" : "*real*", range.domain?.map(numberText) ?? [], lineText(range.line));
}

function conceptText(term: Concept): string {
  switch (term.kind) {
    case "name":
      return name(term.iri);
    case "constant":
      return term === TOP ? "*top*" : term === BOTTOM ? "*bottom*" : list("constant", term.degree);
    case "not":
      return list("not", conceptText(term.operand));
    case "and":
    case "or":
      return list(PREFIXES[term.connective] + term.kind, term.operands.map(conceptText));
    case "implies":
      return list(`${PREFIXES[term.implication]}implies`, conceptText(term.antecedent), conceptText(term.consequent));
    case "some":
    case "all":
    case "atLeast":
    case "atMost":
      return list(dashed(term.kind), "count" in term ? term.count : [], roleText(term.role), conceptText(term.filler));
    case "self":
      return list("self", roleText(term.role));
    case "oneOf":
      return list(
        "one-of",
        term.members.map(({ individual, degree }) =>
          degree === "1" ? name(individual) : list(degree, name(individual)),
        ),
      );
    case "dataSome":
    case "dataAll":
    case "dataAtLeast":
    case "dataAtMost":
      return list(dashed(term.kind), "count" in term ? term.count : [], name(term.property), rangeText(term.range));
    case "modified":
      return list(lineText(term.modifier), conceptText(term.operand));
    case "threshold":
      return list(`[${term.comparison} ${term.degree}]`, conceptText(term.operand));
    case "sugeno":
    case "quasiSugeno": {
      const weights = list(term.terms.map(({ weight }) => numberText(weight)));
      return list(
        term.kind === "sugeno" ? "sugeno" : "q-sugeno",
        weights,
        list(term.terms.map(({ concept }) => conceptText(concept))),
      );
    }
    case "owa":
      return list("owa", list(term.weights.map(numberText)), list(term.operands.map(conceptText)));
    case "sigmaCount": {
      const individuals = term.individuals ? `{${term.individuals.map(name).join(" ")}}` : [];
      return list("sigma-count", roleText(term.role), conceptText(term.filler), individuals, lineText(term.quantifier));
    }
    default:
      return list(
        AGGREGATIONS[term.kind],
        term.terms.map(({ weight, concept }) => list(numberText(weight), conceptText(concept))),
      );
  }
}

function quantityText(quantity: Quantity, ...degree: string[]): string {
  if (quantity.kind === "degree") return quantity.degree;
  if (quantity.kind === "instance")
    return list("instance", name(quantity.individual), conceptText(quantity.concept), degree);
  return list("related", name(quantity.subject), name(quantity.object), roleText(quantity.role), degree);
}

function axiomText(axiom: Axiom): string {
  const keyword = dashed(axiom.kind);
  switch (axiom.kind) {
    case "instance":
    case "related":
      return quantityText(axiom, axiom.degree);
    case "notRelated":
      return list(keyword, name(axiom.subject), name(axiom.object), roleText(axiom.role), axiom.degree);
    case "value":
    case "notValue":
      return list(keyword, name(axiom.subject), name(axiom.property), literalText(axiom.value), axiom.degree);
    case "compare":
      return list(keyword, axiom.comparison, quantityText(axiom.left), quantityText(axiom.right));
    case "same":
    case "different":
      return list(keyword, axiom.individuals.map(name));
    case "inclusion":
      return list(
        `${PREFIXES[axiom.implication]}implies`,
        conceptText(axiom.sub),
        conceptText(axiom.sup),
        axiom.degree,
      );
    case "equivalent":
    case "disjoint":
      return list(axiom.kind === "disjoint" ? keyword : "equivalent-concepts", axiom.concepts.map(conceptText));
    case "disjointUnion":
      return list(keyword, [axiom.union, ...axiom.concepts].map(conceptText));
    case "roleInclusion": {
      const chain = axiom.chain.map(roleText);
      return list("implies-role", chain.length === 1 ? chain : list("chain", chain), roleText(axiom.sup), axiom.degree);
    }
    case "equivalentRoles":
    case "disjointRoles":
      return list(keyword, axiom.roles.map(roleText));
    case "domain":
    case "range":
      return list(keyword, roleText(axiom.role), conceptText(axiom.concept));
    case "trait":
      return list(dashed(axiom.trait), roleText(axiom.role));
    case "modifiedRole":
      return list(keyword, roleText(axiom.role), lineText(axiom.modifier), roleText(axiom.base));
    case "dataInclusion":
      return list(keyword, name(axiom.sub), name(axiom.sup), axiom.degree);
    case "equivalentData":
    case "disjointData":
      return list(keyword, axiom.properties.map(name));
    case "dataDomain":
      return list(keyword, name(axiom.property), conceptText(axiom.concept));
    case "dataRange":
      return list(keyword, name(axiom.property), rangeText(axiom.range));
    case "functionalData":
      return list(keyword, name(axiom.property));
    case "modifiedData":
      return list(keyword, name(axiom.property), lineText(axiom.modifier), name(axiom.base));
    case "datatypeDefinition":
      return list(keyword, name(axiom.datatype), dataRangeText(axiom.range));
    case "key":
      return list(
        keyword,
        conceptText(axiom.concept),
        list(axiom.roles.map(roleText)),
        list(axiom.properties.map(name)),
      );
    case "crisp":
      return list(axiom.entity === "Class" ? "crisp-concept" : "crisp-role", name(axiom.iri));
    case "nonLogical":
      return `# ${axiom.axiom.kind}`;
  }
}

function queryText({ rules }: Query): string {
  const texts = rules.map(({ head, atoms, score }) => {
    const body = atoms.map(atomText).join(", ");
    return `q(${head.map((own) => `?${own}`).join(", ")}) <- ${body}${score ? ` score ${scoreText(score)}` : ""}`;
  });
  return texts.join("; ");
}

const termText = (term: QueryTerm): string =>
  term.kind === "variable"
    ? `?${term.name}`
    : term.kind === "individual"
      ? name(term.individual)
      : literalText(term.value);

function atomText(atom: QueryAtom): string {
  const use = (atom.threshold === undefined ? "" : ` >= ${atom.threshold}`) + (atom.alias ? ` as ${atom.alias}` : "");
  if (atom.kind === "concept") return `${conceptText(atom.concept)}(${termText(atom.subject)})${use}`;
  const terms = [atom.subject, atom.object].map(termText);
  if (atom.kind === "equal") return terms.join(" = ");
  if (atom.kind === "data") return `${name(atom.property)}(${terms.join(", ")})${use}`;
  return `${name(atom.role.iri)}(${(atom.role.inverse ? terms.reverse() : terms).join(", ")})${use}`;
}

function scoreText(score: Score): string {
  if (score.kind === "constant") return numberText(score.value);
  if (score.kind === "alias") return score.name;
  const operands = score.operands.map(scoreText);
  if (score.kind === "min" || score.kind === "max") return `${score.kind}(${operands.join(", ")})`;
  return `(${operands.join(score.kind === "sum" ? " + " : " * ")})`;
}

function interpretationText({ size, individuals, classes = {}, roles = {}, values = {} }: Interpretation): string {
  const lines = <Entry>(
    record: Readonly<Record<string, readonly Entry[]>>,
    text: (entry: Entry, i: number) => string,
  ) =>
    Object.entries(record).flatMap(([iri, entries]) =>
      entries.length > 0 ? `${name(iri)}: ${entries.map(text).join(", ")}` : [],
    );
  return [
    [
      `elements 0 to ${size - 1}`,
      ...Object.entries(individuals).map(([own, element]) => `${name(own)} = ${element}`),
    ].join(", "),
    ...lines(classes, (degree, x) => `(${x}) ${degree}`),
    ...lines(roles, ([x, y, degree]) => `(${x} ${y}) ${degree}`),
    ...lines(values, ([x, value, degree]) => `(${x} ${literalText(value)}) ${degree}`),
  ].join("\n");
}
