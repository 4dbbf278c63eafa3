// Joins with annotations and with VALUES, which need no reasoning.
import { isVariable, listedBy, variable, variablesOfFilter } from "../../fuzzy/filters.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { AnnotationAtom, Filter, InlineTable, QueryValue } from "../../fuzzy/queries.js";
import { entry } from "../../support/collections.js";
import { operandValue, truthOf } from "../values/filter.js";
import { joinKey, readValue } from "../values/order.js";
import { statementsOf, textKey } from "./annotations.js";

export type Bindings = ReadonlyMap<string, QueryValue>;

/** Gives all the ways to extend some bindings. */
export type Join = (bindings: Bindings) => Bindings[];

export interface LookUps {
  readonly annotations: readonly AnnotationAtom[];
  readonly tables?: readonly InlineTable[];
}

export const passes = (filters: readonly Filter[], bindings: Bindings): boolean =>
  filters.every((filter) => truthOf(filter, (name) => bindings.get(name)));

/** Undefined if a variable has another value already. */
export function extended(
  bindings: Bindings,
  variables: readonly (string | undefined)[],
  values: readonly (QueryValue | undefined)[],
): Bindings | undefined {
  const result = new Map(bindings);
  for (const [at, name] of variables.entries()) {
    const value = values[at];
    if (name === undefined || value === undefined) continue;
    const known = result.get(name);
    if (known === undefined) result.set(name, value);
    else if (known !== value && joinKey(known) !== joinKey(value)) return undefined;
  }
  return result;
}

export function tableJoin({ variables, rows }: InlineTable): Join {
  const indexes = new Map<number, Map<string | undefined, (typeof rows)[number][]>>();
  const indexAt = (at: number) =>
    entry(indexes, at, () => {
      const index = new Map<string | undefined, (typeof rows)[number][]>();
      for (const row of rows) entry(index, row[at] === undefined ? undefined : joinKey(row[at]), () => []).push(row);
      return index;
    });
  return (bindings) => {
    const at = variables.findIndex((name) => bindings.has(name));
    const known = bindings.get(variables[at]);
    const fitting =
      known === undefined ? rows : [joinKey(known), undefined].flatMap((key) => indexAt(at).get(key) ?? []);
    return fitting.flatMap((row) => extended(bindings, variables, row) ?? []);
  };
}

function annotationMatches(atom: AnnotationAtom, ontology: FuzzyOntology, bindings: Bindings): Bindings[] {
  const terms = [atom.subject, atom.object];
  const [subject, object] = terms.map((term) => operandValue(term, (name) => bindings.get(name)));
  if (typeof subject === "object") return [];
  const statements = statementsOf(ontology, atom.property);
  const found =
    subject !== undefined
      ? statements.about(subject)
      : object !== undefined
        ? statements.saying(object)
        : statements.all;
  const variables = terms.map((term) => (term.kind === "variable" ? term.name : undefined));
  const keyOf = atom.anyLanguage ? textKey : joinKey;
  return found
    .filter(({ value }) => object === undefined || keyOf(value) === keyOf(object))
    .flatMap((own) => extended(bindings, variables, [own.subject, own.value]) ?? []);
}

export function joinOf({ annotations, tables = [] }: LookUps, ontology: FuzzyOntology): Join {
  const joins = tables.map(tableJoin);
  const annotated = (left: readonly AnnotationAtom[], bindings: Bindings): Bindings[] => {
    if (left.length === 0) return [bindings];
    const isKnown = (term: AnnotationAtom["subject"]) => term.kind !== "variable" || bindings.has(term.name);
    const next = left.find(({ subject }) => isKnown(subject)) ?? left.find(({ object }) => isKnown(object)) ?? left[0];
    const rest = left.filter((atom) => atom !== next);
    return annotationMatches(next, ontology, bindings).flatMap((own) => annotated(rest, own));
  };
  return (bindings) =>
    joins.reduce((all, join) => all.flatMap(join), [bindings]).flatMap((own) => annotated(annotations, own));
}

/** The values that the look-ups and filters leave a variable, if they single some out. */
export function valuesLeftFor(
  name: string,
  { annotations, tables = [] }: LookUps,
  filters: readonly Filter[],
  ontology: FuzzyOntology,
): readonly QueryValue[] | undefined {
  const listed = (own: string): readonly QueryValue[] | undefined => {
    const columns = tables.map(({ variables, rows }) => rows.map((row) => row[variables.indexOf(own)]));
    const full = columns.find((column): column is QueryValue[] => !column.includes(undefined));
    return full ?? filters.map((filter) => listedBy(filter, own)).find((list) => list !== undefined);
  };
  const subjectsOf = ({ property, object }: AnnotationAtom): QueryValue[] | undefined => {
    const statements = statementsOf(ontology, property);
    const values = object.kind === "variable" ? listed(object.name) : [operandValue(object, () => undefined)];
    const isIndexed = (value: QueryValue | undefined): value is QueryValue =>
      typeof value === "string" || (value !== undefined && !("point" in readValue(value)));
    if (values?.every(isIndexed))
      return values.flatMap((value) => statements.saying(value).map(({ subject }) => subject));
    const tests = filters.filter((filter) => variablesOfFilter(filter).every((own) => isVariable(object, own)));
    if (tests.length === 0) return undefined;
    return statements.all
      .filter(({ value }) => tests.every((test) => truthOf(test, () => value)))
      .map(({ subject }) => subject);
  };
  let values = listed(name);
  for (const atom of annotations) if (isVariable(atom.subject, name)) values ??= subjectsOf(atom);
  return values;
}

export const among = (name: string, values: Iterable<QueryValue>): Filter => ({
  kind: "in",
  left: variable(name),
  values: [...new Set(values)],
});
