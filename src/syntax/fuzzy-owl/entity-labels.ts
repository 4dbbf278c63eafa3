import type { Axiom, Comparison, Quantity } from "../../fuzzy/axioms.js";
import { type Concept, concept, conceptName, type Weighted } from "../../fuzzy/concepts.js";
import { operandsOf } from "../../fuzzy/traverse.js";
import { objectProperty } from "../../owl/expressions.js";
import type { Origin } from "../../support/problems.js";
import { listedAggregation, quantifiedOwa, weightedAggregation } from "../common/aggregations.js";
import { localNameOf } from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";
import { choiceOf } from "../common/settings.js";
import { checkLimit } from "../owl/terms.js";
import type { FuzzyDatatypes } from "./fuzzy-datatypes.js";
import { attribute, childrenOf, type LabelElement, labelError, numberIn, onlyChild, textOf } from "./label.js";
import type { LabelNames, LabelSite, NamedInLabel } from "./label-names.js";
import type { Label } from "./labels.js";

const CONCEPT_TYPES = [
  "modified",
  "weighted",
  "nominal",
  "weightedSum",
  "weightedSumZero",
  "weightedMinimum",
  "weightedMaximum",
  "owa",
  "qowa",
  "choquet",
  "sugeno",
  "quasiSugeno",
] as const;

export const COMPARISONS: Record<"lt" | "le" | "eq" | "ge" | "gt", Comparison> = {
  lt: "<",
  le: "<=",
  eq: "=",
  ge: ">=",
  gt: ">",
};

export interface LabelScope extends LabelSite {
  readonly origin: Origin | undefined;
  readonly names: LabelNames;
  readonly datatypes: FuzzyDatatypes;
}

/** The axiom that a label on an entity states, if it does more than name something. */
export function axiomOfLabel({ kind, root }: Label, scope: LabelScope): Axiom | undefined {
  switch (kind) {
    case "concept":
      return conceptDefinition(onlyChild(root, "Concept"), scope);
    case "role":
      return roleDefinition(onlyChild(root, "Role"), scope);
    case "order":
      return orderAssertion(onlyChild(root, "Compare"), scope);
    case "crisp": {
      const types = ["Class", "ObjectProperty", "DataProperty"] as const;
      // One IRI may name both a class and a property.
      const meant = root.attributes.get("entity") ? [choiceOf(attribute(root, "entity"), types, "entity")] : types;
      const entity = meant.find((type) => scope.names.is(type, scope.subject));
      if (!entity) throw labelError("only a class or a property can be crisp");
      return { kind: "crisp", entity, iri: scope.subject };
    }
    case "axiom":
      throw labelError("a degree belongs on an axiom, not on an entity", "in RDF, put the label on an owl:Axiom node");
    case "ontology":
    case "modifier":
    case "datatype":
      return undefined;
  }
}

const named = (scope: LabelScope, kind: NamedInLabel, element: LabelElement, name: string) =>
  scope.names.entity(kind, attribute(element, name), scope);

/** A fuzzy datatype is a set of values. Taken for a new class, it would lose its shape. */
function classNamed(written: string, scope: LabelScope): Concept {
  const { names, datatypes, subject } = scope;
  if (datatypes.isShapeName(written, subject) && !names.knows("Class", written, subject)) {
    throw labelError(
      `${excerpt(written)} is a fuzzy datatype, where a class is needed`,
      "name a class that is equivalent to DataSomeValuesFrom of it, or modify it in a label of the type datatype",
    );
  }
  return conceptName(names.entity("Class", written, scope));
}

function conceptDefinition(element: LabelElement, scope: LabelScope): Axiom {
  const [name, body] = [conceptName(scope.subject), conceptOf(element, scope)];
  checkLimit("expressionSize", operandsOf(body).length + 1, () => scope.origin);
  if (operandsOf(body).includes(name)) throw labelError(`${localNameOf(scope.subject)} is defined in terms of itself`);
  return { kind: "equivalent", concepts: [name, body] };
}

