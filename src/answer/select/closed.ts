import { isVariable, substitutedRule, variablesOfFilter, variablesOfOptional } from "../../fuzzy/filters.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { type Query, type QueryAtom, type QueryRule, type QueryValue, termOf } from "../../fuzzy/queries.js";
import { isUnbound } from "../results.js";
import { withTestedValuesHeld } from "../values/settling.js";
import { joinOf, passes } from "./look-ups.js";
import { planOf } from "./plan.js";

/** With an alias an atom may be 0, but some atom must find each value that is an answer: a rule for each that might. */
function withAnswersFound(rule: QueryRule): QueryRule[] {
  let rules = [rule];
  for (const name of rule.score ? new Set(rule.head) : []) {
    const finders = rule.atoms.filter((atom) => atom.kind === "data" && isVariable(atom.object, name));
    if (finders.length === 0 || finders.some(({ alias }) => alias === undefined)) continue;
    rules = rules.flatMap((own) =>
      finders.map((atom) => ({ ...own, atoms: [...own.atoms, { ...atom, alias: undefined }] })),
    );
  }
  return rules;
}

/**
 * The Boolean core query that has the degree of one answer, with all look-ups done. It has no rules if they rule the
 * answer out. The columns for parts may be left out of `values`, and what OPTIONAL gave is taken on trust.
 */
export function closedQuery(query: Query, values: readonly QueryValue[], ontology: FuzzyOntology): Query {
  const isPart = (at: number) => query.parts?.includes(query.variables[at]) ?? false;
  const columns = [...query.variables.keys()].filter((at) => values.length === query.variables.length || !isPart(at));
  const rules = query.rules.flatMap((rule): QueryRule[] => {
    const plan = planOf(rule, query);
    const given = new Map<string, QueryValue>();
    const repeats: QueryAtom[] = [];
    for (const [place, at] of columns.entries()) {
      const [value, first] = [values[place], given.get(rule.head[at])];
      if (value === undefined || isPart(at) || isUnbound(value)) continue;
      if (first === undefined) given.set(rule.head[at], value);
      else repeats.push({ kind: "equal", subject: termOf(first), object: termOf(value) });
    }
    const optional = plan.optionals.flatMap(variablesOfOptional);
    const cores = withAnswersFound(withTestedValuesHeld(plan.core, plan.core.head));
    const join = joinOf(plan, ontology);
    return join(given).flatMap((bindings) => {
      const isKnown = (name: string) => bindings.has(name) || rule.head.includes(name) || !optional.includes(name);
      const decided = plan.filters.filter((filter) => variablesOfFilter(filter).every(isKnown));
      if (!passes(decided, bindings)) return [];
      return cores.map((core) => {
        const closed = substitutedRule(core, (name) => {
          const value = bindings.get(name);
          return value === undefined ? undefined : termOf(value);
        });
        return { ...closed, head: [], atoms: [...closed.atoms, ...repeats] };
      });
    });
  });
  return { variables: [], rules };
}
