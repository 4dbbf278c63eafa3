import type Fraction from "fraction.js";
import type { FuzzyRange } from "../../fuzzy/concepts.js";
import { membership, valueAt } from "../../fuzzy/lines.js";
import type { Literal } from "../../owl/expressions.js";
import { amountOf } from "../../swrl/promotion.js";
import { fraction } from "../../truth/numbers.js";
import { readValue } from "./order.js";

/** The real degree of a value in a shape, modified or not. */
export function heightOf(range: FuzzyRange, value: Literal): Fraction {
  if (range.kind === "modified") return valueAt(range.modifier, heightOf(range.base, value));
  const number = amountOf(readValue(value));
  return number ? membership(range, number) : fraction(0);
}
