import type { Origin } from "../support/problems.js";
import type { Graded } from "./results.js";

/** A shape with one value marked on it. */
export interface MarkedShape {
  /** The shape's name, if it has one. */
  readonly name?: string;
  readonly property?: string;
  /** The corners of its broken line. */
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly value: number;
}

/** How a degree came about, from the degrees of its parts. */
export interface Derivation extends Graded {
  /** What has the degree, for people. */
  readonly what: string;
  /** The arithmetic or the reason, for people. */
  readonly how: string;
  readonly origin?: Origin;
  /** Whether this is the part that held its parent down most. */
  readonly limiting?: boolean;
  readonly shape?: MarkedShape;
  readonly parts: readonly Derivation[];
}
