// The tuples of a query that take the constraints.

import type Fraction from "fraction.js";
import { keyOfTerms } from "../../datatypes/values.js";
import { testsValues, variable, variablesOfFilter } from "../../fuzzy/filters.js";
import { constantsOf, type Query, type QueryRule } from "../../fuzzy/queries.js";
import { type Selection, subjectOf } from "../../fuzzy/selection.js";
import type { Individual } from "../../owl/expressions.js";
import { greatest } from "../../real/operators.js";
import { anchorsOf, candidatesIn, type Tuple, tupleTarget } from "../../real/queries.js";
import type { Span } from "../../real/search.js";
import { FULL, NONE } from "../../real/theory.js";
import { combinations } from "../../support/collections.js";
import { Undecided } from "../back-end.js";
import { scoreOf } from "../rows.js";
import { truthOf } from "../values/filter.js";
import { Lowering } from "../values/lowering.js";
import { prepared, relaxed, specialised } from "../values/settling.js";
import type { Candidate } from "./queries.js";
import type { Reals } from "./reals.js";

/** Where no finite model is found, all tuples of individuals are tried if they are no more than this. */
const MOST_BLIND_TUPLES = 10_000;

/** Adds the tuples that may be answers, as far as they hold some of these individuals. */
export async function addCandidates(
  reals: Reals,
  query: Query,
  candidates: Map<string, Candidate>,
  unsettled: readonly Individual[] | "all",
): Promise<void> {
  const constants = constantsOf(query.rules.flatMap(({ atoms }) => atoms));
  const { axioms, individuals } = reals.whole;
  const parts =
    unsettled === "all"
      ? [{ selection: { axioms, individuals: [...new Set([...individuals, ...constants])] } }]
      : reals.parts(unsettled, (individual) => [individual, ...constants], subjectOf(query));
  const mayMatch = (tuple: Tuple) => query.rules.some((rule) => admits(rule, tuple));
  for (const { selection } of parts) {
    const model = (await reals.anyModel(selection)).model?.();
    const tuples = model
      ? query.rules.flatMap((rule) => candidatesIn(model, relaxed(rule, {})))
      : allTuples(query, individuals);
    for (const values of tuples.filter(mayMatch))
      if (!candidates.has(keyOfTerms(values))) candidates.set(keyOfTerms(values), { values, lower: NONE });
  }
}

/** False if the rule's filters rule the tuple out. */
const admits = (rule: QueryRule, tuple: Tuple): boolean =>
  (rule.filters ?? []).every(
    (filter) =>
      !variablesOfFilter(filter).every((name) => rule.head.includes(name)) ||
      truthOf(filter, (name) => tuple[rule.head.indexOf(name)]),
  );

function allTuples({ rules, variables }: Query, individuals: readonly Individual[]): Tuple[] {
  const hasValues = rules.some(({ head, atoms }) =>
    atoms.some((atom) => atom.kind === "data" && atom.object.kind === "variable" && head.includes(atom.object.name)),
  );
  if (!hasValues && individuals.length ** variables.length <= MOST_BLIND_TUPLES)
    return combinations(variables.map(() => individuals));
  throw new Undecided({ message: "no finite model was found over the reals, to take the query's candidates from" });
}

export async function solveTuples(reals: Reals, query: Query, open: readonly Candidate[]): Promise<void> {
  const { rules } = query;
  const highest = rules.map(({ score }) => (score ? scoreOf(score, () => FULL) : FULL)).reduce(greatest);
  const isTested = rules.some(testsValues);
  const preparedRules = isTested ? rules.map(prepared) : rules;
  const loose = isTested ? preparedRules.map(withoutValues) : rules;
  const anchors = new Map(open.map((own) => [own, anchorsOf(loose, own.values)]));
  const parts = [...anchors.values()].includes(undefined)
    ? [{ selection: reals.whole, items: open }]
    : reals.parts(open, (own) => anchors.get(own) ?? [], subjectOf(query));
  for (const { selection, items } of parts) {
    if (isTested) {
      await solveTested(reals, selection, preparedRules, items, highest);
      continue;
    }
    const spans = items.map(({ lower, upper = highest }): Span => ({ lower, upper }));
    await reals.solve(
      selection,
      items.map(({ values }, at) => ({
        target: tupleTarget(rules, values),
        span: spans[at],
        goal: goalFor(query, values),
      })),
    );
    for (const [at, { lower, upper }] of spans.entries()) Object.assign(items[at], { lower, upper });
  }
}

/** Enough of a rule to tell where its matches lie. */
const withoutValues = (rule: QueryRule): QueryRule => ({
  ...rule,
  atoms: relaxed(rule, {}).atoms.map((atom, at) =>
    atom.kind === "data" ? { ...atom, object: variable(`value ${at}`) } : atom,
  ),
});

/** Each tuple has rules of its own, in which its values have settled what they can. */
async function solveTested(
  reals: Reals,
  selection: Selection,
  rules: readonly QueryRule[],
  open: readonly Candidate[],
  highest: Fraction,
): Promise<void> {
  const { features } = reals.admission.numbers;
  const lowering = new Lowering({ axioms: selection.axioms, isFeature: (property) => features.has(property) });
  const problems = open.map(({ values, lower, upper = highest }) => {
    const bounds = lowering.bounds(rules.flatMap((rule) => specialised(rule, values, {}) ?? []));
    const problem = (own: readonly QueryRule[], span: Span) => ({ target: tupleTarget(own, values), span });
    return bounds.upper
      ? [problem(bounds.lower, { lower: NONE, upper }), problem(bounds.upper, { lower, upper: highest })]
      : [problem(bounds.lower, { lower, upper })];
  });
  await reals.solve(selection, problems.flat());
  for (const [at, [below, above = below]] of problems.entries()) {
    const { lower, upper = highest } = open[at];
    const found = above.span.upper ?? highest;
    Object.assign(open[at], {
      lower: greatest(lower, below.span.lower ?? lower),
      upper: found.lt(upper) ? found : upper,
    });
  }
}

/** The same question as a best degree, if the query is just one class. */
function goalFor({ rules: [rule, other] }: Query, [individual]: Tuple) {
  const [atom, more] = rule.atoms;
  const isPlain = !other && !more && !rule.score && atom?.kind === "concept" && atom.threshold === undefined;
  const isAsked = isPlain && atom.subject.kind === "variable" && rule.head.join() === atom.subject.name;
  return isAsked && typeof individual === "string"
    ? ({ bound: "min", individual, concept: atom.concept } as const)
    : undefined;
}
