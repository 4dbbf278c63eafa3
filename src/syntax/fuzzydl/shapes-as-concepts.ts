// Files put shapes where concepts belong, to name them or to compare them. They are then sets of data values.
import type Fraction from "fraction.js";
import { type Concept, concept, hasAnyValue } from "../../fuzzy/concepts.js";
import { iriOfName } from "../../fuzzy/names.js";
import { exactText } from "../../truth/numbers.js";
import { ONE, ZERO } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { profileOf, samplesOf } from "../common/range-profiles.js";
import { brokenLine } from "../common/shapes.js";
import { readConcept } from "./concepts.js";
import { isShape } from "./definitions.js";
import { readRange } from "./ranges.js";
import { isNumber, type Scope } from "./scope.js";
import { isAtom, type List, type Node, textOf } from "./tree.js";

/** No axiom constrains this feature, so a question about every element is one about every value. */
const ANY_VALUE = iriOfName("*value*");

const isConstant = (node: Node): boolean => node.kind === "word" && /^\*(top|bottom)\*$/i.test(node.text);

const isClass = (scope: Scope, node: Node): boolean =>
  scope.at(node, () => scope.symbols.lexicon.find("class", scope.name(node))) !== undefined;

const coreOf = (node: Node): Node => (isAtom(node) ? node : coreOf(node.items[node.items.length - 1]));

/** An OWL file may have a class and a fuzzy datatype of the same name. Here the class is meant. */
const meansShape = (scope: Scope, node: Node): boolean => isShape(scope, node) && !isClass(scope, coreOf(node));

const areShapes = (scope: Scope, nodes: readonly Node[]): boolean =>
  nodes.some((node) => meansShape(scope, node)) && nodes.every((node) => meansShape(scope, node) || isConstant(node));

export const isEquivalence = ({ keyword }: List): boolean =>
  keyword === "define-concept" || keyword === "equivalent-concepts";

/** Gives the new names in an equivalence the shape that it holds. Says whether there were any. */
export function nameShape(scope: Scope, statement: List): boolean {
  const operands = statement.items.slice(1);
  const source = operands.find((node) => meansShape(scope, node));
  if (!source) return false;
  const { shapes } = scope.symbols;
  const names = operands.filter(
    (node) =>
      node.kind === "word" && !isNumber(node) && !isConstant(node) && !shapes.get(node.text) && !isClass(scope, node),
  );
  for (const name of names.map((node) => scope.name(node)))
    shapes.set(name, scope.newIri(name), readRange(scope, source));
  return names.length > 0;
}

/** The operands of a question: concepts, or shapes that are all measured at the same value. */
export function readAsked(scope: Scope, nodes: readonly Node[], question: List): Concept[] {
  if (!areShapes(scope, nodes)) return nodes.map((node) => readConcept(scope, node));
  const { features } = scope.symbols;
  if (!features.has(ANY_VALUE)) features.set(ANY_VALUE, scope.origin(question));
  return nodes.map((node) => (isConstant(node) ? readConcept(scope, node) : atAnyValue(scope, node)));
}

/** An element without a value gets the degree of a value that is no number, which a modifier may have raised above 0. */
function atAnyValue(scope: Scope, node: Node): Concept {
  const range = readRange(scope, node);
  const valued = concept({ kind: "dataSome", property: ANY_VALUE, range });
  const { elsewhere } = profileOf(range);
  if (elsewhere.equals(0)) return valued;
  const modifier = brokenLine([
    [ZERO, elsewhere],
    [ONE, ZERO],
  ]);
  const valueless = concept({ kind: "modified", modifier, operand: hasAnyValue(ANY_VALUE) });
  return concept({ kind: "or", connective: "goedel", operands: [valued, valueless] });
}

interface Relation {
  readonly isGraded?: boolean;
  holds(first: Fraction, second: Fraction): boolean;
}

const INCLUDED: Relation = { holds: (first, second) => first.lte(second) };
const GRADED: Relation = { ...INCLUDED, isGraded: true };
const EQUAL: Relation = { holds: (first, second) => first.equals(second) };

const RELATIONS: ReadonlyMap<string, Relation> = new Map([
  ["define-primitive-concept", INCLUDED],
  ["implies", GRADED],
  ["g-implies", GRADED],
  ["l-implies", GRADED],
  ["z-implies", GRADED],
  ["define-concept", EQUAL],
  ["equivalent-concepts", EQUAL],
  ["disjoint", { holds: (first, second) => first.equals(0) || second.equals(0) }],
]);

/**
 * Says whether a statement relates shapes. Their degrees are fixed, so it adds nothing if it holds at every value, and
 * is refused otherwise.
 */
export function checkShapeStatement(scope: Scope, statement: List): boolean {
  const relation = RELATIONS.get(statement.keyword);
  if (!relation) return false;
  const operands = statement.items.slice(1);
  const degree = relation.isGraded && operands.length === 3 ? operands.pop() : undefined;
  if (operands.length < 2 || !areShapes(scope, operands)) return false;
  if (statement.keyword === "implies" && scope.reading.settings.values.inclusion === "kleene-dienes") return false;
  if (degree) scope.degree(degree);
  operands.forEach((first, index) => {
    for (const second of operands.slice(index + 1)) checkPair(scope, statement, relation, [first, second]);
  });
  return true;
}

function checkPair(scope: Scope, statement: List, { holds }: Relation, nodes: readonly Node[]): void {
  const profiles = nodes.map((node) => profileOf(readRange(scope, node)));
  for (const x of samplesOf(profiles)) {
    const degrees = profiles.map(({ at }) => at(x, x.d === 1n));
    if (holds(degrees[0], degrees[1])) continue;
    const [first, second] = nodes.map((node, i) => `${exactText(degrees[i])} in ${excerpt(textOf(node))}`);
    throw scope.error(
      statement,
      `an axiom cannot change a shape, and ${exactText(x)} has the degree ${first} but ${second}`,
      "min-subs? asks how far one shape includes another",
    );
  }
}
