// What the fragment is built from.
import type Fraction from "fraction.js";
import { type Concept, concept, type Degree, hasAnyValue, type Role, TOP } from "../../fuzzy/concepts.js";
import type { Iri } from "../../owl/expressions.js";
import { isBuiltIn } from "../../owl/signature.js";
import { parseNumeral } from "../../truth/numbers.js";
import { Obstacle } from "./obstacle.js";

export const someEdge = (role: Role): Concept => concept({ kind: "some", role, filler: TOP });

/** A name, `(some Q *top*)`, or the having of a value. */
export const isBasic = (own: Concept): boolean =>
  own.kind === "name" ||
  (own.kind === "some" && own.filler === TOP) ||
  (own.kind === "dataSome" && own === hasAnyValue(own.property));

export function numberOfDegree(degree: Degree): Fraction {
  const value = parseNumeral(degree)?.value;
  if (!value || value.lt(0) || value.gt(1)) throw new Obstacle(`the degree ${degree}`);
  return value;
}

export function checkProperty(iri: Iri): void {
  if (isBuiltIn(iri)) throw new Obstacle("a top or bottom property");
}
