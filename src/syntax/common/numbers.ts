import Fraction from "fraction.js";
import type { Degree } from "../../fuzzy/concepts.js";
import { type Literal, literal } from "../../owl/expressions.js";
import { InputError } from "../../owl/problems.js";
import { OWL, XSD } from "../../owl/vocabulary.js";
import { excerpt } from "./problem-list.js";

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);

// The bounds on lengths keep exact arithmetic cheap, and leave room for every double.
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:[eE]([+-]?0{0,2}\d{1,3}))?$/;
const RATIO = /^([+-]?\d{1,400})\/([1-9]\d{0,399})$/;

export const isNumeral = (text: string): boolean => DECIMAL.test(text) || RATIO.test(text);

/** The exact value of a decimal, with or without an exponent, or of a fraction such as 1/3. */
export function parseNumber(text: string): Fraction | undefined {
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    const [, sign, whole, places = "", exponent = "0"] = decimal;
    const digits = BigInt(sign + whole + places);
    const shift = Number(exponent) - places.length;
    const scale = 10n ** BigInt(Math.abs(shift));
    return shift < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale, 1n);
  }
  const ratio = RATIO.exec(text);
  return ratio ? new Fraction(BigInt(ratio[1]), BigInt(ratio[2])) : undefined;
}

/** A decimal where there is one, and otherwise a fraction. */
export function formatNumber({ s: sign, n: numerator, d: denominator }: Fraction): string {
  const minus = sign < 0 ? "-" : "";
  let places = 0;
  let rest = denominator;
  for (; rest % 2n === 0n || rest % 5n === 0n; places++) rest /= rest % 10n === 0n ? 10n : rest % 2n === 0n ? 2n : 5n;
  if (rest !== 1n) return `${minus}${numerator}/${denominator}`;
  const digits = String((numerator * 10n ** BigInt(places)) / denominator).padStart(places + 1, "0");
  return places === 0 ? minus + digits : `${minus}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function numberLiteral(value: Fraction): Literal {
  const lexical = formatNumber(value);
  if (lexical.includes("/")) return literal(lexical, `${OWL}rational`);
  return literal(lexical, value.d === 1n ? `${XSD}integer` : `${XSD}decimal`);
}

/** The degree that a numeral stands for; undefined for other text. */
export function numericDegree(text: string): Degree | undefined {
  // Trailing zeros stay, for the number of places tells whether a decimal may be a rounded fraction.
  if (/^0\.0*[1-9]\d{0,40}$/.test(text)) return text;
  if (text === "1" || text === "1.0") return "1";
  const value = parseNumber(text);
  if (!value) return undefined;
  if (value.lt(ZERO) || value.gt(ONE))
    throw new InputError({ message: `the degree ${excerpt(text)} is not between 0 and 1` });
  return formatNumber(value);
}
