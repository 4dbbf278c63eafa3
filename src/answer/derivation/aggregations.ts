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

/** The first part with the greatest loss, if any loses something. */
export function losingMost(parts: readonly Step[], losses: readonly Fraction[]): Step | undefined {
  const most = greatest([NONE, ...losses]);
  return most.gt(0) ? parts[losses.findIndex((loss) => loss.equals(most))] : undefined;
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
  const { value, formula, losses, remark } = evaluated(concept.kind, weights, values);
  return {
    kind: concept.kind,
    parts,
    weights,
    formula,
    remark: remark === undefined ? undefined : () => remark,
    limiting: losses && losingMost(parts, losses),
    ...rounded(degrees, value),
  };
}

interface Evaluated {
  readonly value: Fraction;
  readonly formula?: () => string;
  readonly remark?: string;
  /** What each part costs. A maximum has none: any part could raise it. */
  readonly losses?: readonly Fraction[];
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
      return { value: NONE, remark: "0 if any part is 0", losses: values.map((x) => (x.equals(0) ? FULL : NONE)) };
    case "owa":
      return { ...evaluated("weightedSum", weights, values), remark: "best part first" };
    case "weightedSum": {
      const value = total(each(weights, (w, x) => w.mul(x)));
      const sum = () => texts(weights, (w, x) => `${w} × ${x}`).join(" + ");
      const formula = value.gt(1) ? () => `min(1, ${sum()})` : sum;
      return { value, formula, losses: each(weights, (w, x) => w.mul(FULL.sub(x))) };
    }
    case "weightedMin": {
      const terms = each(weights, (w, x) => greatest([FULL.sub(w), x]));
      const formula = () => `min(${texts(weights, (w, x) => `max(1 − ${w}, ${x})`).join(", ")})`;
      return { value: least(terms), formula, losses: terms.map((term) => FULL.sub(term)) };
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
