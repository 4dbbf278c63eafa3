// Truth constants, modifiers, shapes and fuzzy numbers.
import type Fraction from "fraction.js";
import type { BrokenLine, FuzzyRange } from "../../fuzzy/concepts.js";
import { iriOfName } from "../../fuzzy/names.js";
import type { Iri } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import { exactText } from "../../truth/numbers.js";
import { hasTooManyDigits, ONE, ZERO } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { choiceOf } from "../common/settings.js";
import {
  beyondDoubles,
  brokenLine,
  checkedShape,
  domainOf,
  linearModifier,
  SHAPE_NAMES,
  SHAPE_PARAMETERS,
  shapeLine,
} from "../common/shapes.js";
import { type FormReader, forms } from "./forms.js";
import { isNumber, type Scope } from "./scope.js";
import type { DefinitionTable, Symbols } from "./symbols.js";
import { isAtom, keywordOf, type Node, textOf } from "./tree.js";

type Triangle = readonly [Fraction, Fraction, Fraction];

const ARITHMETIC = new Map<string, (left: Triangle, right: Triangle) => Triangle>([
  ["f+", ([a, b, c], [x, y, z]) => [a.add(x), b.add(y), c.add(z)]],
  ["f*", ([a, b, c], [x, y, z]) => [a.mul(x), b.mul(y), c.mul(z)]],
  ["f-", ([a, b, c], [x, y, z]) => [a.sub(z), b.sub(y), c.sub(x)]],
  ["f/", ([a, b, c], [x, y, z]) => [a.div(z), b.div(y), c.div(x)]],
]);

export const isFuzzyNumber = (scope: Scope, node: Node): boolean =>
  isAtom(node)
    ? node.kind === "word" && scope.symbols.shapes.get(node.text) !== undefined
    : ARITHMETIC.has(node.keyword) || (node.kind === "(" && node.items.length === 3 && node.items.every(isNumber));

export function triangleOf(shape: FuzzyRange): Triangle | undefined {
  const points = shape.kind === "shape" ? shape.line.points : [];
  const isTriangle = points.length === 3 && points.every(([, y], index) => y.equals(index === 1 ? ONE : ZERO));
  return isTriangle ? [points[0][0], points[1][0], points[2][0]] : undefined;
}

/** The name of a shape, or a modifier of a shape. */
export function isShape(scope: Scope, node: Node): boolean {
  const { shapes, modifiers } = scope.symbols;
  if (isAtom(node)) return node.kind === "word" && shapes.get(node.text) !== undefined;
  const [head, second, third] = node.items;
  if (node.kind !== "(" || head?.kind !== "word") return false;
  if (node.items.length === 2) return modifiers.get(head.text) !== undefined && isShape(scope, second);
  return node.keyword === "modified" && node.items.length === 3 && isShape(scope, third);
}

export function readFuzzyNumber(scope: Scope, node: Node): Triangle {
  if (isNumber(node)) return [scope.number(node), scope.number(node), scope.number(node)];
  if (isAtom(node)) {
    const shape = scope.defined(scope.symbols.shapes, node, "fuzzy number");
    const triangle = triangleOf(shape);
    if (!triangle) throw scope.expected(node, "a fuzzy number", "a shape is used as in (some F Shape)");
    return triangle;
  }
  const operate = ARITHMETIC.get(keywordOf(node));
  if (!operate) {
    if (node.items.length !== 3) throw scope.expected(node, "a fuzzy number such as (1, 2, 3)");
    return [scope.number(node.items[0]), scope.number(node.items[1]), scope.number(node.items[2])];
  }
  const operands = node.items.slice(1).map((operand) => readFuzzyNumber(scope, operand));
  if (operands.length < 2) throw scope.error(node, `too few arguments for (${node.keyword} N1 N2)`);
  return operands.reduce((left, right) => {
    if (node.keyword === "f/" && right[0].lte(ZERO) && right[2].gte(ZERO))
      throw scope.error(node, "the divisor may be 0");
    const result = operate(left, right);
    if (result.some(hasTooManyDigits)) throw scope.error(node, "the result has too many digits");
    return result;
  });
}

/** A list of points, `((x y) ...)`. */
export function readPoints(scope: Scope, node: Node): BrokenLine {
  const points = scope.items(node, "points such as ((0 0) (1 1))").map((point) => {
    const [x, y] = scope.pair(point, "a point such as (0 1)");
    return [scope.number(x), scope.number(y)] as const;
  });
  return scope.at(node, () => brokenLine(points));
}

export const readModifier = (scope: Scope, node: Node): BrokenLine =>
  isAtom(node) ? scope.defined(scope.symbols.modifiers, node, "modifier") : readPoints(scope, node);

function parametersOf(scope: Scope, list: Node, kind: string, names: readonly string[]): readonly Node[] {
  if (list.kind === "(" && list.items.length === names.length) return list.items;
  throw scope.expected(list, `${kind}(${names.join(", ")})`);
}

const isIntegerMark = (node: Node | undefined): boolean =>
  node?.kind === "word" && node.text.toLowerCase() === "*integer*";

