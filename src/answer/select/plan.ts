// Each rule is split into its core, which takes reasoning, and what is then done with the answers to that.
import {
  conjunctsOf,
  innerTerm,
  substitutedRule,
  valueVariablesOf,
  variable,
  variablesAmong,
  variablesOfAnnotations,
  variablesOfAtoms,
  variablesOfFilter,
  variablesOfOptional,
} from "../../fuzzy/filters.js";
import type { Filter, OptionalPattern, Query, QueryRule } from "../../fuzzy/queries.js";
import { entry } from "../../support/collections.js";
import type { LookUps } from "./look-ups.js";

export interface Plan extends Required<LookUps> {
  /** Its head holds the variables that must have names: those that are answers, or are looked up. */
  readonly core: QueryRule;
  /** The names of the columns in the rule. */
  readonly columns: readonly string[];
  readonly optionals: readonly OptionalPattern[];
  /** Those that are about names, annotations or optional values. */
  readonly filters: readonly Filter[];
  /** The core's other variables that OPTIONAL or ORDER BY reads. An answer is not lost if they have no names. */
  readonly wanted: readonly string[];
}

export function planOf(rule: QueryRule, { order = [] }: Query): Plan {
  const { head, atoms, shapes, score, origin, annotations = [], tables = [], optionals = [] } = rule;
  const own = new Set(variablesOfAtoms(atoms));
  const values = valueVariablesOf(atoms);
  const all = (rule.filters ?? []).flatMap(conjunctsOf);
  const early = all.filter((filter) => variablesOfFilter(filter).every((name) => values.has(name)));
  const filters = all.filter((filter) => !early.includes(filter));
  const joined = [...variablesOfAnnotations(annotations), ...tables.flatMap(({ variables }) => variables)];
  const optional = optionals.flatMap(variablesOfOptional);
  const lookedUp = [...joined, ...filters.flatMap(variablesOfFilter)].filter((name) => !head.includes(name));
  const isAlias = (name: string) => [...atoms, ...(shapes ?? [])].some(({ alias }) => alias === name);
  // An answer variable that is in no atom ranges over all individuals.
  const named = [
    ...head.filter((name) => own.has(name) || !(joined.includes(name) || optional.includes(name) || isAlias(name))),
    ...new Set(lookedUp.filter((name) => own.has(name))),
  ];
  const read = [...optional, ...variablesAmong(order.flatMap(({ by }) => (by ? [innerTerm(by)] : [])))];
  return {
    core: { head: named, atoms, shapes, filters: early.length > 0 ? early : undefined, score, origin },
    columns: head,
    annotations,
    tables,
    optionals,
    filters,
    wanted: [...new Set(read.filter((name) => own.has(name) && !named.includes(name)))],
  };
}

/** The plans that differ only in their cores are answered as one union, which can hold where no member does. */
export function unionsOf(query: Query): Plan[][] {
  const unions = new Map<string, Plan[]>();
  for (const plan of query.rules.map((rule) => planOf(rule, query))) {
    const { columns, core, annotations, tables, optionals, filters } = plan;
    const byPlace = (name: string) => (columns.includes(name) ? `#${columns.indexOf(name)}` : name);
    const rest = substitutedRule({ head: [], atoms: [], annotations, optionals, filters }, (name) =>
      variable(byPlace(name)),
    );
    const key = JSON.stringify([core.head.map(byPlace), rest, tables], (field, value) =>
      field === "origin" ? undefined : value,
    );
    entry(unions, key, () => []).push(plan);
  }
  return [...unions.values()];
}

export const isJustCore = ({ core, columns, annotations, tables, optionals, filters }: Plan): boolean =>
  annotations.length + tables.length + optionals.length + filters.length === 0 && core.head.length === columns.length;
