// A filter on one variable as a data range, which lets a reasoner apply it to values that have no name.
import type Fraction from "fraction.js";
import { literalOf, timeTypeOf } from "../../datatypes/values.js";
import { boundOf } from "../../fuzzy/filters.js";
import { numberLiteral } from "../../fuzzy/literals.js";
import { type Filter, type QueryValue, termOf, type ValueComparison } from "../../fuzzy/queries.js";
import { complementRange } from "../../owl/build.js";
import { ANY_LITERAL, type DataRange, dataRange, datatype, type Literal, literal } from "../../owl/expressions.js";
import { OWL, RDF, XSD } from "../../owl/vocabulary.js";
import { amountOf, floatValue, nearestFloat } from "../../swrl/promotion.js";
import { truthOf } from "./filter.js";
import { readValue } from "./order.js";

/** Where no range is exact, the `lower` one holds only values that pass, and the `upper` one all that do. */
export type Side = "lower" | "upper";

export interface RangeContext {
  readonly side: Side;
  /** Whether the property may have numbers of the floating-point types. Those of a fuzzy feature have been moved. */
  readonly hasFloats: boolean;
  /** The values that a test without a range of its own is tried on. */
  stated(): readonly Literal[];
}

type Inequality = Exclude<ValueComparison, "=" | "!=">;

export const NO_VALUE = complementRange(ANY_LITERAL);

function junction(kind: "DataIntersectionOf" | "DataUnionOf", given: readonly DataRange[]): DataRange {
  const [neutral, absorbing] = kind === "DataUnionOf" ? [NO_VALUE, ANY_LITERAL] : [ANY_LITERAL, NO_VALUE];
  const operands = [...new Set(given)].filter((operand) => operand !== neutral);
  if (operands.includes(absorbing)) return absorbing;
  return operands.length > 1 ? dataRange({ kind, operands }) : (operands[0] ?? neutral);
}

export const allOf = (ranges: readonly DataRange[]): DataRange => junction("DataIntersectionOf", ranges);
const anyOf = (ranges: readonly DataRange[]): DataRange => junction("DataUnionOf", ranges);
const listing = (literals: readonly Literal[]): DataRange =>
  literals.length > 0 ? dataRange({ kind: "DataOneOf", literals }) : NO_VALUE;

export const noneOf = (literals: readonly Literal[]): DataRange => complementRange(listing(literals));

const FACETS = { "<": "maxExclusive", "<=": "maxInclusive", ">=": "minInclusive", ">": "minExclusive" };
const OPPOSITES = { "<": ">=", "<=": ">", "=": "!=", "!=": "=", ">=": "<", ">": "<=" } as const;
const FLOATS = ["float", "double"] as const;

/** A model needs just one value that fails a test, and these often do. */
const SAMPLES: readonly Literal[] = [
  literal(""),
  { lexical: "", datatype: `${RDF}langString`, language: "und" },
  literal("0", `${XSD}integer`),
  literal("true", `${XSD}boolean`),
  literal("false", `${XSD}boolean`),
];

const restricted = (type: string, comparison: Inequality, value: Literal): DataRange =>
  dataRange({ kind: "DatatypeRestriction", datatype: type, facets: [{ facet: XSD + FACETS[comparison], value }] });

function numbersBeyond(comparison: Inequality, number: Fraction, hasFloats: boolean): DataRange {
  const floats = (hasFloats ? FLOATS : []).map((space) => {
    const float = nearestFloat(space, number);
    const nearest = floatValue(space, float);
    // The float that is nearest to the bound may lie on either side of it.
    const offset = amountOf(nearest)?.compare(number) ?? float;
    const passes = comparison.includes(offset < 0 ? "<" : offset > 0 ? ">" : "=");
    return restricted(XSD + space, `${comparison[0]}${passes ? "=" : ""}` as Inequality, literalOf(nearest));
  });
  return anyOf([restricted(`${OWL}real`, comparison, numberLiteral(number)), ...floats]);
}

/** Undefined where facets cannot say it, as for the order of strings. */
function comparedRange(comparison: ValueComparison, bound: QueryValue, hasFloats: boolean): DataRange | undefined {
  if (typeof bound === "string") return comparison === "!=" ? ANY_LITERAL : NO_VALUE;
  const value = readValue(bound);
  const [number, time] = [amountOf(value), timeTypeOf(value)];
  const beyond = (inequality: Inequality): DataRange =>
    number ? numbersBeyond(inequality, number, hasFloats) : restricted(XSD + (time ?? "duration"), inequality, bound);
  if (!number && (value.space === "float" || value.space === "double")) return undefined;
  if (comparison !== "=" && comparison !== "!=")
    return number || time || value.space === "duration" ? beyond(comparison) : undefined;
  if (time && comparison === "!=") return anyOf([complementRange(datatype(XSD + time)), beyond("<"), beyond(">")]);
  const equal = number || time ? allOf([beyond(">="), beyond("<=")]) : listing([bound]);
  return comparison === "=" ? equal : complementRange(equal);
}

/** The values for which the filter has this truth. */
export function rangeOf(filter: Filter, context: RangeContext, truth = true): DataRange {
  if ("operands" in filter) {
    const ranges = filter.operands.map((operand) => rangeOf(operand, context, truth));
    return (filter.kind === "and") === truth ? allOf(ranges) : anyOf(ranges);
  }
  if (filter.kind === "not") return rangeOf(filter.operand, context, !truth);
  if (filter.kind === "bound") return truth ? ANY_LITERAL : NO_VALUE;
  if (filter.kind === "in") {
    const { left, values } = filter;
    const operands = values.map((value): Filter => ({ kind: "compare", comparison: "=", left, right: termOf(value) }));
    return rangeOf({ kind: "or", operands }, context, truth);
  }
  const having = (values: readonly Literal[], wanted = true) =>
    values.filter((value) => (truthOf(filter, () => value) === truth) === wanted);
  const bound = boundOf(filter);
  const exact =
    bound && comparedRange(truth ? bound.comparison : OPPOSITES[bound.comparison], bound.value, context.hasFloats);
  // NaN is neither below nor above a number.
  if (exact)
    return anyOf([exact, listing(having(context.hasFloats ? FLOATS.map((type) => literal("NaN", XSD + type)) : []))]);
  const tried = [...context.stated(), ...SAMPLES];
  return context.side === "lower" ? listing(having(tried)) : noneOf(having(tried, false));
}
