// The variables of filters and rules, and how to put other terms in their place.
import type { Individual, Iri } from "../owl/expressions.js";
import { reachable } from "../support/collections.js";
import type {
  AnnotationAtom,
  Filter,
  Operand,
  OptionalPattern,
  QueryAtom,
  QueryRule,
  QueryTerm,
  QueryValue,
  ValueComparison,
} from "./queries.js";
import { termOf, termsOf } from "./queries.js";

export const variable = (name: string): QueryTerm => ({ kind: "variable", name });

export const isVariable = (term: Operand, name: string): boolean => term.kind === "variable" && term.name === name;

export const innerTerm = (operand: Operand): QueryTerm => ("operand" in operand ? innerTerm(operand.operand) : operand);

export const variablesAmong = (terms: readonly QueryTerm[]): string[] => [
  ...new Set(terms.flatMap((term) => (term.kind === "variable" ? [term.name] : []))),
];

export function termsOfFilter(filter: Filter): QueryTerm[] {
  if ("operands" in filter) return filter.operands.flatMap(termsOfFilter);
  if (filter.kind === "not") return termsOfFilter(filter.operand);
  return ("right" in filter ? [filter.left, filter.right] : [filter.left]).map(innerTerm);
}

export const variablesOfFilter = (filter: Filter): string[] => variablesAmong(termsOfFilter(filter));

export const variablesOfAtoms = (atoms: readonly QueryAtom[]): string[] => variablesAmong(atoms.flatMap(termsOf));

export const variablesOfAnnotations = (annotations: readonly AnnotationAtom[]): string[] =>
  variablesAmong(annotations.flatMap(({ subject, object }) => [subject, object]));

export const variablesOfOptional = ({ atoms, annotations, filters }: OptionalPattern): string[] => [
  ...variablesOfAtoms(atoms),
  ...variablesOfAnnotations(annotations),
  ...filters.flatMap(variablesOfFilter),
];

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

const MIRRORED = { "<": ">", "<=": ">=", "=": "=", "!=": "!=", ">=": "<=", ">": "<" } as const;

/** A comparison of a variable with a constant, turned so that the variable is on the left. */
export function boundOf(filter: Filter): { name: string; comparison: ValueComparison; value: QueryValue } | undefined {
  if (filter.kind !== "compare") return undefined;
  const isTurned = filter.left.kind !== "variable";
  const [left, right] = isTurned ? [filter.right, filter.left] : [filter.left, filter.right];
  const value = right.kind === "literal" ? right.value : right.kind === "individual" ? right.individual : undefined;
  if (left.kind !== "variable" || value === undefined) return undefined;
  return { name: left.name, comparison: isTurned ? MIRRORED[filter.comparison] : filter.comparison, value };
}

/** The values that a filter leaves a variable, if it lists them. */
export function listedBy(filter: Filter, name: string): readonly QueryValue[] | undefined {
  if (filter.kind === "in") return isVariable(filter.left, name) ? filter.values : undefined;
  if (filter.kind === "or") {
    const lists = filter.operands.map((operand) => listedBy(operand, name));
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  const bound = boundOf(filter);
  return bound?.name === name && bound.comparison === "=" ? [bound.value] : undefined;
}

/** The variables for data values: those of data atoms, and those that are said to equal one of these or a literal. */
export function valueVariablesOf(atoms: readonly QueryAtom[]): Set<string> {
  const equalities = atoms.filter((atom) => atom.kind === "equal").map(termsOf);
  const starts = [
    ...atoms.flatMap((atom) => (atom.kind === "data" ? [atom.object] : [])),
    ...equalities.filter((terms) => terms.some(({ kind }) => kind === "literal")).flat(),
  ];
  return reachable(variablesAmong(starts), (name) =>
    variablesAmong(equalities.filter((terms) => terms.some((term) => isVariable(term, name))).flat()),
  );
}

/** The data properties that a term is a value of, itself or through equalities. */
export function propertiesFor(term: QueryTerm, atoms: readonly QueryAtom[]): Iri[] {
  const keyOf = (own: QueryTerm): string => (own.kind === "variable" ? own.name : JSON.stringify(own));
  const equalities = atoms.filter((atom) => atom.kind === "equal").map((atom) => termsOf(atom).map(keyOf));
  const equals = reachable([keyOf(term)], (key) => equalities.filter((sides) => sides.includes(key)).flat());
  return atoms.flatMap((atom) => (atom.kind === "data" && equals.has(keyOf(atom.object)) ? [atom.property] : []));
}

/** The filters on data values. Any other that reaches a back end lists names, and only saves it work. */
export function valueFiltersOf({ atoms, filters = [] }: QueryRule): Filter[] {
  const values = filters.length > 0 ? valueVariablesOf(atoms) : undefined;
  return filters.flatMap(conjunctsOf).filter((filter) => variablesOfFilter(filter).every((name) => values?.has(name)));
}

/** Whether the rule says anything about data values beyond its atoms. */
export const testsValues = (rule: QueryRule): boolean => !!rule.shapes?.length || valueFiltersOf(rule).length > 0;

/** The variables in its shapes and its filters on data values. */
export const testedVariablesOf = (rule: QueryRule): string[] => [
  ...new Set([
    ...variablesAmong((rule.shapes ?? []).map(({ subject }) => subject)),
    ...valueFiltersOf(rule).flatMap(variablesOfFilter),
  ]),
];

/** The only individuals that a variable need be tried with, if a filter lists them. */
export const namesListedFor = ({ filters = [] }: QueryRule, name: string): Individual[] | undefined =>
  filters
    .map((filter) => listedBy(filter, name))
    .find((list) => list !== undefined)
    ?.filter((value) => typeof value === "string");