function conceptOf(element: LabelElement, scope: LabelScope): Concept {
  const { names, datatypes, subject, warn } = scope;
  const base = (of: LabelElement): Concept => classNamed(attribute(of, "base"), scope);
  const term = (of: LabelElement): Weighted => {
    if (of.attributes.get("type")) choiceOf(attribute(of, "type"), ["weighted"], "type of operand");
    return { weight: numberIn(attribute(of, "value")), concept: base(of) };
  };
  const terms = (): Weighted[] => childrenOf(element, "Concept").map(term);
  const listed = (list: string, item: string): string[] => childrenOf(onlyChild(element, list), item).map(textOf);
  const operands = (): Concept[] => listed("Names", "Name").map((name) => classNamed(name, scope));
  const type = choiceOf(attribute(element, "type"), CONCEPT_TYPES, "type of concept");
  switch (type) {
    case "modified":
      return concept({
        kind: type,
        modifier: datatypes.modifier(attribute(element, "modifier"), subject),
        operand: base(element),
      });
    case "nominal":
      return concept({
        kind: "oneOf",
        members: [
          { individual: named(scope, "NamedIndividual", element, "individual"), degree: names.degree(element) },
        ],
      });
    case "weighted":
      return weightedAggregation("weightedSum", [term(element)]);
    case "weightedSum":
    case "weightedSumZero":
      return weightedAggregation(type, terms());
    case "weightedMinimum":
      return weightedAggregation("weightedMin", terms());
    case "weightedMaximum":
      return weightedAggregation("weightedMax", terms());
    case "qowa":
      return quantifiedOwa(datatypes.shape(attribute(element, "quantifier"), subject), operands());
    case "owa":
    case "choquet":
    case "sugeno":
    case "quasiSugeno":
      return listedAggregation(type, listed("Weights", "Weight").map(numberIn), operands(), warn);
  }
}

function roleDefinition(element: LabelElement, scope: LabelScope): Axiom {
  const { subject, names, datatypes } = scope;
  choiceOf(attribute(element, "type"), ["modified"], "type of role");
  const modifier = datatypes.modifier(attribute(element, "modifier"), subject);
  const isData = names.is("DataProperty", subject);
  const base = named(scope, isData ? "DataProperty" : "ObjectProperty", element, "base");
  if (base === subject) throw labelError(`${localNameOf(subject)} is defined in terms of itself`);
  if (names.is(isData ? "ObjectProperty" : "DataProperty", base))
    throw labelError("a role and its base must both be object properties or both data properties");
  return isData
    ? { kind: "modifiedData", property: subject, modifier, base }
    : { kind: "modifiedRole", role: objectProperty(subject), modifier, base: objectProperty(base) };
}

function orderAssertion(element: LabelElement, scope: LabelScope): Axiom {
  if (element.children.length !== 2) throw labelError(`<Compare> needs two elements, not ${element.children.length}`);
  const [left, right] = childrenOf(element).map((child) => quantityOf(child, scope));
  const comparison = COMPARISONS[choiceOf(attribute(element, "operator"), ["lt", "le", "eq", "ge", "gt"], "operator")];
  return { kind: "compare", comparison, left, right };
}

function quantityOf(element: LabelElement, scope: LabelScope): Quantity {
  const individual = (name: string) => named(scope, "NamedIndividual", element, name);
  switch (choiceOf(element.name, ["Degree", "Instance", "Related"], "element")) {
    case "Degree":
      return { kind: "degree", degree: scope.names.degree(element) };
    case "Instance":
      return {
        kind: "instance",
        individual: individual("individual"),
        concept: classNamed(attribute(element, "class"), scope),
      };
    case "Related":
      return {
        kind: "related",
        subject: individual("subject"),
        role: objectProperty(named(scope, "ObjectProperty", element, "property")),
        object: individual("object"),
      };
  }
}
