import type { Semantics } from "../../fuzzy/semantics.js";
import { parseNumeral } from "../../truth/numbers.js";
import type { Level } from "../../truth/truth.js";
import type { Graded } from "../results.js";

export interface GradeOrder {
  /** Ascending. On a lattice it extends the order. */
  compare(x: Graded, y: Graded): number;
  join(x: Graded, y: Graded): Graded;
}

/** Without `semantics`, all degrees are numbers. */
export function gradeOrder(semantics?: Semantics): GradeOrder {
  const truth = semantics?.truth;
  const levels = new Map(truth?.levels.map((level) => [truth.label(level), level]));
  const levelOf = ({ degree }: Graded) => levels.get(degree) as Level;
  const rankOf = (grade: Graded): number => {
    if (truth && !truth.isChain) return levelOf(grade);
    return typeof grade.degree === "number"
      ? grade.degree
      : (truth?.value(levelOf(grade))?.valueOf() ?? levelOf(grade));
  };
  const compare = (x: Graded, y: Graded): number => {
    const difference = rankOf(x) - rankOf(y);
    if (difference !== 0 || x.fraction === y.fraction) return difference;
    const [first, second] = [x, y].map(({ fraction }) => parseNumeral(fraction ?? "")?.value);
    return first && second ? first.compare(second) : 0;
  };
  return {
    compare,
    join: (x, y) =>
      truth && !truth.isChain
        ? { degree: truth.label(truth.join(levelOf(x), levelOf(y))) }
        : compare(x, y) >= 0
          ? x
          : y,
  };
}
