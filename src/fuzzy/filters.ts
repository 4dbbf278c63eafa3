// The variables of filters and rules, and how to put other terms in their place.
import type { Filter, Operand, QueryAtom, QueryRule, QueryTerm, QueryValue } from "./queries.js";
import { termOf, termsOf } from "./queries.js";

export const variable = (name: string): QueryTerm => ({ kind: "variable", name });

export const isVariable = (term: Operand, name: string): boolean => term.kind === "variable" && term.name === name;

export const innerTerm = (operand: Operand): QueryTerm => ("operand" in operand ? innerTerm(operand.operand) : operand);

export const variablesAmong = (terms: readonly QueryTerm[]): string[] => [
  ...new Set(terms.flatMap((term) => (term.kind === "variable" ? [term.name] : []))),
];

function termsOfFilter(filter: Filter): QueryTerm[] {
  if ("operands" in filter) return filter.operands.flatMap(termsOfFilter);
  if (filter.kind === "not") return termsOfFilter(filter.operand);
  return ("right" in filter ? [filter.left, filter.right] : [filter.left]).map(innerTerm);
}

export const variablesOfFilter = (filter: Filter): string[] => variablesAmong(termsOfFilter(filter));

export const variablesOfAtoms = (atoms: readonly QueryAtom[]): string[] => variablesAmong(atoms.flatMap(termsOf));

/** Filters that all hold exactly if this one does. */
export const conjunctsOf = (filter: Filter): Filter[] =>
  filter.kind === "and" ? filter.operands.flatMap(conjunctsOf) : [filter];

export type Substitution = (name: string) => QueryTerm | undefined;

/** Puts the values of an answer in the place of the variables that they are for. */
export const valuesFor =
  (variables: readonly string[], values: readonly (QueryValue | undefined)[]): Substitution =>
  (name) => {
    const value = values[variables.indexOf(name)];
    return value === undefined ? undefined : termOf(value);
  };

const substitutedTerm = (term: QueryTerm, by: Substitution): QueryTerm =>
  (term.kind === "variable" && by(term.name)) || term;

export const substitutedOperand = (operand: Operand, by: Substitution): Operand =>
  "operand" in operand
    ? { ...operand, operand: substitutedOperand(operand.operand, by) }
    : substitutedTerm(operand, by);

export function substitutedFilter(filter: Filter, by: Substitution): Filter {
  if ("operands" in filter) return { ...filter, operands: filter.operands.map((own) => substitutedFilter(own, by)) };
  if (filter.kind === "not") return { ...filter, operand: substitutedFilter(filter.operand, by) };
  if (filter.kind === "bound") return { ...filter, left: substitutedTerm(filter.left, by) };
  const left = substitutedOperand(filter.left, by);
  return filter.kind === "in" ? { ...filter, left } : { ...filter, left, right: substitutedOperand(filter.right, by) };
}

export function substitutedAtom<Atom extends { readonly subject: QueryTerm; readonly object?: QueryTerm }>(
  atom: Atom,
  by: Substitution,
): Atom {
  const subject = substitutedTerm(atom.subject, by);
  return atom.object ? { ...atom, subject, object: substitutedTerm(atom.object, by) } : { ...atom, subject };
}

/** The head and the tables are left as they are. */
export function substitutedRule(rule: QueryRule, by: Substitution): QueryRule {
  return {
    ...rule,
    atoms: rule.atoms.map((atom) => substitutedAtom(atom, by)),
    shapes: rule.shapes?.map((shape) => substitutedAtom(shape, by)),
    filters: rule.filters?.map((filter) => substitutedFilter(filter, by)),
    annotations: rule.annotations?.map((atom) => substitutedAtom(atom, by)),
    optionals: rule.optionals?.map((optional) => ({
      ...optional,
      atoms: optional.atoms.map((atom) => substitutedAtom(atom, by)),
      annotations: optional.annotations.map((atom) => substitutedAtom(atom, by)),
      filters: optional.filters.map((filter) => substitutedFilter(filter, by)),
    })),
  };
}

/** Whether the rule says anything about values or names beyond its atoms. */
export const hasConditions = ({ shapes, filters }: QueryRule): boolean => !!(shapes?.length || filters?.length);
