// Filters, look-ups and the cuts of shapes in SPARQL.
import type { AnnotationAtom, Filter, InlineTable, Operand, QueryValue } from "../../../fuzzy/queries.js";
import { ANY_LITERAL, type DataRange, type Literal, literal } from "../../../owl/expressions.js";
import { OWL, XSD } from "../../../owl/vocabulary.js";
import { iriText, literalText } from "./sparql-terms.js";

const FACETS: Record<string, string> = { minInclusive: ">=", minExclusive: ">", maxInclusive: "<=", maxExclusive: "<" };

const isRational = ({ datatype }: Literal): boolean => datatype === `${OWL}rational`;

export function valueText(value: QueryValue): string {
  if (typeof value === "string") return iriText(value);
  const isBare = {
    [`${XSD}integer`]: /^-?\d+$/,
    [`${XSD}decimal`]: /^-?\d+\.\d+$/,
    [`${XSD}boolean`]: /^(true|false)$/,
  }[value.datatype];
  return isBare?.test(value.lexical) ? value.lexical : literalText(value);
}

export function operandText(operand: Operand): string {
  if ("operand" in operand) return `${operand.kind.toUpperCase()}(${operandText(operand.operand)})`;
  if (operand.kind === "variable") return `?${operand.name}`;
  return valueText(operand.kind === "literal" ? operand.value : operand.individual);
}

/** SPARQL has no fractions, so each side is multiplied by the other's denominator. */
function comparisonText(left: Operand, comparison: string, right: Operand): string {
  const [[x, xBelow], [y, yBelow]] = [left, right].map((own) =>
    own.kind === "literal" && isRational(own.value) ? own.value.lexical.trim().split("/") : [operandText(own)],
  );
  return `${x}${yBelow ? ` * ${yBelow}` : ""} ${comparison} ${y}${xBelow ? ` * ${xBelow}` : ""}`;
}

export function filterText(filter: Filter): string {
  switch (filter.kind) {
    case "and":
    case "or":
      if (filter.operands.length === 0) return String(filter.kind === "and");
      return `(${filter.operands.map(filterText).join(filter.kind === "and" ? " && " : " || ")})`;
    case "not":
      return `!(${filterText(filter.operand)})`;
    case "compare":
      return comparisonText(filter.left, filter.comparison, filter.right);
    case "in":
      return `${operandText(filter.left)} IN (${filter.values.map(valueText).join(", ")})`;
    case "text": {
      const flags = filter.flags ? [literalText(literal(filter.flags))] : [];
      return `${filter.test.toUpperCase()}(${[operandText(filter.left), operandText(filter.right), ...flags].join(", ")})`;
    }
    case "bound":
      return filter.left.kind === "variable" ? `BOUND(?${filter.left.name})` : "true";
  }
}

/** That a variable's value is in the cut of a shape, which is made of intervals. */
export function cutText(name: string, range: DataRange): string {
  if (range === ANY_LITERAL) return "true";
  if ("operands" in range) return `(${range.operands.map((own) => cutText(name, own)).join(" || ")})`;
  if (range.kind === "DataComplementOf") return `!(${cutText(name, range.operand)})`;
  const facets = range.kind === "DatatypeRestriction" ? range.facets : [];
  const type = range.kind === "DatatypeRestriction" ? range.datatype : range.kind === "Datatype" && range.iri;
  return [
    `isNumeric(?${name})`,
    ...(type === `${XSD}integer` ? [`?${name} = FLOOR(?${name})`] : []),
    ...facets.map(({ facet, value }) =>
      comparisonText({ kind: "variable", name }, FACETS[facet.slice(XSD.length)], { kind: "literal", value }),
    ),
  ].join(" && ");
}

/** `spare` is a variable that nothing else uses. */
export function annotationText({ subject, property, object, anyLanguage }: AnnotationAtom, spare: string): string {
  const start = `${operandText(subject)} ${iriText(property)}`;
  if (!anyLanguage) return `${start} ${operandText(object)} .`;
  const text = operandText(object);
  return `${start} ?${spare} . FILTER(?${spare} = ${text} || LANG(?${spare}) != "" && STR(?${spare}) = ${text})`;
}

export function tableText({ variables, rows }: InlineTable): string {
  const rowText = (row: (typeof rows)[number]) =>
    `(${row.map((cell) => (cell === undefined ? "UNDEF" : valueText(cell))).join(" ")})`;
  return `VALUES (${variables.map((name) => `?${name}`).join(" ")}) { ${rows.map(rowText).join(" ")} }`;
}
