// The truth of a filter for given names and values. Undefined stands for SPARQL's type error.
import { literalOf, timeTypeOf } from "../../datatypes/values.js";
import type { Filter, Operand, QueryValue, TextTest, ValueComparison } from "../../fuzzy/queries.js";
import { isAnonymous, literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { isNumber } from "../../swrl/promotion.js";
import { matches } from "../../swrl/regex/functions.js";
import { compareData, joinKey, readValue } from "./order.js";

export type ValueOf = (variable: string) => QueryValue | undefined;

interface Text {
  readonly text: string;
  readonly language?: string;
}

function textOf(given: QueryValue | undefined): Text | undefined {
  const value = typeof given === "object" ? readValue(given) : undefined;
  return value?.space === "string" || value?.space === "tagged" ? value : undefined;
}

export function operandValue(operand: Operand, lookUp: ValueOf): QueryValue | undefined {
  if (operand.kind === "variable") return lookUp(operand.name);
  if (operand.kind === "individual") return operand.individual;
  if (operand.kind === "literal") return operand.value;
  const value = operandValue(operand.operand, lookUp);
  if (typeof value !== "object")
    return operand.kind === "str" && value !== undefined && !isAnonymous(value) ? literal(value) : undefined;
  // An answer is a value however it was spelt, so its text is the canonical one.
  const canonical = literalOf(readValue(value));
  if (operand.kind === "str") return literal(canonical.lexical);
  if (operand.kind === "lang") return literal(canonical.language ?? "");
  const text = textOf(value)?.text;
  if (text === undefined) return undefined;
  if (operand.kind === "strlen") return literal(String([...text].length), `${XSD}integer`);
  return { ...canonical, lexical: operand.kind === "lcase" ? text.toLowerCase() : text.toUpperCase() };
}

function areEqual(left: QueryValue, right: QueryValue): boolean | undefined {
  if (typeof left === "string" || typeof right === "string") return left === right;
  const [x, y] = [readValue(left), readValue(right)];
  const order = compareData(x, y);
  if (order !== "incomparable" || isNumber(x)) return order === "equal";
  // A time without a zone may or may not be one with a zone.
  return timeTypeOf(x) !== undefined && timeTypeOf(x) === timeTypeOf(y) ? undefined : x.key === y.key;
}

const negated = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

function compared(comparison: ValueComparison, left: QueryValue, right: QueryValue): boolean | undefined {
  if (comparison === "=") return areEqual(left, right);
  if (comparison === "!=") return negated(areEqual(left, right));
  if (typeof left === "string" || typeof right === "string") return undefined;
  const [x, y] = [readValue(left), readValue(right)];
  const order = compareData(x, y);
  if (order === "incomparable") return isNumber(x) && isNumber(y) ? false : undefined;
  return comparison.includes({ less: "<", equal: "=", greater: ">" }[order]);
}

function textTruth(test: TextTest, left: Text, right: Text, flags?: string): boolean | undefined {
  const isPlain = right.language === undefined;
  if (test === "regex") return isPlain ? matches(left.text, right.text, flags) : undefined;
  if (test === "langmatches") {
    if (!isPlain || left.language !== undefined) return undefined;
    return right.text === "*"
      ? left.text !== ""
      : `${left.text}-`.toLowerCase().startsWith(`${right.text}-`.toLowerCase());
  }
  if (!isPlain && left.language !== right.language) return undefined;
  if (test === "contains") return left.text.includes(right.text);
  return test === "strstarts" ? left.text.startsWith(right.text) : left.text.endsWith(right.text);
}

/** One operand that has the `deciding` truth settles it, whatever errors the others have. */
function junction(truths: readonly (boolean | undefined)[], deciding: boolean): boolean | undefined {
  if (truths.includes(deciding)) return deciding;
  return truths.includes(undefined) ? undefined : !deciding;
}

const listedKeys = new WeakMap<readonly QueryValue[], Set<string>>();

function isListed(value: QueryValue, values: readonly QueryValue[]): boolean | undefined {
  const data = typeof value === "string" ? undefined : readValue(value);
  const isOdd = data && (timeTypeOf(data) !== undefined || data.space === "float" || data.space === "double");
  if (isOdd)
    return junction(
      values.map((other) => areEqual(value, other)),
      true,
    );
  const keys = listedKeys.get(values) ?? new Set(values.map(joinKey));
  listedKeys.set(values, keys);
  return keys.has(joinKey(value));
}

export function truthOf(filter: Filter, lookUp: ValueOf): boolean | undefined {
  if ("operands" in filter)
    return junction(
      filter.operands.map((operand) => truthOf(operand, lookUp)),
      filter.kind === "or",
    );
  if (filter.kind === "not") return negated(truthOf(filter.operand, lookUp));
  const left = operandValue(filter.left, lookUp);
  if (filter.kind === "bound") return left !== undefined;
  if (left === undefined) return undefined;
  if (filter.kind === "in") return isListed(left, filter.values);
  const right = operandValue(filter.right, lookUp);
  if (filter.kind === "compare") return right === undefined ? undefined : compared(filter.comparison, left, right);
  const [text, pattern] = [textOf(left), textOf(right)];
  return text && pattern && textTruth(filter.test, text, pattern, filter.flags);
}
