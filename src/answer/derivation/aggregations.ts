// Weights, with their formulas. All of these are monotone, so they take bounds from one side to a bound from that side.
import type Fraction from "fraction.js";
import type { ConceptOf } from "../../fuzzy/concepts.js";
import { fraction } from "../../truth/numbers.js";
import { type Degrees, numberText } from "./degrees.js";
import type { Calculation, Step } from "./step.js";

export type Aggregation = ConceptOf<
  "weightedSum" | "weightedSumZero" | "weightedMin" | "weightedMax" | "sugeno" | "quasiSugeno" | "owa"
>;

const [NONE, FULL] = [fraction(0), fraction(1)];

export const total = (numbers: readonly Fraction[]): Fraction => numbers.reduce((x, y) => x.add(y), NONE);
const least = (numbers: readonly Fraction[]): Fraction => numbers.reduce((x, y) => (x.lte(y) ? x : y));
const greatest = (numbers: readonly Fraction[]): Fraction => numbers.reduce((x, y) => (x.gte(y) ? x : y));

/**
 * The place of the part that costs most, and of those that tie the worst. A part costs what would be gained if it were
 * `ideal`, or what would be lost if all others were: under a minimum or a maximum one of these may be 0.
 */
export function costliest(outcome: NonNullable<Step["outcome"]>, values: readonly Fraction[], ideal: Fraction): number {
  const gap = (x: Fraction, y: Fraction) => x.sub(y).abs();
  const [actual, best] = [outcome(values), outcome(values.map(() => ideal))];
  const gains = values.map((_, at) => gap(outcome(values.with(at, ideal)), actual));
  const losses = values.map((x, at) => gap(best, outcome(values.map((_, other) => (other === at ? x : ideal)))));
  // As with an `or`, no part is to blame if any one of them could make up for the rest.
  if (losses.every((loss) => loss.equals(0)) && gains.every((gain) => gain.equals(gains[0]))) return -1;
  const costs = gains.map((gain, at) => greatest([gain, losses[at]]));
  const byCost = (x: number, y: number) =>
    costs[y].compare(costs[x]) || gap(values[y], ideal).compare(gap(values[x], ideal));
  return [...values.keys()].sort(byCost)[0];
}

/** The level of a real value, which on a chain is rounded down. */
export function rounded({ scale }: Degrees, value: Fraction): Pick<Calculation, "level" | "unrounded"> {
  const level = scale.floor(value);
  return { level, unrounded: value.lt(1) && scale.number(level).lt(value) ? value : undefined };
}

export function aggregated(degrees: Degrees, concept: Aggregation, given: readonly Step[]): Calculation {
  const parts = concept.kind === "owa" ? given.toSorted((x, y) => degrees.number(y).compare(degrees.number(x))) : given;
  const weights = concept.kind === "owa" ? concept.weights : concept.terms.map(({ weight }) => weight);
  const values = parts.map((part) => degrees.number(part));
  const { value, formula, remark } = evaluated(concept.kind, weights, values);
  return {
    kind: concept.kind,
    parts,
    weights,
    formula,
    remark: remark === undefined ? undefined : () => remark,
    outcome(others) {
      const ordered = concept.kind === "owa" ? others.toSorted((x, y) => y.compare(x)) : others;
      return least([FULL, evaluated(concept.kind, weights, ordered).value]);
    },
    ...rounded(degrees, value),
  };
}

interface Evaluated {
  readonly value: Fraction;
  readonly formula?: () => string;
  readonly remark?: string;
}

function evaluated(kind: Aggregation["kind"], weights: readonly Fraction[], values: readonly Fraction[]): Evaluated {
  const each = <Item>(factors: readonly Fraction[], make: (factor: Fraction, value: Fraction) => Item): Item[] =>
    values.map((value, at) => make(factors[at], value));
  const texts = (factors: readonly Fraction[], make: (factor: string, value: string) => string): string[] =>
    each(factors, (factor, value) => make(numberText(factor), numberText(value)));
  const highestMinimum = (factors: readonly Fraction[]): Evaluated => ({
    value: greatest(each(factors, (w, x) => least([w, x]))),
    formula: () => `max(${texts(factors, (w, x) => `min(${w}, ${x})`).join(", ")})`,
  });
  switch (kind) {
    case "weightedSumZero":
      if (!values.some((value) => value.equals(0))) return evaluated("weightedSum", weights, values);
      return { value: NONE, remark: "0 if any part is 0" };
    case "owa":
      return { ...evaluated("weightedSum", weights, values), remark: "best part first" };
    case "weightedSum": {
      const value = total(each(weights, (w, x) => w.mul(x)));
      const sum = () => texts(weights, (w, x) => `${w} × ${x}`).join(" + ");
      return { value, formula: value.gt(1) ? () => `min(1, ${sum()})` : sum };
    }
    case "weightedMin": {
      const terms = each(weights, (w, x) => greatest([FULL.sub(w), x]));
      const formula = () => `min(${texts(weights, (w, x) => `max(1 − ${w}, ${x})`).join(", ")})`;
      return { value: least(terms), formula };
    }
    case "weightedMax":
      return highestMinimum(weights);
    case "sugeno":
    case "quasiSugeno": {
      const measures = values.map((x) => least([FULL, total(weights.filter((_, at) => values[at].gte(x)))]));
      const remark = "each part with the weight of all that are as high";
      if (kind === "sugeno") return { ...highestMinimum(measures), remark };
      const formula = () => `max(0, ${texts(measures, (w, x) => `${w} + ${x} − 1`).join(", ")})`;
      return { value: greatest([NONE, ...each(measures, (w, x) => w.add(x).sub(1))]), formula, remark };
    }
  }
}
