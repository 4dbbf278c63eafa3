import type { Truth } from "../../truth/truth.js";
import type { Output } from "./output.js";
import { type Comparison, comparisonsOf, type Tangles } from "./tangles.js";
import { type Inequality, isLoose, opposite, type Term } from "./terms.js";

/** States the inequalities by cuts and, within tangles, by order concepts. */
export function stateInequalities(
  output: Output,
  truth: Truth,
  inequalities: readonly Inequality[],
  tangles: Tangles,
): void {
  inequalities.forEach((inequality, index) => {
    stateByCuts(output, truth, inequality);
    if (comparisonsOf(inequality).some((comparison) => tangles.within(comparison).length > 0)) {
      stateByOrder(output, truth, inequality, index);
    }
  });
}

/** A strict inequality lifts a constant into the gap above it, and leaves a gap where it is. */
function stateByCuts(
  output: Output,
  truth: Truth,
  inequality: Inequality,
  condition = conditionOf(output, inequality),
): void {
  const { on, lows, highs, strict, origin } = inequality;
  for (const level of levelsThatMatter(truth, inequality)) {
    const forced = strict && level % 2 === 0 ? level + 1 : level;
    const reached = lows.map((low) => output.cut(low, level));
    output.rule(
      on,
      [...condition, ...reached],
      highs.map((high) => output.cut(high, forced)),
      origin,
    );
  }
}

const conditionOf = (output: Output, { when = [] }: Inequality) => when.map((flag) => output.holds(flag));

/** Against constants and crisp terms alone, one level implies all others. */
function levelsThatMatter(truth: Truth, { lows, highs, strict }: Inequality): readonly number[] {
  const levelsOf = (terms: readonly Term[]) => terms.flatMap((term) => (term.kind === "known" ? [term.level] : []));
  if (strict) return truth.levels;
  if (!lows.some(isLoose)) return [levelsOf(lows).reduce((x, y) => truth.meet(x, y), truth.top)];
  if (!highs.some(isLoose)) return [levelsOf(highs).reduce((x, y) => truth.join(x, y), truth.bottom) + 1];
  return truth.irreducibles;
}

/** Order concepts are derived only where they can matter, and chosen only where the two sides meet in one gap. */
function stateByOrder(output: Output, truth: Truth, inequality: Inequality, index: number): void {
  const { on, lows, highs, origin } = inequality;
  const condition = conditionOf(output, inequality);
  const comparisons = comparisonsOf(inequality);
  const orderOf = ({ low, high, strict }: Comparison) => output.order(low, high, strict);
  const [only] = comparisons;
  if (comparisons.length === 1 && [...lows, ...highs].every((term) => term.kind === "unknown")) {
    // Nothing need be derived of a low side that is 0 or a high side that is 1, where that can be asked without a choice.
    const matters = [...lows, ...highs.map(opposite)].filter((term) => !isLoose(term) || !term.negated);
    output.rule(on, [...condition, ...matters.map((term) => output.cut(term, 1))], [orderOf(only)], origin);
    return;
  }
  const tie = comparisons.length === 1 ? orderOf(only) : output.named(`tie-${index}`);
  for (let gap = 1; gap < truth.top; gap += 2) {
    const clears = highs.map((high) => output.cut(high, gap + 1));
    output.rule(on, [...condition, ...lows.map((low) => output.cut(low, gap))], [...clears, tie], origin);
  }
  output.rule(on, [tie], comparisons.map(orderOf), origin);
  for (const comparison of comparisons) {
    stateByCuts(output, truth, { on, lows: [comparison.low], highs: [comparison.high] }, [orderOf(comparison)]);
  }
}
