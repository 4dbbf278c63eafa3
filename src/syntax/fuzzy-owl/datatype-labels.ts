import type Fraction from "fraction.js";
import type { BrokenLine, FuzzyRange } from "../../fuzzy/concepts.js";
import type { DataRange, Facet } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import type { Warn } from "../../support/problems.js";
import { ONE, parseNumber } from "../common/numbers.js";
import { choiceOf } from "../common/settings.js";
import {
  beyondDoubles,
  checkedShape,
  type Domain,
  domainOf,
  linearModifier,
  SHAPE_NAMES,
  SHAPE_PARAMETERS,
  shapeLine,
} from "../common/shapes.js";
import { isIntegerType, isNumericType } from "../common/value-types.js";
import { attribute, type LabelElement, labelError, numberIn } from "./label.js";

const numbers = (element: LabelElement, names: readonly string[]): Fraction[] =>
  names.map((name) => numberIn(attribute(element, name)));

export function modifierOf(element: LabelElement): BrokenLine {
  return choiceOf(attribute(element, "type"), ["linear", "triangular"], "type of modifier") === "linear"
    ? linearModifier(numberIn(attribute(element, "c")))
    : shapeLine("triangular", numbers(element, ["a", "b", "c"]));
}

export function datatypeKind(element: LabelElement) {
  const written = attribute(element, "type").replace(/^(left|right)[_ ]?shoulder$/i, "$1-shoulder");
  return choiceOf(written, [...SHAPE_NAMES, "modified"], "type of datatype");
}

/** A shape, whose domain is given not by its label but by the datatype's `definitions`. */
export function shapeOf(
  element: LabelElement,
  kind: (typeof SHAPE_NAMES)[number],
  definitions: readonly DataRange[],
  warn: Warn,
): FuzzyRange {
  const { min, max, integer } = boundsOf(definitions, warn);
  const domain = min || max ? domainOf(min ?? beyondDoubles().neg(), max ?? beyondDoubles()) : undefined;
  const parameters = numbers(element, SHAPE_PARAMETERS[kind]);
  const ends: Domain | undefined = min && max ? [min, max] : assumedEnds(kind, parameters[0], warn);
  const line = shapeLine(kind, parameters, ends);
  return checkedShape({ kind: "shape", line, domain, integer: integer || undefined }, warn);
}

/** A linear shape without a domain is a quantifier on [0,1], unless it bends elsewhere. */
function assumedEnds(kind: string, bend: Fraction, warn: Warn): Domain | undefined {
  if (kind !== "linear" || (bend.gte(0) && bend.lte(1))) return undefined;
  warn({ message: "this linear datatype has no bounds, so it runs from -10000 to 10000, as in fuzzyDL" });
  return [ONE.mul(-10_000), ONE.mul(10_000)];
}

function boundsOf(definitions: readonly DataRange[], warn: Warn): { min?: Fraction; max?: Fraction; integer: boolean } {
  const facets: Facet[] = [];
  let integer = false;
  const parts = new Set(definitions);
  for (const part of parts) {
    if (part.kind === "DataIntersectionOf") {
      for (const operand of part.operands) parts.add(operand);
      continue;
    }
    const type = part.kind === "Datatype" ? part.iri : part.kind === "DatatypeRestriction" ? part.datatype : "";
    if (!isNumericType(type)) throw notAnInterval();
    integer ||= isIntegerType(type);
    if (part.kind === "DatatypeRestriction") for (const facet of part.facets) facets.push(facet);
  }
  let min: Fraction | undefined;
  let max: Fraction | undefined;
  for (const { facet, value } of facets) {
    const [, side, kind] = /^(min|max)(In|Ex)clusive$/.exec(facet.slice(XSD.length)) ?? [];
    if (side && /^[+-]?INF/i.test(value.lexical)) continue;
    let bound = parseNumber(value.lexical.trim());
    if (!side || !bound) throw notAnInterval();
    if (kind === "Ex" && integer) bound = side === "min" ? bound.floor().add(ONE) : bound.ceil().sub(ONE);
    else if (kind === "Ex")
      warn({ message: `the domain of a fuzzy datatype is closed, so it includes ${value.lexical}` });
    if (side === "min") min = min?.gt(bound) ? min : bound;
    else max = max?.lt(bound) ? max : bound;
  }
  return { min, max, integer };
}

const notAnInterval = () =>
  labelError(
    "the definition of a fuzzy datatype must be an interval of numbers",
    "restrict xsd:double with xsd:minInclusive and xsd:maxInclusive",
  );
