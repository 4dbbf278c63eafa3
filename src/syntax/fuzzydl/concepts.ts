import {
  BOTTOM,
  type BrokenLine,
  type Concept,
  type Connective,
  concept,
  conceptName,
  type Implication,
  TOP,
} from "../../fuzzy/concepts.js";
import { ANY_LITERAL } from "../../owl/expressions.js";
import { LIMITS } from "../../support/limits.js";
import { InputError, LimitError } from "../../support/problems.js";
import {
  type ListedKind,
  listedAggregation,
  quantifiedOwa,
  type WeightedKind,
  weightedAggregation,
} from "../common/aggregations.js";
import { excerpt } from "../common/problem-list.js";
import { didYouMean } from "../common/spelling.js";
import { readModifier, readPoints } from "./definitions.js";
import { numeralAt, numericFeature, readFeatureExpression, readVariable } from "./expressions.js";
import { type FormReader, forms, readForm } from "./forms.js";
import { isFixed, type Operator, readComparison, readRange } from "./ranges.js";
import { isNumber, type Scope } from "./scope.js";
import { type Atom, isAtom, type List, type Node, textOf } from "./tree.js";

type Reader = FormReader<Concept>;

const CONSTANTS = new Map([
  ["*top*", TOP],
  ["*bottom*", BOTTOM],
]);

export function readConcept(scope: Scope, node: Node): Concept {
  if (isAtom(node)) return namedConcept(scope, node);
  const [head, operand] = node.items;
  if (node.kind !== "(" || !head) throw scope.expected(node, "a concept");
  if (node.items.length === 2) {
    const modifier = head.kind === "word" ? scope.symbols.modifiers.get(head.text) : undefined;
    if (modifier) return concept({ kind: "modified", modifier, operand: readConcept(scope, operand) });
    if (head.kind === "[") return thresholdConcept(scope, head, operand);
  }
  const form = CONCEPTS.get(node.keyword);
  if (form) return readForm(scope, form, node);
  if (head.kind !== "word") throw scope.expected(node, "a concept");
  if (isNumber(head) || scope.symbols.truthConstants.get(head.text))
    return weighted("weightedSum")(scope, [node], node);
  if (scope.symbols.faulty.has(head.text)) throw new InputError();
  const hint =
    head.text === "<" || head.text === ">"
      ? "features are compared with =, >= and <="
      : didYouMean(head.text, [...CONCEPTS.keys(), ...scope.symbols.modifiers.names()]);
  throw scope.error(head, `unknown constructor or modifier ${excerpt(head.text)}`, hint);
}

export const readConcepts = (scope: Scope, nodes: readonly Node[]): Concept[] =>
  nodes.map((node) => readConcept(scope, node));

export function namedConcept(scope: Scope, node: Node): Concept {
  if (node.kind !== "word") return conceptName(scope.iri("class", node));
  let named = scope.concepts.get(node.text);
  if (!named) {
    checkIsConceptName(scope, node);
    named = CONSTANTS.get(node.text.toLowerCase()) ?? conceptName(scope.iri("class", node));
    scope.concepts.set(node.text, named);
  }
  return named;
}

function checkIsConceptName(scope: Scope, word: Atom): void {
  const { shapes, lexicon } = scope.symbols;
  if (isNumber(word)) throw scope.expected(word, "a concept");
  if (shapes.get(word.text) && scope.at(word, () => lexicon.find("class", word.text)) === undefined) {
    throw scope.error(
      word,
      `${word.text} is a shape, not a concept`,
      `use it with a feature, as in (some F ${word.text})`,
    );
  }
}

function thresholdConcept(scope: Scope, bound: List, operand: Node): Concept {
  const [operator, degree] = bound.items;
  const comparison = bound.items.length === 2 && operator.kind === "word" ? operator.text : "";
  if (comparison !== ">=" && comparison !== "<=") throw scope.expected(bound, "[>= t] or [<= t]");
  if (isAtom(degree) && !scope.isDegree(degree)) {
    const variable = readVariable(scope, degree);
    return concept({ kind: "variableThreshold", comparison, variable, operand: readConcept(scope, operand) });
  }
  return concept({ kind: "threshold", comparison, degree: scope.degree(degree), operand: readConcept(scope, operand) });
}

