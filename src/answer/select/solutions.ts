// The solutions of a union: the answers to its core, joined with all that is looked up.
import { isVariable, variablesOfAtoms } from "../../fuzzy/filters.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Filter, OptionalPattern, Query, QueryRule, QueryValue } from "../../fuzzy/queries.js";
import { entry } from "../../support/collections.js";
import type { QueryBounds, QueryOptions } from "../back-end.js";
import type { Graded, QueryAnswer } from "../results.js";
import { joinKey } from "../values/order.js";
import { among, type Bindings, joinOf, passes, tableJoin, valuesLeftFor } from "./look-ups.js";
import type { Plan } from "./plan.js";

/** Answers a query of atoms, shapes, filters and scores. It may ignore a filter that lists names, and `top`. */
export type Evaluate = (core: Query, options: QueryOptions) => Promise<QueryBounds>;

export interface Context {
  readonly evaluate: Evaluate;
  readonly ontology: FuzzyOntology;
}

export interface Solution {
  readonly plans: readonly Plan[];
  /** By the names that the variables have in the first plan. */
  readonly bindings: Bindings;
  readonly grade: Graded;
  /** Whether it is only possible. */
  readonly isOpen: boolean;
  /** Whether the variables that its plan wants have no names in it. */
  readonly isPartial?: boolean;
}

/** A longer list of names saves no work. */
const MOST_LISTED = 5000;

export const coreQuery = (rules: readonly QueryRule[]): Query => ({ variables: rules[0].head, rules });

export const keyOf = (values: readonly (QueryValue | undefined)[]): string =>
  values.map((value) => (value === undefined ? "" : joinKey(value))).join("\0");

export const isSameGrade = (x: Graded, y: Graded): boolean => x.degree === y.degree && x.fraction === y.fraction;

/** The rule for just these tuples of its first answer variables, or for a few more. */
export function narrowed(rule: QueryRule, tuples: readonly (readonly (QueryValue | undefined)[])[]): QueryRule {
  const lists = rule.head.flatMap((name, at): Filter[] => {
    const names = new Set(tuples.map((tuple) => tuple[at]));
    const listed = [...names].filter((value) => typeof value === "string");
    return listed.length === names.size && names.size <= MOST_LISTED ? [among(name, listed)] : [];
  });
  return { ...rule, filters: [...(rule.filters ?? []), ...lists] };
}

export const flagged = ({ answers, possible }: QueryBounds): (readonly [QueryAnswer, isOpen: boolean])[] => [
  ...answers.map((answer) => [answer, false] as const),
  ...possible.map((answer) => [answer, true] as const),
];

export function coreAnswers(
  plans: readonly Plan[],
  { evaluate, ontology }: Context,
  options: QueryOptions,
): Promise<QueryBounds> {
  const [first] = plans;
  const lists = first.core.head.map((name) => valuesLeftFor(name, first, first.filters, ontology));
  const rules = plans.map(({ core }) => {
    const listed = lists.flatMap((values, at) =>
      values && values.length <= MOST_LISTED ? [among(core.head[at], values)] : [],
    );
    return listed.length > 0 ? { ...core, filters: [...(core.filters ?? []), ...listed] } : core;
  });
  return evaluate(coreQuery(rules), options);
}

export async function solutionsOf(
  plans: readonly Plan[],
  found: QueryBounds,
  context: Context,
  { minDegree }: QueryOptions,
): Promise<Solution[]> {
  const [plan] = plans;
  const rows = flagged(found);
  const refined = new Map<string, Solution[]>();
  const solutionOf = (
    head: readonly string[],
    [answer, isOpen]: (typeof rows)[number],
    isPartial = false,
  ): Solution => ({
    plans,
    bindings: new Map(head.map((name, at) => [name, answer.values[at]])),
    grade: answer,
    isOpen,
    isPartial,
  });
  for (const { core, wanted } of rows.length > 0 ? plans : []) {
    if (wanted.length === 0) continue;
    const rule = narrowed(
      { ...core, head: [...core.head, ...wanted] },
      rows.map(([{ values }]) => values),
    );
    for (const row of flagged(await context.evaluate(coreQuery([rule]), { minDegree }))) {
      const key = keyOf(row[0].values.slice(0, core.head.length));
      entry(refined, key, () => []).push(solutionOf([...plan.core.head, ...wanted], row));
    }
  }
  const join = joinOf(plan, context.ontology);
  let solutions = rows
    .flatMap((row) => {
      const [answer, isOpen] = row;
      const named = (refined.size > 0 && refined.get(keyOf(answer.values))) || [];
      const isReached = named.some((own) => own.isOpen === isOpen && isSameGrade(own.grade, answer));
      return isReached ? named : [solutionOf(plan.core.head, row, refined.size > 0), ...named];
    })
    .flatMap((solution) => join(solution.bindings).map((bindings): Solution => ({ ...solution, bindings })));
  for (const optional of plan.optionals) solutions = await leftJoined(solutions, optional, context);
  return solutions.filter(({ bindings }) => passes(plan.filters, bindings));
}

async function leftJoined(
  solutions: readonly Solution[],
  optional: OptionalPattern,
  { evaluate, ontology }: Context,
): Promise<Solution[]> {
  const { atoms, annotations, filters, origin } = optional;
  const steps: ((solution: Solution) => Solution[])[] = [];
  // Each value is asked for by itself, since the degrees of several could multiply to 0.
  for (const atom of solutions.length > 0 ? atoms : []) {
    const head = variablesOfAtoms([atom]);
    const rule = narrowed(
      { head, atoms: [atom], origin },
      solutions.map(({ bindings }) => [bindings.get(head[0])]),
    );
    const { answers, possible } = await evaluate(coreQuery([rule]), {});
    const [certain, open] = [answers, possible].map((rows) =>
      tableJoin({ variables: head, rows: rows.map(({ values }) => values) }),
    );
    steps.push((solution) => [
      ...certain(solution.bindings).map((bindings) => ({ ...solution, bindings })),
      ...open(solution.bindings).map((bindings) => ({ ...solution, bindings, isOpen: true })),
    ]);
  }
  const join = joinOf({ annotations }, ontology);
  steps.push((solution) => join(solution.bindings).map((bindings) => ({ ...solution, bindings })));
  const subjects = [...atoms, ...annotations].flatMap(({ subject }) =>
    subject.kind === "variable" ? [subject.name] : [],
  );
  const outer = subjects.filter((name) => !annotations.some(({ object }) => isVariable(object, name)));
  return solutions.flatMap((solution) => {
    // Nothing can be looked up about an element without a name.
    if (!outer.every((name) => solution.bindings.has(name))) return [solution];
    const matches = steps
      .reduce((all, step) => all.flatMap(step), [solution])
      .filter(({ bindings }) => passes(filters, bindings));
    return matches.some(({ isOpen }) => isOpen === solution.isOpen) ? matches : [solution, ...matches];
  });
}
