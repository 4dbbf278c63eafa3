import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import { InputError } from "../support/problems.js";
import { Lexicon } from "../syntax/common/lexicon.js";
import { parseNumber } from "../syntax/common/numbers.js";
import { exactText } from "../truth/numbers.js";
import { type Degree, degreeOf } from "./build.js";

/** How many answers are wanted, and how good, in the terms of the layers below. */
export function boundsOf(
  ontology: FuzzyOntology,
  { rules }: Query,
  { top, minDegree }: { readonly top?: number; readonly minDegree?: Degree },
): { top?: number; minDegree?: string } {
  if (top !== undefined && !(Number.isInteger(top) && top > 0)) {
    throw new InputError({ message: `top must be a whole number above 0, not ${top}` });
  }
  if (minDegree === undefined) return { top };
  // A score may exceed 1.
  const least = rules.some(({ score }) => score) ? parseNumber(String(minDegree)) : undefined;
  return { top, minDegree: least?.gt(1) ? exactText(least) : Lexicon.of(ontology).degree(degreeOf(minDegree)) };
}
