// Shapes and modifiers, as they were defined.
import type Fraction from "fraction.js";
import type { BrokenLine } from "../../fuzzy/concepts.js";
import type { Domain } from "../../syntax/common/shapes.js";
import { approximate, exactText } from "../../truth/numbers.js";
import type { MarkedShape } from "../derivation.js";
import { numberText } from "./degrees.js";

/** By the heights of their corners. */
const KINDS: Readonly<Record<string, string>> = {
  "1 0": "left-shoulder",
  "0 1": "right-shoulder",
  "0 1 0": "triangular",
  "0 1 1 0": "trapezoidal",
};

const call = (kind: string, parameters: readonly Fraction[]): string =>
  `${kind}(${parameters.map(exactText).join(", ")})`;

const heightsOf = ({ points }: BrokenLine): string => points.map(([, y]) => exactText(y)).join(" ");

const cornersText = ({ points }: BrokenLine): string => `line through ${points.map((at) => call("", at)).join(" ")}`;

/** The middle corner of a line that rises from 0 at one end of the domain to 1 at the other. */
function kneeOf({ points }: BrokenLine, min: Fraction | number, max: Fraction | number) {
  if (points.length !== 3) return undefined;
  const [[x0, y0], knee, [x2, y2]] = points;
  return x0.equals(min) && y0.equals(0) && x2.equals(max) && y2.equals(1) ? knee : undefined;
}

export function shapeText(line: BrokenLine, domain?: Domain): string {
  const xs = line.points.map(([x]) => x);
  const kind = KINDS[heightsOf(line)];
  const ends = domain ?? [];
  if (kind === "trapezoidal" && xs[0].equals(xs[1]) && xs[2].equals(xs[3]))
    return call("crisp", [...ends, xs[0], xs[3]]);
  if (kind) return call(kind, [...ends, ...xs]);
  const knee = domain && kneeOf(line, domain[0], domain[1]);
  return knee ? call("linear", [...ends, ...knee]) : cornersText(line);
}

export function modifierText(line: BrokenLine): string {
  const [x, y] = kneeOf(line, 0, 1) ?? [];
  if (x && y?.gt(0) && x.add(y).equals(1)) return call("linear-modifier", [x.div(y)]);
  return shapeText(line).replace("triangular", "triangular-modifier");
}

/** How the height at x is worked out. Undefined at a corner, and where the line is level. */
export function slopeText({ points }: BrokenLine, x: Fraction): string | undefined {
  const next = points.findIndex(([at]) => at.gte(x));
  if (next <= 0 || points[next][0].equals(x)) return undefined;
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  if (y0.equals(y1)) return undefined;
  const minus = (a: Fraction, b: Fraction) =>
    b.equals(0) ? numberText(a) : `(${numberText(a)} ${b.lt(0) ? "+" : "−"} ${numberText(b.abs())})`;
  const [low, high] = y0.lt(y1) ? [y0, y1] : [y1, y0];
  const share = `${y0.lt(y1) ? minus(x, x0) : minus(x1, x)} / ${minus(x1, x0)}`;
  const rise = high.sub(low);
  return `${low.equals(0) ? "" : `${numberText(low)} + `}${rise.equals(1) ? "" : `${numberText(rise)} × `}${share}`;
}

export const marked = ({ points }: BrokenLine, x: Fraction, domain?: Domain): MarkedShape => ({
  points: points.map(([at, y]) => [approximate(at), approximate(y)]),
  ...(domain && { domain: [approximate(domain[0]), approximate(domain[1])] }),
  value: approximate(x),
});

export const neverFalls = ({ points }: BrokenLine): boolean =>
  points.every(([, y], at) => at === 0 || y.gte(points[at - 1][1]));

export const neverRises = ({ points }: BrokenLine): boolean =>
  points.every(([, y], at) => at === 0 || y.lte(points[at - 1][1]));
