// `crispify:degree 0.8` on an axiom says what a label would, in a form that suits the annotations of RDF 1.2.
import type { Degree } from "../../fuzzy/concepts.js";
import type { Literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { numericDegree } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { didYouMean } from "../common/spelling.js";
import { isNumericType } from "../common/value-types.js";
import { CRISPIFY } from "./vocabulary.js";

/** A compiled ontology has it on the names of cuts, where it is no degree of an axiom. */
export const DEGREE_PROPERTY = `${CRISPIFY}degree`;

export const degreeError = (message: string, hint?: string): InputError =>
  new InputError({ message: `crispify:degree: ${message}`, hint });

export function annotatedDegree(value: Literal | string, names: readonly string[]): Degree {
  const hint = "write a number from 0 to 1, or the name of a degree as a string";
  if (typeof value === "string") throw degreeError("expected a literal, found an IRI or a blank node", hint);
  const written = value.lexical.trim();
  const isText = value.datatype === `${XSD}string`;
  if (isText && names.includes(written)) return written;
  const degree = isText || isNumericType(value.datatype) ? numericDegree(written) : undefined;
  if (degree === undefined)
    throw degreeError(`"${excerpt(written)}" is not a degree`, didYouMean(written, names) ?? hint);
  return degree;
}
