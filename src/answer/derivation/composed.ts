// The bound that a concept has from the bounds of its operands.
import type { BrokenLine, Concept, ConceptOf } from "../../fuzzy/concepts.js";
import { otherSide, type Side } from "../../fuzzy/goals.js";
import { valueAt } from "../../fuzzy/lines.js";
import { arrowOf } from "../../fuzzy/semantics.js";
import { operandsOf } from "../../fuzzy/traverse.js";
import { ZERO } from "../../propagation/scale.js";
import { aggregated, rounded } from "./aggregations.js";
import { marked, modifierText, neverFalls, neverRises, slopeText } from "./lines.js";
import type { Prover } from "./prover.js";
import { restricted } from "./restrictions.js";
import { type Calculation, type Element, leaf, passedOn, type Step } from "./step.js";
import { SIGNS } from "./wording.js";

export function composed(
  prover: Prover,
  side: Side,
  concept: Exclude<Concept, { kind: "name" }>,
  at: Element,
): Calculation {
  const { degrees, connectives } = prover;
  const of = (operand: Concept, own = side): Step => prover.bound(own, operand, at);
  const operands = () => operandsOf(concept).map((operand) => of(operand));
  switch (concept.kind) {
    case "constant":
      return leaf("constant", degrees.constant(concept.degree, side), "always");
    case "not": {
      const operand = of(concept.operand, otherSide(side));
      return { kind: "not", parts: [operand], ...connectives.not(operand.level), limiting: operand };
    }
    case "and":
    case "or":
      return connectives[concept.kind](operands(), concept.connective);
    case "implies": {
      const parts = [of(concept.antecedent, otherSide(side)), of(concept.consequent)];
      const arrow = arrowOf(degrees.operators, concept.implication);
      return {
        kind: "implies",
        parts,
        ...connectives.implies(arrow, parts[0].level, parts[1].level),
        limiting: side === "below" ? parts[1] : undefined,
      };
    }
    case "modified":
      return modifiedBetween(prover, side, concept.modifier, (own) => of(concept.operand, own));
    case "threshold":
      return thresholded(prover, side, concept, (own) => of(concept.operand, own));
    case "variableThreshold":
      return leaf("missing", degrees.idle(side), "it depends on a variable");
    case "oneOf": {
      const listed = concept.members.filter(({ individual }) => individual === at);
      const level = listed.reduce((high, own) => degrees.scale.join(high, degrees.constant(own.degree, side)), ZERO);
      const isSettled =
        side === "below" || concept.members.every(({ individual: own }) => own === at || prover.differ(own, at));
      if (!isSettled) return leaf("missing", degrees.idle(side), "it may have another name");
      return leaf("test", level, listed.length > 0 ? "listed" : "not listed");
    }
    case "weightedSum":
    case "weightedSumZero":
    case "weightedMin":
    case "weightedMax":
    case "sugeno":
    case "quasiSugeno":
    case "owa":
      return aggregated(degrees, concept, operands());
    case "some":
    case "all":
    case "atLeast":
    case "atMost":
    case "self":
    case "sigmaCount":
    case "dataSome":
    case "dataAll":
    case "dataAtLeast":
    case "dataAtMost":
    case "featureComparison":
      return restricted(prover, side, concept, at);
  }
}

/** The height of a modifier at the degree of one part. */
export function modified({ degrees, words }: Prover, line: BrokenLine, part: Step): Calculation {
  const x = degrees.number(part);
  return {
    kind: "modifier",
    parts: [part],
    limiting: part,
    ...rounded(degrees, valueAt(line, x)),
    formula: () => slopeText(line, x),
    remark: () => modifierText(line),
    shape: () => ({ name: words.modifierName(line), ...marked(line, x), domain: [0, 1] }),
  };
}

/** A modifier that rises and falls needs both bounds of its operand, and is worst at one of them or at a corner between. */
function modifiedBetween(prover: Prover, side: Side, line: BrokenLine, operand: (side: Side) => Step): Calculation {
  if (neverFalls(line)) return modified(prover, line, operand(side));
  if (neverRises(line)) return modified(prover, line, operand(otherSide(side)));
  const { degrees } = prover;
  const ends = [operand("below"), operand("above")];
  const [low, high] = ends.map((end) => degrees.number(end));
  const [first, second] = ends.map((end) => modified(prover, line, end));
  const worse = degrees.covers(side, first, second) ? second : first;
  const corners = low.lt(high) ? line.points.filter(([x]) => x.gte(low) && x.lte(high)) : [];
  if (corners.every(([, y]) => degrees.covers(side, rounded(degrees, y), worse))) return { ...worse, parts: ends };
  return { ...leaf("modifier", degrees.idle(side), `anywhere on ${modifierText(line)}`), parts: ends };
}

function thresholded(
  { degrees }: Prover,
  side: Side,
  { comparison, degree }: ConceptOf<"threshold">,
  operand: (side: Side) => Step,
): Calculation {
  const own = operand(side);
  const isLeast = comparison === ">=";
  const bar = degrees.constant(degree, isLeast === (side === "below") ? "above" : "below");
  // The bound that decides the test: to pass it for certain, or from above to fail it for certain.
  const tested = isLeast ? own : operand(otherSide(side));
  const passes = isLeast ? degrees.scale.leq(bar, tested.level) : degrees.scale.leq(tested.level, bar);
  const test = `${SIGNS[comparison]} ${degrees.text({ level: bar })}`;
  if (!passes) return { ...passedOn("threshold", tested, `not ${test}`), level: ZERO };
  const passed = passedOn("threshold", own, side === "below" ? `it is ${test}` : `if it is ${test}`);
  return tested === own || side === "above" ? passed : { ...passed, parts: [own, tested] };
}
