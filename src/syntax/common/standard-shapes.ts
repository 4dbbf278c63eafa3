// The way back from a broken line to the name and parameters that fuzzyDL and Fuzzy OWL 2 have for it.
import type Fraction from "fraction.js";
import type { BrokenLine } from "../../fuzzy/concepts.js";
import { ONE, ZERO } from "./numbers.js";
import type { Domain, ShapeName } from "./shapes.js";

export interface Standard<Name> {
  readonly name: Name;
  readonly parameters: readonly Fraction[];
}

type Sloped = Exclude<ShapeName, "crisp">;

const BY_HEIGHTS: Readonly<Record<string, Sloped | undefined>> = {
  "1 0": "left-shoulder",
  "0 1": "right-shoulder",
  "0 1 0": "triangular",
  "0 1 1 0": "trapezoidal",
};

const heightsOf = ({ points }: BrokenLine): string => points.map(([, y]) => y.toFraction()).join(" ");

/** A crisp interval counts as a trapezoid, which more programs read. */
export function standardShape(line: BrokenLine, [min, max]: Domain = [ZERO, ONE]): Standard<Sloped> | undefined {
  const heights = heightsOf(line);
  const xs = line.points.map(([x]) => x);
  const name = BY_HEIGHTS[heights];
  if (name) return { name, parameters: xs };
  const isLinear = /^0 \S+ 1$/.test(heights) && xs[0].equals(min) && xs[2].equals(max);
  return isLinear ? { name: "linear", parameters: line.points[1] } : undefined;
}

export function standardModifier(line: BrokenLine): Standard<"linear" | "triangular"> | undefined {
  const shape = standardShape(line);
  if (shape?.name === "triangular") return { name: shape.name, parameters: shape.parameters };
  if (shape?.name !== "linear") return undefined;
  const [x, y] = shape.parameters;
  return x.gt(ZERO) && y.gt(ZERO) && x.add(y).equals(ONE) ? { name: "linear", parameters: [x.div(y)] } : undefined;
}
