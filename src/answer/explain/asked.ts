// Which tuple of a query is to be explained.
import { variablesOfAtoms, variablesOfOptional } from "../../fuzzy/filters.js";
import type { Query, QueryRule, QueryValue } from "../../fuzzy/queries.js";
import { InputError } from "../../support/problems.js";
import { answerQuery } from "../query.js";
import { isDegree, isUnbound, type QueryAnswer, UNBOUND } from "../results.js";
import { closedQuery } from "../select/closed.js";
import type { Session } from "../session.js";
import { joinKey } from "../values/order.js";

export interface Asked {
  /** Without the parts of a score, and without what is unbound. */
  readonly values: readonly QueryValue[];
  /** The Boolean query for just that tuple. */
  readonly closed: Query;
  /** Undefined if the tuple is no answer. */
  readonly answer?: QueryAnswer;
}

export const askedFor = ({ ontology }: Session, query: Query, answer: QueryAnswer): Asked => ({
  values: answer.values.filter((value) => !isUnbound(value) && !isDegree(value)),
  closed: closedQuery(query, answer.values, ontology),
  answer,
});

/** The columns that so many values are for. The parts of a score count only if every column has a value. */
export function columnsFor({ variables, parts = [] }: Query, count: number): number[] {
  if (count > variables.length)
    throw new InputError({ message: `the query has ${variables.length} answer variables, not ${count}` });
  return [...variables.keys()]
    .filter((at) => count === variables.length || !parts.includes(variables[at]))
    .slice(0, count);
}

const isOptionalIn = ({ head, atoms, optionals = [] }: QueryRule, at: number): boolean =>
  optionals.flatMap(variablesOfOptional).includes(head[at]) && !variablesOfAtoms(atoms).includes(head[at]);

/** The best answer that has the given values. */
export async function askedOf(session: Session, query: Query, given: readonly QueryValue[] = []): Promise<Asked> {
  const { variables, parts } = query;
  const places = columnsFor(query, given.length);
  const tuple = variables.map((name, at) => (parts?.includes(name) ? UNBOUND : (given[places.indexOf(at)] ?? UNBOUND)));
  const chosen = [...tuple.keys()].filter((at) => !isUnbound(tuple[at]));
  const values = chosen.map((at) => tuple[at]);
  const closed = () => closedQuery(query, tuple, session.ontology);
  const hasOptional = query.rules.some((rule) => chosen.some((at) => isOptionalIn(rule, at)));
  if (chosen.length === variables.length && !hasOptional) {
    const own = closed();
    const [best] = own.rules.length > 0 ? (await answerQuery(session, own)).answers : [];
    return { values, closed: own, answer: best && { ...best, values } };
  }
  // An optional value is not joined on: it has to be one that turns up.
  const rules = query.rules.map((rule) => {
    const fixed = chosen.filter((at) => !isOptionalIn(rule, at));
    const table = { variables: fixed.map((at) => rule.head[at]), rows: [fixed.map((at) => tuple[at])] };
    return fixed.length > 0 ? { ...rule, tables: [...(rule.tables ?? []), table] } : rule;
  });
  const narrowed = chosen.length > 0 ? { variables, parts, rules } : query;
  const { answers } = await answerQuery(session, narrowed, { top: hasOptional ? undefined : 1 });
  const fits = (answer: QueryAnswer) => chosen.every((at) => joinKey(answer.values[at]) === joinKey(tuple[at]));
  const best = hasOptional ? answers.find(fits) : answers[0];
  if (best) return askedFor(session, query, best);
  return { values, closed: answers.length > 0 ? { variables: [], rules: [] } : closed() };
}
