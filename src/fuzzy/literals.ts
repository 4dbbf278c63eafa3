import type Fraction from "fraction.js";
import { type Literal, literal } from "../owl/expressions.js";
import { OWL, XSD } from "../owl/vocabulary.js";
import { decimalText } from "../truth/numbers.js";

/** The number, exactly, in the narrowest of xsd:integer, xsd:decimal and owl:rational. */
export function numberLiteral(number: Fraction): Literal {
  const decimal = decimalText(number);
  if (decimal === undefined) return literal(number.toFraction(), `${OWL}rational`);
  return literal(decimal, number.d === 1n ? `${XSD}integer` : `${XSD}decimal`);
}
