// Degrees as SQL expressions in floating point.
import type Fraction from "fraction.js";
import { approximate } from "../../truth/numbers.js";
import type { Dialect } from "../database.js";
import type { TNorm } from "./hierarchy.js";
import { Obstacle } from "./obstacle.js";
import { FALSE, nested, numeral, TRUE } from "./text.js";

export const PLACES = 9;
/** A computed degree reaches whatever it misses by less than this. */
export const TOLERANCE = 0.5 / 10 ** PLACES;

/** Lower than all that may be rounded to this. A high score has fewer than nine places in floating point. */
export const safelyBelow = (degree: number): number => degree - 2 * TOLERANCE * Math.max(1, degree);

/** Nested modifiers and aggregations repeat their operands, so the text may grow exponentially. */
const MOST_CHARACTERS = 1_000_000;

/** A degree or a score, which is never null. */
export interface Term {
  readonly sql: string;
  readonly value?: number;
  /** Which errors floating point may have made: none, small ones that keep 0 apart from the rest, or any small ones. */
  readonly noise: Noise;
  /** The highest that it can be if no column is above its ceiling. */
  atMost(ceilingOf: (column: Term) => number): number;
}

export const Noise = { none: 0, relative: 1, absolute: 2 } as const;
type Noise = number;

export const noiseOf = (terms: readonly Term[], own: Noise = Noise.none): Noise =>
  terms.reduce((most, { noise }) => Math.max(most, noise), own);

export function constant(given: number | Fraction, noise: Noise = Noise.none): Term {
  const value = typeof given === "number" ? given : approximate(given);
  return { sql: numeral(value), value, noise, atMost: () => value };
}

export const ZERO = constant(0);
export const ONE = constant(1);

/** A degree that is read from a row. */
export function column(sql: string, noise: Noise = Noise.none): Term {
  const term: Term = { sql, noise, atMost: (ceilingOf) => ceilingOf(term) };
  return term;
}

/** `apply` computes in JavaScript what the text does in SQL. It is monotone, and so also carries ceilings upwards. */
export function derived(
  operands: readonly Term[],
  noise: Noise,
  sql: string,
  apply: (values: number[]) => number,
): Term {
  const atMost: Term["atMost"] = (ceilingOf) => apply(operands.map((operand) => operand.atMost(ceilingOf)));
  const all = noiseOf(operands, noise);
  if (operands.every(({ value }) => value !== undefined)) return constant(atMost(Number), all);
  if (sql.length > MOST_CHARACTERS) throw new Obstacle("a concept that is too deeply nested");
  return { sql, noise: all, atMost };
}

export const slackOf = ({ noise }: Term): number => (noise === Noise.none ? 0 : TOLERANCE);

export function atLeast(term: Term, bound: number): string {
  if (bound <= slackOf(term)) return bound > 0 ? positive(term) : TRUE;
  const least = bound - slackOf(term);
  return term.value === undefined ? `${term.sql} >= ${numeral(least)}` : term.value >= least ? TRUE : FALSE;
}

export const zeroOf = ({ noise }: Term): number => (noise === Noise.absolute ? TOLERANCE : 0);

export const positive = (term: Term): string =>
  term.value === undefined ? `${term.sql} > ${zeroOf(term)}` : term.value > zeroOf(term) ? TRUE : FALSE;

/** The term where the condition holds, and 0 where it is false or null. */
export function provided(condition: string, term: Term): Term {
  if (condition === FALSE || term.value === 0) return ZERO;
  if (condition === TRUE) return term;
  return { sql: `CASE WHEN ${condition} THEN ${term.sql} ELSE 0 END`, noise: term.noise, atMost: term.atMost };
}

const inParentheses = (terms: readonly Term[], operator: string): string =>
  nested(
    terms.map(({ sql }) => sql),
    (group) => `(${group.join(` ${operator} `)})`,
  );

export function sum(terms: readonly Term[]): Term {
  const kept = terms.filter(({ value }) => value !== 0);
  if (kept.length <= 1) return kept[0] ?? ZERO;
  const noise = kept.some(({ value = 0 }) => value < 0) ? Noise.absolute : Noise.relative;
  return derived(kept, noise, inParentheses(kept, "+"), (values) => values.reduce((x, y) => x + y));
}

export function product(terms: readonly Term[]): Term {
  if (terms.some(({ value }) => value === 0)) return ZERO;
  const kept = terms.filter(({ value }) => value !== 1);
  if (kept.length <= 1) return kept[0] ?? ONE;
  return derived(kept, Noise.relative, inParentheses(kept, "*"), (values) => values.reduce((x, y) => x * y));
}

/** The operations that depend on the engine or on the logic. */
export class Algebra {
  readonly dialect: Dialect;
  readonly tNorm: TNorm;

  constructor(dialect: Dialect, tNorm: TNorm) {
    this.dialect = dialect;
    this.tNorm = tNorm;
  }

  /** Precondition: there is a term. */
  min(terms: readonly Term[]): Term {
    return terms.some(({ value }) => value === 0) ? ZERO : this.#extreme(terms, "min", "LEAST");
  }

  max(terms: readonly Term[]): Term {
    const kept = terms.filter(({ value }) => value !== 0);
    return kept.length === 0 ? ZERO : this.#extreme(kept, "max", "GREATEST");
  }

  /** A sum above 1 counts as 1. */
  capped(term: Term): Term {
    return term.atMost(() => 1) <= 1 ? term : this.min([term, ONE]);
  }

  and(terms: readonly Term[], tNorm = this.tNorm): Term {
    const kept = terms.filter(({ value }) => value !== 1);
    if (kept.length <= 1) return kept[0] ?? ONE;
    if (tNorm !== "lukasiewicz") return tNorm === "product" ? product(kept) : this.min(kept);
    if (kept.some(({ value }) => value === 0)) return ZERO;
    return this.#extreme([ZERO, sum([...kept, constant(1 - kept.length)])], "max", "GREATEST");
  }

  or(terms: readonly Term[], tNorm = this.tNorm): Term {
    if (tNorm !== "product") return tNorm === "minimum" ? this.max(terms) : this.capped(sum(terms));
    const kept = terms.filter(({ value }) => value !== 0);
    if (kept.length <= 1) return kept[0] ?? ZERO;
    const sql = `(1 - ${kept.map((term) => `(1 - ${term.sql})`).join(" * ")})`;
    return derived(kept, Noise.absolute, sql, (values) => 1 - values.reduce((rest, x) => rest * (1 - x), 1));
  }

  #extreme(terms: readonly Term[], name: "min" | "max", standardName: string): Term {
    const kept = [...new Map(terms.map((term) => [term.sql, term])).values()];
    if (kept.length === 1) return kept[0];
    const sql = nested(
      kept.map((term) => term.sql),
      (group) => `${this.dialect === "sqlite" ? name : standardName}(${group.join(", ")})`,
    );
    return derived(kept, Noise.none, sql, (values) => values.reduce((x, y) => Math[name](x, y)));
  }
}
