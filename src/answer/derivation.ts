import type { Individual, Literal } from "../owl/expressions.js";
import type { Origin } from "../support/problems.js";
import type { Graded } from "./results.js";

/** How a name or a data value is written for people. */
export type Spell = (value: Individual | Literal) => string;

export type DerivationKind =
  // Without parts. `cases` is the reasoner's word for a degree that a tree cannot show.
  | ("fact" | "constant" | "test" | "missing" | "repeat" | "cases")
  // By an axiom. `consequence` is any other, or a concept that says something of its parts.
  | ("definition" | "inclusion" | "rule" | "consequence")
  | ("and" | "or" | "not" | "implies" | "some" | "all" | "count" | "threshold" | "shape" | "modifier")
  | ("weightedSum" | "weightedSumZero" | "weightedMin" | "weightedMax" | "owa" | "sugeno" | "quasiSugeno")
  // `best` is the best of several ways to a degree.
  | ("score" | "best");

/** A shape with one value marked on it. */
export interface MarkedShape {
  /** The shape's name, if it has one. */
  readonly name?: string;
  readonly property?: string;
  /** The corners of its broken line. */
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Outside it the degree is 0. */
  readonly domain?: readonly [min: number, max: number];
  readonly value: number;
}

/** How a degree came about, from the degrees of its parts. */
export interface Derivation extends Graded {
  readonly kind: DerivationKind;
  /** What has the degree, for people. Its subject is left out where it is that of the parent. */
  readonly what: string;
  /** The arithmetic or the reason, for people. */
  readonly how: string;
  /** The arithmetic alone. On a chain its value is then rounded down. */
  readonly formula?: string;
  /** Whether the degree is an upper bound, as under a `not`. Any other is a lower bound. */
  readonly atMost?: boolean;
  /** Its weight in its parent. */
  readonly weight?: number;
  readonly origin?: Origin;
  /** Whether this is the part that held its parent down most. */
  readonly limiting?: boolean;
  readonly shape?: MarkedShape;
  readonly parts: readonly Derivation[];
}
