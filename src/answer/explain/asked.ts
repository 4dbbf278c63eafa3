// Which tuple of a query is to be explained.
import type { Query, QueryValue } from "../../fuzzy/queries.js";
import { InputError } from "../../support/problems.js";
import type { Obstacle } from "../derivation/query.js";
import type { Spell } from "../derivation.js";
import { answerQuery } from "../query.js";
import { isDegree, isUnbound, type QueryAnswer, UNBOUND } from "../results.js";
import { closedQuery } from "../select/closed.js";
import type { Session } from "../session.js";
import { joinKey } from "../values/order.js";
import { isOptionalIn, missOf, withValues } from "./misses.js";

export interface Asked {
  /** Without the parts of a score, and without what is unbound. */
  readonly values: readonly QueryValue[];
  /** The Boolean query for just that tuple. */
  readonly closed: Query;
  /** For the rules that `closed` lacks. */
  readonly obstacles?: readonly Obstacle[];
  /** Undefined if the tuple is no answer. */
  readonly answer?: QueryAnswer;
  /** The answers with the given values that may have a higher degree than was proved. */
  readonly possible?: readonly QueryAnswer[];
}

const PAGED_AWAY: Obstacle = { what: "the query", how: "its OFFSET or LIMIT leaves none of its answers" };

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

/** The best answer that has the given values. */
export async function askedOf(
  session: Session,
  query: Query,
  given: readonly QueryValue[],
  spell: Spell,
): Promise<Asked> {
  const { variables, parts } = query;
  const places = columnsFor(query, given.length);
  const tuple = variables.map((name, at) => (parts?.includes(name) ? UNBOUND : (given[places.indexOf(at)] ?? UNBOUND)));
  const chosen = [...tuple.keys()].filter((at) => !isUnbound(tuple[at]));
  const values = chosen.map((at) => tuple[at]);
  const hasOptional = query.rules.some((rule) => chosen.some((at) => isOptionalIn(rule, rule.head[at])));
  const miss = async (): Promise<Asked> => ({ values, ...(await missOf(session, query, tuple, spell)) });
  // A closed query takes on trust what OPTIONAL gives, and with it the filters on that.
  if (chosen.length === variables.length && query.rules.every(({ optionals }) => !optionals?.length)) {
    const closed = closedQuery(query, tuple, session.ontology);
    if (closed.rules.length === 0) return miss();
    const result = await answerQuery(session, closed);
    const [[answer], possible] = [result.answers, result.possible].map((rows) =>
      rows.map((row) => ({ ...row, values })),
    );
    return { ...(answer ? { values, closed, answer } : await miss()), possible };
  }
  const rules = query.rules.map((rule) => withValues(rule, tuple));
  const unpaged = { variables, parts, rules };
  const top = hasOptional ? undefined : 1;
  const result = await answerQuery(session, chosen.length > 0 ? unpaged : query, { top });
  const fits = (answer: QueryAnswer) => chosen.every((at) => joinKey(answer.values[at]) === joinKey(tuple[at]));
  const [[best], possible] = [result.answers, result.possible].map((rows) => (hasOptional ? rows.filter(fits) : rows));
  if (best) return { ...askedFor(session, query, best), possible };
  const isPaged = chosen.length === 0 && (query.offset ?? query.limit) !== undefined;
  if (isPaged && (await answerQuery(session, unpaged, { top })).answers.length > 0)
    return { values, closed: { variables: [], rules: [] }, obstacles: [PAGED_AWAY], possible };
  return { ...(await miss()), possible };
}
