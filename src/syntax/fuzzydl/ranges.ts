// What may stand where a feature's values are described.
import type Fraction from "fraction.js";
import type { FuzzyRange } from "../../fuzzy/concepts.js";
import { numberLiteral } from "../../fuzzy/literals.js";
import {
  ANY_LITERAL,
  type DataRange,
  dataRange,
  datatype,
  type Iri,
  type Literal,
  literal,
} from "../../owl/expressions.js";
import { RDF, XSD } from "../../owl/vocabulary.js";
import { LIMITS } from "../../support/limits.js";
import { LimitError } from "../../support/problems.js";
import { excerpt } from "../common/problem-list.js";
import { choiceOf } from "../common/settings.js";
import { domainOf, shapeLine } from "../common/shapes.js";
import { isFloatType, isNumericType, numberOfType, REAL, typeOfText } from "../common/value-types.js";
import {
  isFuzzyNumber,
  isShape,
  readFuzzyNumber,
  readModifier,
  readShapeByPoints,
  readTriangle,
  triangleOf,
} from "./definitions.js";
import { forms, readForm } from "./forms.js";
import { isNumber, type Scope } from "./scope.js";
import { stringsFrom, stringsUpTo } from "./string-order.js";
import { isAtom, keywordOf, type List, type Node, textOf } from "./tree.js";

export type Operator = "=" | ">=" | "<=";

export const FEATURE_TYPES: ReadonlyMap<string, Iri> = new Map([
  ["*integer*", `${XSD}integer`],
  ["*real*", REAL],
  ["*string*", `${XSD}string`],
  ["*boolean*", `${XSD}boolean`],
]);

const crisp = (range: DataRange): FuzzyRange => ({ kind: "crisp", range });

const restriction = (type: Iri, bounds: Record<string, Literal>): DataRange =>
  dataRange({
    kind: "DatatypeRestriction",
    datatype: type,
    facets: Object.entries(bounds).map(([facet, value]) => ({ facet: XSD + facet, value })),
  });

/** The name of a datatype, a facet or an annotation property. */
export function readTypeName(scope: Scope, node: Node): Iri {
  const name = scope.name(node);
  return (node.kind === "word" ? scope.spelled(name) : undefined) ?? scope.newIri(name);
}

/** The datatype of a property's values, if a word without quotes can be one. */
function typeOfWords({ symbols }: Scope, property: Iri | undefined): Iri | undefined {
  if (property === undefined) return undefined;
  if (symbols.stringFeatures.has(property)) return `${XSD}string`;
  const type = symbols.lexicon.valueTypeOf(property);
  return type === undefined || isNumericType(type) || type === `${XSD}boolean` ? undefined : typeOfText(type);
}

/** The name of another feature is an operand of a comparison, not a string. */
function unquotedValue(scope: Scope, node: Node, property: Iri | undefined): Literal | undefined {
  if (node.kind !== "word" || isNumber(node) || /[*=]/.test(node.text)) return undefined;
  const type = typeOfWords(scope, property);
  if (type === undefined || scope.isData(node)) return undefined;
  // The accents of a name are composed, but a string stays as it is written.
  return literal(scope.source.text.slice(node.start, node.end), type);
}

export const isValue = (scope: Scope, node: Node, property?: Iri): boolean =>
  node.kind === "word"
    ? isNumber(node) || /^(true|false)$/i.test(node.text) || unquotedValue(scope, node, property) !== undefined
    : node.kind === "string" || keywordOf(node) === "literal";

function readNumber(scope: Scope, node: Node, property: Iri | undefined): Literal {
  if (property !== undefined && scope.symbols.stringFeatures.has(property)) {
    const message = `${excerpt(textOf(node))} is a number, so no value of a string feature compares with it`;
    scope.warnAt(node)({ message, hint: "a string of digits stands in double quotes" });
  }
  return numberOfType(scope.number(node), property && scope.symbols.lexicon.valueTypeOf(property));
}

