import { namesListedFor, testsValues, valueVariablesOf } from "../../../fuzzy/filters.js";
import type { Query, QueryRule } from "../../../fuzzy/queries.js";
import { signatureOf } from "../../../fuzzy/signature.js";
import type { Individual } from "../../../owl/expressions.js";
import type { QueryOptions } from "../../back-end.js";
import { type Rows, raiseRow } from "../../rows.js";
import type { CutsBackEnd } from "../cuts.js";
import { bodiesOf } from "./body.js";
import { Evaluation } from "./evaluation.js";
import { rankingsFor } from "./ranking.js";

/** The answers to rules that have only atoms. */
export type PlainRows = (
  rules: readonly QueryRule[],
  options: { readonly top?: number; readonly individuals?: readonly Individual[] },
) => Promise<Rows>;

export async function rowsByCuts(
  cuts: CutsBackEnd,
  query: Query,
  options: QueryOptions,
  among?: readonly Individual[],
): Promise<Rows> {
  const { ontology, semantics } = cuts.premises;
  const { truth } = semantics;
  const rankings = rankingsFor(query, semantics, options.minDegree);
  const everyone = among ?? [...signatureOf(ontology).individuals];
  const listed = listedNames(query);
  const candidates = listed ? everyone.filter((individual) => listed.has(individual)) : everyone;
  const plainRows: PlainRows = async (rules, { top, individuals = candidates }) => {
    const bodies = rules.flatMap((rule) => bodiesOf(rule, cuts.compilation));
    const rows: Rows = { certain: new Map(), possible: new Map() };
    for (const ranking of rankings) {
      const bounds = await new Evaluation(cuts, individuals, ranking).bounds(bodies, truth.isChain ? top : undefined);
      for (const row of bounds.certain) raiseRow(truth, rows.certain, row);
      for (const row of bounds.possible) raiseRow(truth, rows.possible, row);
    }
    return rows;
  };
  if (!query.rules.some(testsValues)) return plainRows(query.rules, { top: options.top });
  return (await import("./tested-values.js")).rowsWithTests(cuts, query.rules, options.top, plainRows);
}

/** All the individuals that an answer need hold, if filters list them. */
function listedNames({ rules }: Query): Set<Individual> | undefined {
  const lists = rules.flatMap((rule) => {
    const values = valueVariablesOf(rule.atoms);
    return rule.head.filter((name) => !values.has(name)).map((name) => namesListedFor(rule, name));
  });
  return lists.length > 0 && lists.every((list) => list !== undefined) ? new Set(lists.flat()) : undefined;
}
