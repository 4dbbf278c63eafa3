// How a query compares names and data values.
import { compareValues, type Order } from "../../datatypes/order.js";
import { type DataValue, opaqueValue, parseLiteral, textValue } from "../../datatypes/values.js";
import type { QueryValue } from "../../fuzzy/queries.js";
import type { Literal } from "../../owl/expressions.js";
import { amountOf, isNumber, type NumberValue, promote } from "../../swrl/promotion.js";

const known = new WeakMap<Literal, DataValue>();

/** Nothing has checked the literals of annotations, so one that is not valid is a value of its own. */
export function readValue(literal: Literal): DataValue {
  let value = known.get(literal);
  if (!value) {
    value = parseLiteral(literal) ?? opaqueValue(literal.datatype, literal.lexical);
    known.set(literal, value);
  }
  return value;
}

const orderOf = (x: number | string, y: number | string): Order =>
  x < y ? "less" : x > y ? "greater" : x === y ? "equal" : "incomparable";

/** By their numerals, whatever their types: a shape too reads the double 0.1 as a tenth. */
function compareNumbers(left: NumberValue, right: NumberValue): Order {
  const [x, y] = [amountOf(left), amountOf(right)];
  return x && y ? orderOf(x.compare(y), 0) : orderOf(x ? 0 : promote("double", left), y ? 0 : promote("double", right));
}

export function compareData(left: DataValue, right: DataValue): Order {
  if (isNumber(left) && isNumber(right)) return compareNumbers(left, right);
  if (left.space !== "tagged" || right.space !== "tagged") return compareValues(left, right);
  if (left.language !== right.language) return "incomparable";
  return compareValues(textValue("string", left.text), textValue("string", right.text));
}

/** Equal for the same name, the same number in any type, and otherwise the same value. */
export function joinKey(value: QueryValue): string {
  if (typeof value === "string") return `<${value}`;
  const data = readValue(value);
  return amountOf(data)?.toFraction() ?? data.key;
}

/** The order of ORDER BY: no value, names, numbers, texts, and then the other values by their types. */
export function ascendingValues(left: QueryValue | undefined, right: QueryValue | undefined): number {
  const [x, y] = [sortable(left), sortable(right)];
  if (!x || !y) return Number(!!x) - Number(!!y);
  let order = orderOf(x.kind, y.kind);
  if (order === "equal") order = compareData(x.value, y.value);
  // A time without a zone then counts as one in UTC.
  if (order === "incomparable" && "point" in x.value && "point" in y.value) return x.value.point.compare(y.value.point);
  if (order === "incomparable") order = orderOf(x.value.key, y.value.key);
  return order === "less" ? -1 : order === "greater" ? 1 : 0;
}

function sortable(given: QueryValue | undefined): { kind: string; value: DataValue } | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "string") return { kind: "0", value: textValue("string", given) };
  const value = readValue(given);
  if (isNumber(value)) return { kind: compareData(value, value) === "equal" ? "1" : "NaN", value };
  if (value.space === "string" || value.space === "tagged")
    return { kind: "2", value: textValue("string", value.text) };
  return { kind: value.space === "localTime" ? "zonedTime" : value.space, value };
}