/** A number or a word takes its datatype from `property`, if that has one. */
export function readValue(scope: Scope, node: Node, property?: Iri): Literal {
  if (isNumber(node)) return readNumber(scope, node, property);
  const unquoted = unquotedValue(scope, node, property);
  if (unquoted) return unquoted;
  if (!isValue(scope, node)) throw scope.expected(node, "a number, a quoted string, true or false");
  if (isAtom(node))
    return node.kind === "string" ? literal(node.text) : literal(node.text.toLowerCase(), `${XSD}boolean`);
  const [, text, type] = node.items;
  if (node.items.length !== 3 || text.kind !== "string")
    throw scope.expected(node, '(literal "text" datatype) or (literal "text" @language)');
  if (type.kind !== "word" || !type.text.startsWith("@")) return literal(text.text, readTypeName(scope, type));
  return { lexical: text.text, datatype: `${RDF}langString`, language: type.text.slice(1) };
}

/** Whether the operand of a comparison is the same at every element and in every model. */
export const isFixed = (scope: Scope, operand: Node, property: Iri): boolean =>
  isValue(scope, operand, property) || isShape(scope, operand) || isFuzzyNumber(scope, operand);

/** The values that compare so with `operand`. */
export function readComparison(scope: Scope, operator: Operator, operand: Node, property?: Iri): FuzzyRange {
  if (!unquotedValue(scope, operand, property)) {
    const shape = operator === "=" && isShape(scope, operand) ? readRange(scope, operand) : undefined;
    if (shape && !triangleOf(shape)) return shape;
    if (isFuzzyNumber(scope, operand)) return scope.at(operand, () => fuzzyComparison(scope, operator, operand));
    if (!isValue(scope, operand)) throw refusedOperand(scope, operand);
  }
  const value = readValue(scope, operand, property);
  if (operator === "=") return crisp(dataRange({ kind: "DataOneOf", literals: [value] }));
  if (isAtom(operand) && value.datatype === `${XSD}string`) {
    if (operand.text.length > LIMITS.nesting / 2) {
      throw new LimitError({
        message: `a string that is compared may have at most ${LIMITS.nesting / 2} characters`,
        origin: scope.origin(operand),
      });
    }
    return crisp(operator === ">=" ? stringsFrom(operand.text) : stringsUpTo(operand.text));
  }
  if (value.datatype === `${XSD}boolean`) throw scope.error(operand, "true and false can be compared only with =");
  const type = isNumber(operand) && !isFloatType(value.datatype) ? REAL : value.datatype;
  return crisp(restriction(type, { [operator === ">=" ? "minInclusive" : "maxInclusive"]: value }));
}

function fuzzyComparison(scope: Scope, operator: Operator, operand: Node): FuzzyRange {
  if (operator === "=") return readTriangle(scope, operand);
  const [a, b, c] = readFuzzyNumber(scope, operand);
  const [rising, falling] = [shapeLine("right-shoulder", [a, b]), shapeLine("left-shoulder", [b, c])];
  return { kind: "shape", line: operator === ">=" ? rising : falling };
}

function refusedOperand(scope: Scope, operand: Node): Error {
  const isExpression = !isAtom(operand) || operand.text.includes("*") || scope.isData(operand);
  const hint = isExpression
    ? "variables and features are compared in (= F e), (>= F e) and (<= F e)"
    : "a string stands in double quotes, unless its feature is declared *string*";
  return scope.expected(operand, "a value", hint);
}

