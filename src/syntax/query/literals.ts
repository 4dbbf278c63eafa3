import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Filter, Operand, Query, QueryRule, QueryTerm, QueryValue } from "../../fuzzy/queries.js";
import type { Literal } from "../../owl/expressions.js";
import { XSD } from "../../owl/vocabulary.js";
import type { Origin } from "../../support/problems.js";
import { located } from "../common/problem-list.js";
import { datatypesOf } from "../common/value-check.js";

/** Language tags are kept in lower case, and `lang(?n) = "en-GB"` should still find them. */
function withTagsInAnyCase(filter: Filter): Filter {
  const lowered = (value: Literal): Literal => ({ ...value, lexical: value.lexical.toLowerCase() });
  const hasCapital = (value: QueryValue): value is Literal =>
    typeof value === "object" && value.datatype === `${XSD}string` && /[A-Z]/.test(value.lexical);
  const side = (own: Operand): Operand => {
    if (own.kind === "literal") return { ...own, value: lowered(own.value) };
    return { kind: "lcase", operand: own };
  };
  if (filter.kind === "in" && filter.left.kind === "lang" && filter.values.some(hasCapital))
    return {
      ...filter,
      left: side(filter.left),
      values: filter.values.map((own) => (hasCapital(own) ? lowered(own) : own)),
    };
  if (filter.kind !== "compare") return filter;
  const sides = [filter.left, filter.right];
  const isOfTags =
    sides.some(({ kind }) => kind === "lang") && sides.some((own) => own.kind === "literal" && hasCapital(own.value));
  return isOfTags ? { ...filter, left: side(filter.left), right: side(filter.right) } : filter;
}

/** A query's literals are checked and read as an ontology's asserted ones are. Those of annotations are not. */
export function withCheckedLiterals(query: Query, ontology: FuzzyOntology): Query {
  const literal = (given: Literal, origin?: Origin): Literal =>
    located(
      () => origin,
      () => datatypesOf(ontology).literal(given),
    );
  const value = <Value extends QueryValue | undefined>(given: Value, origin?: Origin) =>
    typeof given === "object" ? literal(given, origin) : given;
  const term = (given: QueryTerm, origin?: Origin): QueryTerm =>
    given.kind === "literal" ? { kind: "literal", value: literal(given.value, origin) } : given;
  const operand = (given: Operand, origin?: Origin): Operand =>
    "operand" in given ? { ...given, operand: operand(given.operand, origin) } : term(given, origin);
  const atom = <Atom extends { subject: QueryTerm; object?: QueryTerm; origin?: Origin }>(given: Atom): Atom => ({
    ...given,
    subject: term(given.subject, given.origin),
    ...(given.object && { object: term(given.object, given.origin) }),
  });
  const filter = (written: Filter): Filter => {
    const given = withTagsInAnyCase(written);
    const { origin } = given;
    if ("operands" in given) return { ...given, operands: given.operands.map(filter) };
    if (given.kind === "not") return { ...given, operand: filter(given.operand) };
    if (given.kind === "in") return { ...given, values: given.values.map((own) => value(own, origin)) };
    return given.kind === "bound"
      ? given
      : { ...given, left: operand(given.left, origin), right: operand(given.right, origin) };
  };
  const rule = (given: QueryRule): QueryRule => ({
    ...given,
    atoms: given.atoms.map(atom),
    shapes: given.shapes?.map(atom),
    filters: given.filters?.map(filter),
    tables: given.tables?.map((table) => ({
      ...table,
      rows: table.rows.map((row) => row.map((cell) => value(cell, given.origin))),
    })),
    optionals: given.optionals?.map((own) => ({
      ...own,
      atoms: own.atoms.map(atom),
      filters: own.filters.map(filter),
    })),
  });
  return { ...query, rules: query.rules.map(rule) };
}