const junction =
  (kind: "and" | "or", connective: Connective): Reader =>
  (scope, nodes) => {
    const operands = readConcepts(scope, nodes);
    return operands.length === 1 ? operands[0] : concept({ kind, connective, operands });
  };

const implies =
  (implication: Implication): Reader =>
  (scope, [antecedent, consequent]) =>
    concept({
      kind: "implies",
      implication,
      antecedent: readConcept(scope, antecedent),
      consequent: readConcept(scope, consequent),
    });

function nominal(scope: Scope, nodes: readonly Node[]): Concept {
  const members = nodes.map((node) => {
    if (isAtom(node)) return { individual: scope.individual(node), degree: "1" };
    const [degree, individual] = scope.pair(node, "an individual or (d individual)");
    return { individual: scope.individual(individual), degree: scope.degree(degree) };
  });
  return concept({ kind: "oneOf", members });
}

const quantified =
  (kind: "some" | "all"): Reader =>
  (scope, [role, filler]) => {
    if (scope.isData(role)) {
      const property = scope.dataProperty(role);
      const compared = kind === "some" ? comparisonIn(filler) : undefined;
      if (compared) return compare(scope, role, ...compared);
      return concept({
        kind: kind === "some" ? "dataSome" : "dataAll",
        property,
        range: readRange(scope, filler, property),
      });
    }
    return concept({ kind, role: scope.role(role), filler: readFiller(scope, filler) });
  };

/** `{v}` and `[>= v]`, as the filler of a feature. */
function comparisonIn(filler: Node): [Operator, Node] | undefined {
  if (filler.kind === "{" && filler.items.length === 1) return ["=", filler.items[0]];
  if (filler.kind !== "[" || filler.items.length !== 2) return undefined;
  const sign = textOf(filler.items[0]);
  return sign === "=" || sign === ">=" || sign === "<=" ? [sign, filler.items[1]] : undefined;
}

const readFiller = (scope: Scope, node: Node): Concept =>
  node.kind === "{" && node.items.length > 0 ? nominal(scope, node.items) : readConcept(scope, node);

const counted =
  (kind: "atLeast" | "atMost"): Reader =>
  (scope, [number, role, filler]) => {
    if (number.kind !== "word" || !/^\d+$/.test(number.text)) throw scope.expected(number, "a whole number");
    const count = Number(number.text);
    if (count > LIMITS.cardinality) {
      throw new LimitError({
        message: `a cardinality may be at most ${LIMITS.cardinality}`,
        origin: scope.origin(number),
      });
    }
    if (!scope.isData(role))
      return concept({ kind, count, role: scope.role(role), filler: filler ? readFiller(scope, filler) : TOP });
    const property = scope.dataProperty(role);
    const range = filler ? readRange(scope, filler, property) : ({ kind: "crisp", range: ANY_LITERAL } as const);
    return concept({ kind: kind === "atLeast" ? "dataAtLeast" : "dataAtMost", count, property, range });
  };

const comparison =
  (operator: Operator): Reader =>
  (scope, [feature, operand]) =>
    compare(scope, feature, operator, operand);

function compare(scope: Scope, feature: Node, relation: Operator, operand: Node): Concept {
  const property = scope.dataProperty(feature);
  const withValue = (value: Node): Concept =>
    concept({ kind: "dataSome", property, range: readComparison(scope, relation, value, property) });
  if (isFixed(scope, operand, property)) return withValue(operand);
  numericFeature(scope, feature);
  const expression = readFeatureExpression(scope, operand);
  if (expression.variables.length + expression.features.length === 0) return withValue(numeralAt(operand, expression));
  scope.symbols.variables.comparisons.push({
    property,
    name: textOf(feature),
    expression,
    origin: scope.origin(operand),
  });
  return concept({ kind: "featureComparison", property, relation, expression });
}

const weighted =
  (kind: WeightedKind): Reader =>
  (scope, nodes, list) => {
    const terms = nodes.map((node) => {
      const [weight, operand] = scope.pair(node, "a weighted concept such as (0.5 C)");
      return { weight: scope.number(weight), concept: readConcept(scope, operand) };
    });
    return scope.at(list, () => weightedAggregation(kind, terms));
  };

