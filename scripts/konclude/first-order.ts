// SROIQ as first-order logic in the TPTP syntax, for a theorem prover to derive a contradiction from.
import type { Axiom } from "../../src/owl/axioms.js";
import {
  BOTTOM_OBJECT_PROPERTY,
  type ClassExpression,
  inverseOf,
  NOTHING,
  type ObjectPropertyExpression as Property,
  THING,
  TOP_OBJECT_PROPERTY,
} from "../../src/owl/expressions.js";

export const tptpText = (axioms: readonly Axiom[]): string =>
  axioms.map((axiom, i) => `fof(axiom${i}, axiom, ${sentence(axiom)}).\n`).join("");

const name = (iri: string): string => `'${iri}'`;
const and = (parts: readonly string[]): string => `(${["$true", ...parts].join(" & ")})`;
const or = (parts: readonly string[]): string => `(${["$false", ...parts].join(" | ")})`;
const not = (part: string): string => `(~ ${part})`;
const same = (x: string, y: string): string => `(${x} = ${y})`;
const implies = (premise: string, conclusion: string): string => `(${premise} => ${conclusion})`;
const everywhere = (body: string, variables = ["X", "Y"]): string => `(! [${variables}] : ${body})`;
const pairs = <Item>(items: readonly Item[]): Item[][] =>
  items.flatMap((x, i) => items.slice(i + 1).map((y) => [x, y]));
const equivalent = (parts: readonly string[]): string =>
  everywhere(and(pairs(parts).map(([x, y]) => `(${x} <=> ${y})`)));
const disjoint = (parts: readonly string[]): string => everywhere(and(pairs(parts).map((pair) => not(and(pair)))));
const distinct = (terms: readonly string[]): string => and(pairs(terms).map(([x, y]) => not(same(x, y))));

function edge({ iri, inverse }: Property, x = "X", y = "Y"): string {
  if (iri === TOP_OBJECT_PROPERTY.iri) return "$true";
  return iri === BOTTOM_OBJECT_PROPERTY.iri ? "$false" : `${name(iri)}(${inverse ? [y, x] : [x, y]})`;
}

function atLeast(count: number, property: Property, x: string, fits: (y: string) => string): string {
  if (count === 0) return "$true";
  const ys = Array.from({ length: count }, (_, i) => `${/^[A-Z]/.test(x) ? x : "Z"}${i}`);
  return `(? [${ys}] : ${and([distinct(ys), ...ys.flatMap((y) => [edge(property, x, y), fits(y)])])})`;
}

function member(expression: ClassExpression, x = "X"): string {
  const counted = (count: number, { property, filler }: { property: Property; filler: ClassExpression }) =>
    atLeast(count, property, x, (y) => member(filler, y));
  switch (expression.kind) {
    case "Class":
      return expression === THING ? "$true" : expression === NOTHING ? "$false" : `${name(expression.iri)}(${x})`;
    case "ObjectIntersectionOf":
      return and(expression.operands.map((operand) => member(operand, x)));
    case "ObjectUnionOf":
      return or(expression.operands.map((operand) => member(operand, x)));
    case "ObjectComplementOf":
      return not(member(expression.operand, x));
    case "ObjectOneOf":
      return or(expression.individuals.map((individual) => same(x, name(individual))));
    case "ObjectHasValue":
      return edge(expression.property, x, name(expression.value));
    case "ObjectHasSelf":
      return edge(expression.property, x, x);
    case "ObjectSomeValuesFrom":
      return counted(1, expression);
    case "ObjectAllValuesFrom":
      return not(atLeast(1, expression.property, x, (y) => not(member(expression.filler, y))));
    case "ObjectMinCardinality":
      return counted(expression.cardinality, expression);
    case "ObjectMaxCardinality":
      return not(counted(expression.cardinality + 1, expression));
    case "ObjectExactCardinality":
      return and([counted(expression.cardinality, expression), not(counted(expression.cardinality + 1, expression))]);
    default:
      throw new Error(`${expression.kind} is not in SROIQ`);
  }
}

function inclusion(chain: readonly Property[], sup: Property): string {
  const stops = ["X", ...chain.map((_, i) => `Y${i}`)];
  const path = chain.map((property, i) => edge(property, stops[i], stops[i + 1]));
  return everywhere(implies(and(path), edge(sup, "X", stops[chain.length])), stops);
}

const functional = (property: Property): string => everywhere(not(atLeast(2, property, "X", () => "$true")));
const members = (classes: readonly ClassExpression[]): string[] => classes.map((expression) => member(expression));
const edges = (properties: readonly Property[]): string[] => properties.map((property) => edge(property));

function sentence(axiom: Axiom): string {
  switch (axiom.kind) {
    case "SubClassOf":
      return everywhere(implies(member(axiom.sub), member(axiom.sup)));
    case "EquivalentClasses":
      return equivalent(members(axiom.classes));
    case "DisjointClasses":
      return disjoint(members(axiom.classes));
    case "DisjointUnion":
      return and([disjoint(members(axiom.classes)), equivalent([member(axiom.union), or(members(axiom.classes))])]);
    case "SubObjectPropertyOf":
      return inclusion(axiom.chain, axiom.sup);
    case "EquivalentObjectProperties":
      return equivalent(edges(axiom.properties));
    case "DisjointObjectProperties":
      return disjoint(edges(axiom.properties));
    case "InverseObjectProperties":
      return equivalent(edges([axiom.first, inverseOf(axiom.second)]));
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
      return everywhere(
        implies(edge(axiom.property), member(axiom.expression, axiom.kind === "ObjectPropertyDomain" ? "X" : "Y")),
      );
    case "FunctionalObjectProperty":
      return functional(axiom.property);
    case "InverseFunctionalObjectProperty":
      return functional(inverseOf(axiom.property));
    case "ReflexiveObjectProperty":
      return inclusion([], axiom.property);
    case "IrreflexiveObjectProperty":
      return everywhere(not(edge(axiom.property, "X", "X")));
    case "SymmetricObjectProperty":
      return inclusion([axiom.property], inverseOf(axiom.property));
    case "AsymmetricObjectProperty":
      return disjoint(edges([axiom.property, inverseOf(axiom.property)]));
    case "TransitiveObjectProperty":
      return inclusion([axiom.property, axiom.property], axiom.property);
    case "SameIndividual":
      return and(pairs(axiom.individuals.map(name)).map(([x, y]) => same(x, y)));
    case "DifferentIndividuals":
      return distinct(axiom.individuals.map(name));
    case "ClassAssertion":
      return member(axiom.expression, name(axiom.individual));
    case "ObjectPropertyAssertion":
      return edge(axiom.property, name(axiom.subject), name(axiom.object));
    case "NegativeObjectPropertyAssertion":
      return not(edge(axiom.property, name(axiom.subject), name(axiom.object)));
    default:
      throw new Error(`${axiom.kind} is not in SROIQ`);
  }
}