/** An end of a domain. */
function readEnd(scope: Scope, node: Node): Fraction {
  const [, sign] = (node.kind === "word" && /^(-?)\*infinity\*$/i.exec(node.text)) || [];
  return sign === undefined ? scope.number(node) : beyondDoubles().mul(sign ? -1 : 1);
}

/** `((x y) ...) k1? k2? *integer*?` */
export function readShapeByPoints(scope: Scope, [points, ...rest]: readonly Node[], list: Node): FuzzyRange {
  const integer = isIntegerMark(rest.at(-1));
  const bounds = rest.slice(0, integer ? -1 : undefined).map((node) => readEnd(scope, node));
  if (bounds.length !== 0 && bounds.length !== 2) throw scope.error(list, "a shape has two bounds or none");
  const domain = bounds.length === 0 ? undefined : scope.at(list, () => domainOf(bounds[0], bounds[1]));
  const line = readPoints(scope, points);
  return checkedShape({ kind: "shape", line, domain, integer: integer || undefined }, scope.warnAt(list));
}

function readShape(scope: Scope, [kindNode, list, mark]: readonly Node[]): FuzzyRange {
  const kind = scope.at(kindNode, () => choiceOf(scope.name(kindNode), [...SHAPE_NAMES, "modified"], "shape"));
  if (mark && (kind === "modified" || !isIntegerMark(mark))) throw scope.expected(mark, "the end of the definition");
  if (kind === "modified") {
    const [modifier, base] = parametersOf(scope, list, kind, ["modifier", "Shape"]);
    return { kind, modifier: readModifier(scope, modifier), base: scope.defined(scope.symbols.shapes, base, "shape") };
  }
  const nodes = parametersOf(scope, list, kind, ["k1", "k2", ...SHAPE_PARAMETERS[kind]]);
  const [min, max, ...parameters] = nodes.map((node, index) => (index < 2 ? readEnd(scope, node) : scope.number(node)));
  const domain = scope.at(list, () => domainOf(min, max));
  const line = scope.at(list, () => shapeLine(kind, parameters, domain));
  return checkedShape({ kind: "shape", line, domain, ...(mark && { integer: true }) }, scope.warnAt(list));
}

/** A fuzzy number as a shape. */
export function readTriangle(scope: Scope, node: Node): FuzzyRange {
  const line = scope.at(node, () => shapeLine("triangular", readFuzzyNumber(scope, node)));
  return checkedShape({ kind: "shape", line, domain: scope.symbols.fuzzyNumberDomain }, scope.warnAt(node));
}

function readModifierDefinition(scope: Scope, [kindNode, list]: readonly Node[]): BrokenLine {
  const kind = scope.at(kindNode, () =>
    choiceOf(scope.name(kindNode), ["linear-modifier", "triangular-modifier"], "modifier"),
  );
  const isLinear = kind === "linear-modifier";
  const numbers = parametersOf(scope, list, kind, isLinear ? ["c"] : ["a", "b", "c"]).map((node) => scope.number(node));
  return scope.at(list, () => (isLinear ? linearModifier(numbers[0]) : shapeLine("triangular", numbers)));
}

const definedIri = (scope: Scope, name: string): Iri =>
  (scope.usesIris && name.startsWith("<") ? scope.spelled(name) : undefined) ?? scope.newIri(name);

function definition<Value>(
  tableOf: (symbols: Symbols) => DefinitionTable<Value>,
  read: FormReader<Value>,
  iriOf = definedIri,
): FormReader<void> {
  return (scope, [nameNode, ...body], list) => {
    const table = tableOf(scope.symbols);
    const name = scope.name(nameNode);
    if (isNumber(nameNode)) throw scope.expected(nameNode, "a name");
    const statement = { text: textOf(list), origin: scope.origin(list) };
    const earlier = table.statements.get(name);
    // Files that are merged may each bring their copy of a definition.
    if (earlier && (earlier.text !== statement.text || earlier.origin.file === statement.origin.file)) {
      const related = [{ message: "the first definition", origin: earlier.origin }];
      throw new InputError({ message: `${excerpt(name)} is defined twice`, origin: scope.origin(nameNode), related });
    }
    scope.symbols.faulty.add(name);
    table.set(name, iriOf(scope, name), read(scope, body, list));
    scope.symbols.faulty.delete(name);
    table.statements.set(name, statement);
  };
}

export const DEFINITIONS = forms<void>({
  "define-truth-constant name number": definition(
    (symbols) => symbols.truthConstants,
    (scope, [value]) => exactText(scope.number(value)),
    (_, name) => iriOfName(name),
  ),
  "define-modifier name kind (parameters)": definition((symbols) => symbols.modifiers, readModifierDefinition),
  "define-fuzzy-concept Name shape (parameters) *integer*?": definition((symbols) => symbols.shapes, readShape),
  "define-shape Name (points) k1? k2? *integer*?": definition((symbols) => symbols.shapes, readShapeByPoints),
  "define-fuzzy-number Name N": definition(
    (symbols) => symbols.shapes,
    (scope, [number]) => readTriangle(scope, number),
  ),
  "define-fuzzy-number-range k1 k2": (scope, [min, max], list) => {
    scope.symbols.fuzzyNumberDomain = scope.at(list, () => domainOf(scope.number(min), scope.number(max)));
  },
});
