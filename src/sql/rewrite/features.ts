// Data properties: the sort of their values, and data ranges as conditions on a cell.
import type Fraction from "fraction.js";
import { INTEGER_TYPES } from "../../datatypes/builtins.js";
import { ValueSet } from "../../datatypes/value-set.js";
import { dataValueOf, shortName } from "../../datatypes/values.js";
import type { Concept, FuzzyRange } from "../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { type ColumnType, isColumn } from "../../fuzzy/sql-mappings.js";
import { conceptsOfAxiom, visitSubconcepts } from "../../fuzzy/traverse.js";
import { ANY_LITERAL, type DataRange, type Iri, type Literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import { entry } from "../../support/collections.js";
import { type CellValues, cellValuesOf } from "../../syntax/common/cell-values.js";
import { parseNumber } from "../../syntax/common/numbers.js";
import { isFloatType, isNumericType } from "../../syntax/common/value-types.js";
import { fraction } from "../../truth/numbers.js";
import type { Dialect } from "../database.js";
import { LARGEST_EXACT, type NumberCell, type Order, type ValueCell } from "./cells.js";
import { heightAt, modified, spanAbove } from "./lines.js";
import { Obstacle } from "./obstacle.js";
import { ONE, provided, type Term, TOLERANCE, ZERO } from "./terms.js";
import { allOf, anyOf, FALSE, not, quotedText, TRUE } from "./text.js";

export interface Feature extends CellValues {
  readonly sort: ValueCell["sort"];
  /** Whether it meets a shape, which makes numbers of all datatypes one. */
  readonly isFuzzy: boolean;
}

const SORTS_OF_TYPES: ReadonlyMap<Iri, ValueCell["sort"]> = new Map([
  [`${XSD}string`, "string"],
  [`${XSD}boolean`, "boolean"],
]);

const sortOfType = (type: Iri): ValueCell["sort"] =>
  isNumericType(type) ? "number" : (SORTS_OF_TYPES.get(type) ?? "other");

const sortOfColumn = (type: ColumnType = "other"): ValueCell["sort"] =>
  type === "text" ? "string" : type === "other" || type === "boolean" ? type : "number";

export function featuresOf(ontology: FuzzyOntology): (property: Iri) => Feature {
  const [fuzzy, seen, known] = [new Set<Iri>(), new Set<Concept>(), new Map<Iri, Feature>()];
  const note = (part: Concept) => "range" in part && part.range.kind !== "crisp" && fuzzy.add(part.property);
  for (const axiom of ontology.axioms) for (const side of conceptsOfAxiom(axiom)) visitSubconcepts(side, note, seen);
  const sortOfColumns = (property: Iri): ValueCell["sort"] => {
    const sorts = (ontology.mappings ?? []).flatMap(({ assertion }) =>
      assertion.kind === "value" && assertion.property === property
        ? [isColumn(assertion.value) ? sortOfColumn(assertion.value.type) : "other"]
        : [],
    );
    return new Set(sorts).size === 1 ? sorts[0] : "other";
  };
  return (property) =>
    entry(known, property, () => {
      const [values, isFuzzy] = [cellValuesOf(ontology)(property), fuzzy.has(property)];
      if (values.type === undefined) return { ...values, isFuzzy, sort: sortOfColumns(property) };
      // Different numerals may be one xsd:float.
      return {
        ...values,
        isFuzzy,
        sort: values.type === `${XSD}float` && !isFuzzy ? "other" : sortOfType(values.type),
      };
    });
}

/** In OWL, 5 and "5"^^xsd:double are different values. */
const sharesNumbers = ({ type, isFuzzy }: Feature, other: Iri): boolean =>
  isFuzzy || (isFloatType(type) || isFloatType(other) ? type === other : true);

export type PlainValue =
  | { readonly sort: "number"; readonly number: Fraction }
  | { readonly sort: "string" | "boolean"; readonly text: string };

/** A literal of a sort that SQL can compare. */
export function plainValueOf(value: Literal): PlainValue {
  const sort = value.language ? "other" : sortOfType(value.datatype);
  if (sort === "string") return { sort, text: value.lexical };
  if (sort === "boolean") return { sort, text: String(dataValueOf(value).key === dataValueOf(YES).key) };
  const number = sort === "number" ? parseNumber(value.lexical.trim()) : undefined;
  if (!number?.abs().lte(LARGEST_EXACT)) throw new Obstacle(`this value of the type ${shortName(value.datatype)}`);
  return { sort: "number", number };
}

const YES: Literal = { lexical: "true", datatype: `${XSD}boolean` };

/** The same, if it is compared with the values of a feature as OWL compares them. */
export function plainValueFor(feature: Feature, value: Literal): PlainValue {
  const plain = plainValueOf(value);
  if (feature.sort === "number" && plain.sort === "number" && !sharesNumbers(feature, value.datatype))
    throw new Obstacle("a mixture of floating-point and other numbers");
  return plain;
}

export function equals(cell: ValueCell, value: PlainValue, dialect: Dialect): string {
  if (cell.sort === "number") return value.sort === "number" ? cell.compare("=", value.number) : FALSE;
  return value.sort === cell.sort ? `${cell.sql} = ${quotedText(value.text, dialect)}` : FALSE;
}

const ORDERS: ReadonlyMap<Iri, Order> = new Map([
  [`${XSD}minInclusive`, ">="],
  [`${XSD}minExclusive`, ">"],
  [`${XSD}maxInclusive`, "<="],
  [`${XSD}maxExclusive`, "<"],
]);

/** Whether the range is an interval of numbers, so that no number in it is huge. */
export const isBounded = (range: DataRange): boolean =>
  range.kind === "DatatypeRestriction" &&
  [">", "<"].every((side) => range.facets.some(({ facet }) => ORDERS.get(facet)?.startsWith(side)));

/** For the values that SQL cannot compare. */
export const isInAll = (ranges: readonly { readonly range: DataRange }[], value: Literal): boolean =>
  ranges.every(({ range }) => ValueSet.of(range, new Map()).certainlyHas(dataValueOf(value)));

export function checkReadable({ sort }: Feature): void {
  if (sort === "other") throw new Obstacle("a value that is not declared to be a number, a string or a truth value");
}

function inDatatype(type: Iri, feature: Feature, cell: ValueCell): string {
  const sort = sortOfType(type);
  if (sort === "other" || (sort === "number" && cell.sort === sort && !sharesNumbers(feature, type)))
    throw new Obstacle(`the datatype ${shortName(type)}`);
  if (sort !== cell.sort) return FALSE;
  const bounds = INTEGER_TYPES.get(type);
  if (cell.sort !== "number" || !bounds) return TRUE;
  const within = bounds.map((bound, end) =>
    bound === undefined ? TRUE : cell.compare(end ? "<=" : ">=", fraction(bound)),
  );
  return allOf([cell.isWhole, ...within]);
}

export function inRange(range: DataRange, feature: Feature, cell: ValueCell, dialect: Dialect): string {
  if (range === ANY_LITERAL) return TRUE;
  checkReadable(feature);
  const inPart = (part: DataRange) => inRange(part, feature, cell, dialect);
  switch (range.kind) {
    case "Datatype":
      return inDatatype(range.iri, feature, cell);
    case "DataIntersectionOf":
      return allOf(range.operands.map(inPart));
    case "DataUnionOf":
      return anyOf(range.operands.map(inPart));
    case "DataComplementOf":
      return not(inPart(range.operand));
    case "DataOneOf":
      return anyOf(range.literals.map((value) => equals(cell, plainValueFor(feature, value), dialect)));
    case "DatatypeRestriction": {
      const inType = inDatatype(range.datatype, feature, cell);
      if (inType === FALSE) return FALSE;
      const facets = range.facets.map(({ facet, value }) => {
        const [order, bound] = [ORDERS.get(facet), plainValueFor(feature, value)];
        if (!order || cell.sort !== "number" || bound.sort !== "number")
          throw new Obstacle(`the facet ${shortName(facet)}`);
        return cell.compare(order, bound.number);
      });
      return allOf([inType, ...facets]);
    }
  }
}

function inShape(shape: Extract<FuzzyRange, { kind: "shape" }>, cell: NumberCell): Term {
  const domain = (shape.domain ?? []).map((bound, end) => cell.compare(end ? "<=" : ">=", bound));
  return provided(allOf([...domain, shape.integer ? cell.isWhole : TRUE]), heightAt(shape.line, cell.sql));
}

/** The degree of a value in a range. */
export function membership(range: FuzzyRange, feature: Feature, cell: ValueCell, dialect: Dialect): Term {
  if (range.kind === "crisp") return provided(inRange(range.range, feature, cell, dialect), ONE);
  // This modifier may fall, so the ceiling of its operand says nothing.
  if (range.kind === "modified")
    return { ...modified(range.modifier, membership(range.base, feature, cell, dialect)), atMost: () => 1 };
  checkReadable(feature);
  return cell.sort === "number" ? inShape(range, cell) : ZERO;
}

/** A cheap test that a value must pass to have that degree, which is above 0, in the range. */
export function mayReach(range: FuzzyRange, cell: ValueCell, degree: number): string {
  if (range.kind === "shape") return cell.sort === "number" ? cell.near(...spanAbove(range.line, degree)) : FALSE;
  if (range.kind === "crisp") return TRUE;
  const [least] = spanAbove(range.modifier, degree);
  return least > TOLERANCE ? mayReach(range.base, cell, least - TOLERANCE) : TRUE;
}
