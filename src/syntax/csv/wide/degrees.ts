// The cells of a class's column.
import type { Degree } from "../../../fuzzy/concepts.js";
import { InputError } from "../../../support/problems.js";
import type { Lexicon } from "../../common/lexicon.js";
import { degreeNamesOf } from "../../common/settings.js";
import { plainDegree } from "../cells.js";
import { type Heading, isPlaceholder, tickOf, unitKey } from "./spelling.js";

/** "0" says nothing, since a degree is a lower bound. The name of a degree comes before any other meaning of a word. */
export function requireDegree(cell: string, { unit }: Heading, lexicon: Lexicon): Degree {
  if (degreeNamesOf(lexicon.ontology.settings).includes(cell)) return cell;
  if (isPlaceholder(cell)) return "0";
  const plain = cell.normalize("NFKC");
  if (unit !== undefined && unitKey(unit) === "%" && /^[\d.,]+$/.test(plain))
    return lexicon.degree(plainDegree(`${plain}%`));
  const tick = tickOf(plain);
  return tick === undefined ? lexicon.degree(plainDegree(plain)) : tick ? "1" : "0";
}

export function degreeIn(cell: string, heading: Heading, lexicon: Lexicon): Degree | undefined {
  try {
    return requireDegree(cell, heading, lexicon);
  } catch (failure) {
    if (failure instanceof InputError) return undefined;
    throw failure;
  }
}

export const isGraded = (degree: Degree | undefined): boolean =>
  degree !== undefined && degree !== "0" && degree !== "1";
