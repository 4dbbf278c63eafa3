// The membership functions and modifiers that fuzzyDL and Fuzzy OWL 2 share.

import type Fraction from "fraction.js";
import type { BrokenLine, FuzzyRange } from "../../fuzzy/concepts.js";
import { valueAt } from "../../fuzzy/lines.js";
import { InputError, type Warn } from "../../support/problems.js";
import { exactText } from "../../truth/numbers.js";
import { ONE, ZERO } from "./numbers.js";
import { excerpt } from "./problem-list.js";

export type Domain = readonly [min: Fraction, max: Fraction];

/** The names of each shape's parameters, after its domain. */
export const SHAPE_PARAMETERS = {
  crisp: ["a", "b"],
  "left-shoulder": ["a", "b"],
  "right-shoulder": ["a", "b"],
  triangular: ["a", "b", "c"],
  trapezoidal: ["a", "b", "c", "d"],
  linear: ["a", "b"],
} as const;

export type ShapeName = keyof typeof SHAPE_PARAMETERS;

export const SHAPE_NAMES = Object.keys(SHAPE_PARAMETERS) as readonly ShapeName[];

export function brokenLine(points: BrokenLine["points"]): BrokenLine {
  if (points.length === 0) throw new InputError({ message: "a broken line needs a point" });
  points.forEach(([x, y], index) => {
    if (y.lt(ZERO) || y.gt(ONE)) throw new InputError({ message: `the degree ${exactText(y)} is not between 0 and 1` });
    const previous = points[index - 1]?.[0];
    if (previous?.gt(x)) {
      throw new InputError({
        message: `breakpoints must ascend, but ${exactText(previous)} comes before ${exactText(x)}`,
      });
    }
  });
  return { points };
}

const through = (xs: readonly Fraction[], ys: readonly Fraction[]): BrokenLine =>
  brokenLine(xs.map((x, index) => [x, ys[index]]));

export function shapeLine(
  name: ShapeName,
  parameters: readonly Fraction[],
  [min, max]: Domain = [ZERO, ONE],
): BrokenLine {
  const [a, b] = parameters;
  switch (name) {
    case "crisp":
      return through([a, a, b, b], [ZERO, ONE, ONE, ZERO]);
    case "left-shoulder":
      return through(parameters, [ONE, ZERO]);
    case "right-shoulder":
      return through(parameters, [ZERO, ONE]);
    case "triangular":
      return through(parameters, [ZERO, ONE, ZERO]);
    case "trapezoidal":
      return through(parameters, [ZERO, ONE, ONE, ZERO]);
    case "linear":
      return through([min, a, max], [ZERO, b, ONE]);
  }
}

/** Stands in for the missing end of a domain. */
export const beyondDoubles = (): Fraction => ONE.mul(2n ** 1024n);

export function domainOf(min: Fraction, max: Fraction): Domain {
  if (min.gt(max))
    throw new InputError({ message: `there is no number from ${exactText(min)} up to ${exactText(max)}` });
  return [min, max];
}

/** The same shape. Points outside its domain are nearly always a slip, which would leave its values at degree 0. */
export function checkedShape(shape: Extract<FuzzyRange, { kind: "shape" }>, warn: Warn): FuzzyRange {
  const { line, domain } = shape;
  if (!domain) return shape;
  const outside = new Set(line.points.flatMap(([x]) => (x.lt(domain[0]) || x.gt(domain[1]) ? [exactText(x)] : [])));
  if (outside.size === 0) return shape;
  const points = `${outside.size === 1 ? "the point" : "the points"} ${excerpt([...outside].join(", "))}`;
  warn({
    message: `this shape has ${points} outside its domain, where every number has the degree 0`,
    hint: `widen the domain, which is ${excerpt(exactText(domain[0]))} to ${excerpt(exactText(domain[1]))}`,
  });
  return shape;
}

export function linearModifier(c: Fraction): BrokenLine {
  if (c.lte(ZERO)) throw new InputError({ message: `a linear modifier needs a number above 0, not ${exactText(c)}` });
  return shapeLine("linear", [c.div(c.add(ONE)), ONE.div(c.add(ONE))]);
}

/** The degree that a shape gives to a share between 0 and 1. */
export function quantify(quantifier: FuzzyRange, share: Fraction): Fraction {
  switch (quantifier.kind) {
    case "shape":
      return valueAt(quantifier.line, share);
    case "modified":
      return valueAt(quantifier.modifier, quantify(quantifier.base, share));
    case "crisp":
      throw new InputError({ message: "a quantifier must be a shape" });
  }
}