/** `*integer* k1 k2` and the like. */
export function readFeatureType(scope: Scope, [name, ...bounds]: readonly Node[], statement: List): FuzzyRange {
  const keyword = scope.at(name, () => choiceOf(isAtom(name) ? name.text : "", [...FEATURE_TYPES.keys()], "type"));
  const type = FEATURE_TYPES.get(keyword) ?? REAL;
  if (bounds.length === 0) return crisp(datatype(type));
  const isInteger = keyword === "*integer*";
  if (!isInteger && keyword !== "*real*") throw scope.error(bounds[0], `${keyword} takes no bounds`);
  if (bounds.length !== 2) throw scope.error(statement, `expected two bounds after ${keyword}`);
  const [min, max] = scope.at(statement, () => domainOf(scope.number(bounds[0]), scope.number(bounds[1])));
  const [low, high]: Fraction[] = isInteger ? [min.ceil(), max.floor()] : [min, max];
  return crisp(restriction(type, { minInclusive: numberLiteral(low), maxInclusive: numberLiteral(high) }));
}

export function readRange(scope: Scope, node: Node, property?: Iri): FuzzyRange {
  if (isAtom(node)) {
    const keyword = node.text.toLowerCase();
    if (keyword === "*top*") return crisp(ANY_LITERAL);
    if (keyword === "*bottom*") return crisp(dataRange({ kind: "DataComplementOf", operand: ANY_LITERAL }));
    const type = FEATURE_TYPES.get(keyword);
    return type ? crisp(datatype(type)) : scope.defined(scope.symbols.shapes, node, "shape");
  }
  const [head, operand] = node.items;
  if (node.kind === "{" && node.items.length === 1) return readComparison(scope, "=", head, property);
  if (node.kind === "{" && head)
    return crisp(
      dataRange({ kind: "DataOneOf", literals: node.items.map((item) => readValue(scope, item, property)) }),
    );
  if (node.kind === "[" && node.items.length === 2 && head.kind === "word") {
    if (head.text === "=" || head.text === ">=" || head.text === "<=")
      return readComparison(scope, head.text, operand, property);
  }
  const form = RANGES.get(node.keyword);
  if (
    node.kind === "(" &&
    node.items.length === 2 &&
    head.kind === "word" &&
    (!form || scope.symbols.modifiers.get(head.text))
  ) {
    return { kind: "modified", modifier: readModifier(scope, head), base: readRange(scope, operand, property) };
  }
  if (form) return readForm(scope, form, node);
  if (isFuzzyNumber(scope, node)) return readComparison(scope, "=", node);
  throw scope.expected(node, "a shape, {v}, [>= v] or [<= v]");
}

export function readCrispRange(scope: Scope, node: Node): DataRange {
  const range = readRange(scope, node);
  if (range.kind !== "crisp")
    throw scope.error(
      node,
      "a shape cannot be an operand here",
      "combine the concepts instead, as in (and (some F X) (some F Y))",
    );
  return range.range;
}

function junction(kind: "DataIntersectionOf" | "DataUnionOf", scope: Scope, nodes: readonly Node[]): FuzzyRange {
  const operands = nodes.map((node) => readCrispRange(scope, node));
  return crisp(operands.length === 1 ? operands[0] : dataRange({ kind, operands }));
}

const RANGES = forms<FuzzyRange>({
  "and X ...": (scope, operands) => junction("DataIntersectionOf", scope, operands),
  "or X ...": (scope, operands) => junction("DataUnionOf", scope, operands),
  "not X": (scope, [operand]) =>
    crisp(dataRange({ kind: "DataComplementOf", operand: readCrispRange(scope, operand) })),
  "datatype name ...": (scope, [name, ...restrictions]) => {
    const facets = restrictions.map((node) => {
      const [facet, value] = scope.pair(node, "a facet such as (xsd:minLength 3)");
      return { facet: readTypeName(scope, facet), value: readValue(scope, value) };
    });
    const type = readTypeName(scope, name);
    return crisp(
      facets.length === 0 ? datatype(type) : dataRange({ kind: "DatatypeRestriction", datatype: type, facets }),
    );
  },
  "modified modifier X": (scope, [modifier, base]) => ({
    kind: "modified",
    modifier: readModifier(scope, modifier),
    base: readRange(scope, base),
  }),
  "shape (points) k1? k2? *integer*?": readShapeByPoints,
});