const listed =
  (kind: ListedKind): Reader =>
  (scope, [weightList, conceptList], list) => {
    const weights = scope.items(weightList, "a list of weights").map((node) => scope.number(node));
    const operands = readConcepts(scope, scope.items(conceptList, "a list of concepts"));
    return scope.at(list, () => listedAggregation(kind, weights, operands, scope.warnAt(list)));
  };

/** A rough approximation: the quantifiers, outermost first, along one similarity. */
const approximation =
  (...kinds: readonly ("some" | "all")[]): Reader =>
  (scope, [similarity, operand]) =>
    kinds.reduceRight(
      (filler, kind) => concept({ kind, role: scope.role(similarity), filler }),
      readConcept(scope, operand),
    );

function readQuantifier(scope: Scope, node: Node): BrokenLine {
  if (!isAtom(node)) return readPoints(scope, node);
  const shape = scope.defined(scope.symbols.shapes, node, "shape");
  if (shape.kind !== "shape") throw scope.error(node, "the quantifier of sigma-count cannot be a modified shape");
  return shape.line;
}

const sigmaCount: Reader = (scope, [role, filler, ...rest]) => {
  const [counted, quantifier] = rest.length === 2 ? rest : [undefined, rest[0]];
  if (counted && counted.kind !== "{") throw scope.expected(counted, "individuals in braces");
  return concept({
    kind: "sigmaCount",
    role: scope.role(role),
    filler: readConcept(scope, filler),
    individuals: counted?.kind === "{" ? [...new Set(counted.items.map((node) => scope.individual(node)))] : undefined,
    quantifier: readQuantifier(scope, quantifier),
  });
};

const CONCEPTS = forms<Concept>({
  "not C": (scope, [operand]) => concept({ kind: "not", operand: readConcept(scope, operand) }),
  "and C ...": junction("and", "logic"),
  "g-and C ...": junction("and", "goedel"),
  "l-and C ...": junction("and", "lukasiewicz"),
  "or C ...": junction("or", "logic"),
  "g-or C ...": junction("or", "goedel"),
  "l-or C ...": junction("or", "lukasiewicz"),
  "implies C D": implies("logic"),
  "g-implies C D": implies("goedel"),
  "l-implies C D": implies("lukasiewicz"),
  "kd-implies C D": implies("kleene-dienes"),
  "z-implies C D": implies("zadeh"),
  "some R C": quantified("some"),
  "all R C": quantified("all"),
  "b-some R a": (scope, [role, individual]) =>
    concept({ kind: "some", role: scope.role(role), filler: nominal(scope, [individual]) }),
  "self R": (scope, [role]) => concept({ kind: "self", role: scope.role(role) }),
  "at-least n R C?": counted("atLeast"),
  "at-most n R C?": counted("atMost"),
  "one-of a ...": nominal,
  "constant d": (scope, [degree]) => concept({ kind: "constant", degree: scope.degree(degree) }),
  "= F v": comparison("="),
  ">= F v": comparison(">="),
  "<= F v": comparison("<="),
  "modified modifier C": (scope, [modifier, operand]) =>
    concept({ kind: "modified", modifier: readModifier(scope, modifier), operand: readConcept(scope, operand) }),
  "w-sum (w C) ...": weighted("weightedSum"),
  "w-sum-zero (w C) ...": weighted("weightedSumZero"),
  "w-min (w C) ...": weighted("weightedMin"),
  "w-max (w C) ...": weighted("weightedMax"),
  "owa (w ...) (C ...)": listed("owa"),
  "choquet (w ...) (C ...)": listed("choquet"),
  "sugeno (w ...) (C ...)": listed("sugeno"),
  "q-sugeno (w ...) (C ...)": listed("quasiSugeno"),
  "q-owa Q C ...": (scope, [quantifier, ...operands]) =>
    scope.at(quantifier, () =>
      quantifiedOwa(scope.defined(scope.symbols.shapes, quantifier, "shape"), readConcepts(scope, operands)),
    ),
  "sigma-count R C {individuals}? Q": sigmaCount,
  "ua S C": approximation("some"),
  "la S C": approximation("all"),
  "tua S C": approximation("all", "some"),
  "tla S C": approximation("all", "all"),
  "lua S C": approximation("some", "some"),
  "lla S C": approximation("some", "all"),
});

/** Whether a modifier of this name would hide a form of concepts or of fillers. */
export const isConstructor = (name: string): boolean => CONCEPTS.has(name) || name === "shape" || name === "datatype";
