// The parts of an answer's score. Each is asked for as a score of its own.
import { variablesOfAtoms } from "../../fuzzy/filters.js";
import type { QueryRule, QueryValue } from "../../fuzzy/queries.js";
import { entry } from "../../support/collections.js";
import { approximate, fraction, parseNumeral } from "../../truth/numbers.js";
import type { Graded } from "../results.js";
import { scoreOf } from "../rows.js";
import type { Plan } from "./plan.js";
import { coreQuery, type Evaluate, keyOf, narrowed, type Solution } from "./solutions.js";

/** The degrees of a rule's aliases. One that is 0 is missing. */
type Degrees = Map<string, Graded>;

interface Match {
  readonly plan: Plan;
  readonly degrees: Degrees;
  /** How far the score of these degrees is from that of the answer. */
  readonly gap: number;
}

/** Degrees reach here as doubles, which a database has rounded further. */
const CLOSE = 1e-8;

const tupleOf = ({ plans, bindings }: Solution): (QueryValue | undefined)[] =>
  plans[0].core.head.map((name) => bindings.get(name));

/** For each tuple of the rule's own answer variables, the degrees at each binding of the `extra` ones. */
async function degreesIn(
  core: QueryRule,
  extra: readonly string[],
  solutions: readonly Solution[],
  evaluate: Evaluate,
): Promise<Map<string, Map<string, Degrees>>> {
  const rule = narrowed({ ...core, head: [...core.head, ...extra] }, solutions.map(tupleOf));
  const found = new Map<string, Map<string, Degrees>>();
  for (const { alias: name } of [...core.atoms, ...(core.shapes ?? [])]) {
    if (name === undefined) continue;
    for (const answer of (await evaluate(coreQuery([{ ...rule, score: { kind: "alias", name } }]), {})).answers) {
      const matches = entry(found, keyOf(answer.values.slice(0, core.head.length)), () => new Map<string, Degrees>());
      entry(matches, keyOf(answer.values.slice(core.head.length)), (): Degrees => new Map()).set(name, answer);
    }
  }
  return found;
}

function gapOf({ score }: QueryRule, degrees: Degrees, { grade }: Solution): number {
  if (!score) return Number.POSITIVE_INFINITY;
  const numberOf = (alias: string) => parseNumeral(String(degrees.get(alias)?.degree ?? 0))?.value ?? fraction(0);
  const gap = Math.abs(approximate(scoreOf(score, numberOf)) - Number(grade.degree));
  return gap < CLOSE * Math.max(1, Number(grade.degree)) ? 0 : gap;
}

/**
 * For each solution, the degree in each column that is a part. They are those of a best match if that is among names.
 * Otherwise each is the degree that is certain for the part by itself.
 */
export async function partsOf(
  solutions: readonly Solution[],
  evaluate: Evaluate,
): Promise<((column: number) => Graded)[]> {
  const best = new Map<Solution, Match>();
  for (const isNamed of [false, true]) {
    const open = solutions.filter((solution) => best.get(solution)?.gap !== 0);
    for (const plan of new Set(open.flatMap(({ plans }) => plans))) {
      const { core } = plan;
      const extra = isNamed ? variablesOfAtoms(core.atoms).filter((name) => !core.head.includes(name)) : [];
      if (isNamed && extra.length === 0) continue;
      const own = open.filter(({ plans }) => plans.includes(plan));
      const found = await degreesIn(core, extra, own, evaluate);
      for (const solution of own) {
        for (const degrees of found.get(keyOf(tupleOf(solution)))?.values() ?? []) {
          const gap = gapOf(core, degrees, solution);
          const known = best.get(solution);
          if (isNamed ? gap === 0 && known?.gap !== 0 : !known || gap < known.gap)
            best.set(solution, { plan, degrees, gap });
        }
      }
    }
  }
  return solutions.map((solution) => {
    const match = best.get(solution);
    const zero = solution.grade.fraction === undefined ? { degree: 0 } : { degree: 0, fraction: "0" };
    return (column) => match?.degrees.get(match.plan.columns[column]) ?? zero;
  });
}
