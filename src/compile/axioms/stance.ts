import type { Degree } from "../../fuzzy/concepts.js";
import type { Axiom } from "../../owl/axioms.js";
import { type Class, NOTHING, namedClass, THING } from "../../owl/expressions.js";
import type { Origin } from "../../owl/problems.js";
import type { Level } from "../../truth/truth.js";
import type { Direction } from "../compilation.js";
import type { Context } from "../context.js";
import { auxiliaryIri } from "../names.js";
import type { Rounding } from "../semantics.js";

/**
 * The direction of the cuts on the right of an axiom: `necessary` where the axiom is assumed, and `sufficient` where
 * the question is whether it follows. The left side takes the other.
 */
export type Stance = Direction;

/** Rounding may weaken what is assumed and strengthen what is asked, never the reverse. */
export const lowerBoundRounding = (stance: Stance): Rounding => (stance === "necessary" ? "down" : "up");
export const upperBoundRounding = (stance: Stance): Rounding => (stance === "necessary" ? "up" : "down");

export interface Bounded {
  readonly degree: Degree;
  readonly degreeOrigin?: Origin;
  readonly origin?: Origin;
}

/** The level of an axiom's lower bound, or undefined if it is above 1. */
export function boundOf({ semantics, truth }: Context, axiom: Bounded, stance: Stance): Level | undefined {
  const overshoot = semantics.overshoot(axiom.degree);
  if (overshoot !== 0) return overshoot < 0 ? truth.bottom : undefined;
  return semantics.levelOf(axiom.degree, axiom.degreeOrigin ?? axiom.origin, lowerBoundRounding(stance));
}

export const contradiction = (): Axiom[] => [{ kind: "SubClassOf", sub: THING, sup: NOTHING }];

/** A class that no axiom constrains, so that what follows for it follows for every set. */
export const arbitraryClass = ({ definitions }: Context): Class =>
  namedClass(auxiliaryIri(definitions.key("arbitrary")));
