import Fraction from "fraction.js";
import type { Degree } from "../../../fuzzy/concepts.js";
import type { Query } from "../../../fuzzy/queries.js";
import type { Semantics } from "../../../fuzzy/semantics.js";
import { NOTHING, THING } from "../../../owl/expressions.js";
import { entry } from "../../../support/collections.js";
import type { Pattern, PatternAtom } from "../../../tableau/joins/patterns.js";
import type { Level, Truth } from "../../../truth/truth.js";
import { leastLevel, leastScore, scoreOf } from "../../rows.js";
import type { Body, Part } from "./body.js";

/** How matches are given the numbers that the tableau maximises. */
export interface Ranking {
  readonly truth: Truth;
  /** The levels at which a part without an alias is looked for, ascending. */
  readonly levels: readonly Level[];
  /** Whether values are the degrees' own numbers, as beside a score they must be, rather than levels. */
  readonly numeric: boolean;
  /** The lowest value of interest. */
  readonly least: number;
}

const numberAt = (truth: Truth, level: Level): Fraction => truth.value(level) ?? new Fraction(0);

/** One ranking for a chain. A lattice takes one for each irreducible degree, and the answers are joined. */
export function rankingsFor(query: Query, semantics: Semantics, minDegree: Degree | undefined): Ranking[] {
  const { truth } = semantics;
  if (!truth.isChain) return truth.irreducibles.map((level) => ({ truth, levels: [level], numeric: false, least: 0 }));
  if (query.rules.some((rule) => rule.score))
    return [{ truth, levels: truth.irreducibles, numeric: true, least: leastScore(minDegree) }];
  const least = leastLevel(semantics, minDegree);
  return [{ truth, levels: truth.irreducibles.filter((level) => level >= least), numeric: false, least }];
}

/** The distinct cuts of a part, each with the highest level that it stands for. */
function rungsOf(part: Part, { truth, levels }: Ranking): [cut: unknown, level: Level][] {
  const rungs = new Map<unknown, Level>();
  if (part.kind === "class" && part.least === truth.bottom) rungs.set(THING, truth.bottom);
  for (const level of part.alias === undefined ? levels : truth.irreducibles) {
    if (level >= (part.least ?? 0)) rungs.set(part.cut(level), level);
  }
  rungs.delete(NOTHING);
  return [...rungs].sort(([, a], [, b]) => a - b);
}

/** Empty if the body can never match. */
export function patternsOf(body: Body, ranking: Ranking): Pattern[] {
  const { truth, numeric } = ranking;
  const rungs = body.parts.map((part) => rungsOf(part, ranking));
  if (rungs.some((ladder) => ladder.length === 0)) return [];
  const atoms = body.parts.map((part, index) => ({ ...part, ladder: rungs[index].map(([cut]) => cut) }) as PatternAtom);
  const levels = rungs.map((ladder) => ladder.map(([, level]) => level));
  const { score } = body;
  const highest = ranking.levels[ranking.levels.length - 1];
  const values = truth.levels.map((level) => (numeric ? numberAt(truth, level).valueOf() : level));
  const degree = (ranks: readonly number[]): number => {
    let level = highest;
    for (let index = 0; index < ranks.length; index++) level = truth.and(level, levels[index][ranks[index]]);
    return values[level];
  };
  const scores = new Map<string, number>();
  const scored = (ranks: readonly number[]): number =>
    entry(scores, ranks.join(), () => {
      const levelOf = new Map(body.fixed);
      for (const [index, { alias }] of body.parts.entries())
        if (alias !== undefined) levelOf.set(alias, levels[index][ranks[index]]);
      return score ? scoreOf(score, (alias) => numberAt(truth, levelOf.get(alias) ?? truth.bottom)).valueOf() : 0;
    });
  return [{ head: body.head, atoms, value: score ? scored : degree, test: body.test }];
}
