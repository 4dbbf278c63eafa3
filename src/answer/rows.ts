// The answers to a query on a finite chain or lattice, while they are being collected.
import Fraction from "fraction.js";
import { keyOfTerms } from "../datatypes/values.js";
import type { Degree } from "../fuzzy/concepts.js";
import type { Query, Score } from "../fuzzy/queries.js";
import { gapEnd, type Semantics } from "../fuzzy/semantics.js";
import type { Individual, Literal } from "../owl/expressions.js";
import { InputError } from "../support/problems.js";
import type { Level, Truth } from "../truth/truth.js";
import type { QueryBounds, QueryOptions } from "./back-end.js";
import type { QueryAnswer } from "./results.js";

export interface Row {
  readonly terms: readonly (Individual | Literal)[];
  /** A level or, if some rule of the query has a score, a number. */
  readonly value: number;
}

/** Each by the key of its terms. A true value lies between the certain one and the possible one, if there is one. */
export interface Rows {
  readonly certain: Map<string, Row>;
  readonly possible: Map<string, Row>;
  /** Set if one model has just the certain matches. */
  readonly isCaseFree?: boolean;
}

export const isScored = ({ rules }: Query): boolean => rules.some(({ score }) => score);

export const joinValues = (truth: Truth, x: number, y: number): number =>
  truth.isChain ? Math.max(x, y) : truth.join(x as Level, y as Level);

/** Enters a row, or raises the one with its terms. */
export function raiseRow(truth: Truth, rows: Map<string, Row>, row: Row): void {
  const key = keyOfTerms(row.terms);
  const known = rows.get(key);
  rows.set(key, known ? { terms: row.terms, value: joinValues(truth, known.value, row.value) } : row);
}

export const byKey = (rows: ReadonlyMap<string, Row>): Row[] =>
  [...rows.keys()].sort().map((key) => rows.get(key) as Row);

export function reportedAnswers(
  { certain, possible, isCaseFree }: Rows,
  query: Query,
  semantics: Semantics,
  { minDegree }: QueryOptions,
): QueryBounds {
  const { truth } = semantics;
  const least = truth.isChain ? undefined : leastLevel(semantics, minDegree);
  const numeric = isScored(query);
  const report = (rows: ReadonlyMap<string, Row>): QueryAnswer[] =>
    byKey(rows)
      .filter(({ value }) => least === undefined || truth.leq(least, value as Level))
      .sort((first, second) => second.value - first.value)
      .map(({ terms, value }) => ({
        values: terms,
        degree: numeric ? value : truth.label(gapEnd(semantics, value as Level, "lower")),
      }))
      .filter(({ degree }) => degree !== 0);
  for (const [key, row] of possible) raiseRow(truth, possible, certain.get(key) ?? row);
  return {
    answers: report(certain),
    possible: report(new Map([...possible].filter(([key, { value }]) => value !== certain.get(key)?.value))),
    hasCases: !isCaseFree,
  };
}

export function leastLevel(semantics: Semantics, minDegree: Degree = "0"): Level {
  if (semantics.outOfRange(minDegree) > 0) throw new InputError({ message: `no degree reaches ${minDegree}` });
  return semantics.levelAtLeast(minDegree);
}

export function leastScore(minDegree: Degree = "0"): number {
  try {
    return new Fraction(minDegree).valueOf();
  } catch {
    throw new InputError({ message: `a score is a number, so it cannot be compared with ${minDegree}` });
  }
}

const COMBINATIONS = {
  sum: (a: Fraction, b: Fraction) => a.add(b),
  product: (a: Fraction, b: Fraction) => a.mul(b),
  min: (a: Fraction, b: Fraction) => (a.lte(b) ? a : b),
  max: (a: Fraction, b: Fraction) => (a.gte(b) ? a : b),
};

export function scoreOf(score: Score, degreeOf: (alias: string) => Fraction): Fraction {
  if (score.kind === "constant") return score.value;
  if (score.kind === "alias") return degreeOf(score.name);
  return score.operands.map((operand) => scoreOf(operand, degreeOf)).reduce((a, b) => COMBINATIONS[score.kind](a, b));
}
