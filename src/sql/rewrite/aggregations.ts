import type Fraction from "fraction.js";
import type { ConceptOf } from "../../fuzzy/concepts.js";
import { approximate } from "../../truth/numbers.js";
import { type Algebra, constant, derived, Noise, positive, product, provided, sum, type Term } from "./terms.js";
import { allOf } from "./text.js";

type Aggregation = ConceptOf<
  "weightedSum" | "weightedSumZero" | "weightedMin" | "weightedMax" | "sugeno" | "quasiSugeno"
>;

const total = (values: readonly number[]): number => values.reduce((x, y) => x + y, 0);

export function aggregated({ kind, terms }: Aggregation, degrees: readonly Term[], algebra: Algebra): Term {
  const each = (combine: (weight: Fraction, degree: Term) => Term) =>
    terms.map(({ weight }, at) => combine(weight, degrees[at]));
  const weightedSum = () => algebra.capped(sum(each((weight, degree) => product([constant(weight), degree]))));
  switch (kind) {
    case "weightedSum":
      return weightedSum();
    case "weightedSumZero":
      return provided(allOf(degrees.map(positive)), weightedSum());
    case "weightedMin":
      return algebra.min(each((weight, degree) => algebra.max([constant(weight.neg().add(1)), degree])));
    case "weightedMax":
      return algebra.max(each((weight, degree) => algebra.min([constant(weight), degree])));
    case "sugeno":
    case "quasiSugeno": {
      // The weight of the operands that are at least as high as this one. Its ceiling is that of all of them.
      const measureAt = (least: Term) =>
        algebra.capped(sum(each((weight, { sql }) => provided(`${sql} >= ${least.sql}`, constant(weight)))));
      const tNorm = kind === "sugeno" ? "minimum" : "lukasiewicz";
      return algebra.max(degrees.map((degree) => algebra.and([degree, measureAt(degree)], tNorm)));
    }
  }
}

/** Each operand takes the weight of its rank, which is the number of those before it. */
export function orderedAverage(exact: readonly Fraction[], degrees: readonly Term[], algebra: Algebra): Term {
  const weights = exact.map(approximate);
  const parts = degrees.map(({ sql }, own) => {
    const before = degrees.map((other, at) =>
      at === own ? "0" : `CASE WHEN ${other.sql} ${at < own ? ">=" : ">"} ${sql} THEN 1 ELSE 0 END`,
    );
    return `${sql} * CASE ${before.join(" + ")} ${weights.map((weight, rank) => `WHEN ${rank} THEN ${weight}`).join(" ")} END`;
  });
  return algebra.capped(
    derived(degrees, Noise.relative, `(${parts.join(" + ")})`, (values) =>
      total(values.toSorted((x, y) => y - x).map((value, rank) => value * weights[rank])),
    ),
  );
}
