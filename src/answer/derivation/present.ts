// From steps to the tree that is shown.
import { otherSide } from "../../fuzzy/goals.js";
import { approximate, fraction } from "../../truth/numbers.js";
import type { Derivation, DerivationKind } from "../derivation.js";
import { costliest } from "./aggregations.js";
import { type Degrees, numberText } from "./degrees.js";
import { AS_ABOVE, type Prover, TOO_FAR } from "./prover.js";
import type { Element, Step } from "./step.js";

/** So many steps that say nothing are opened, to show why. */
const MOST_FAILURES_OPENED = 40;

/** Trying each part of an aggregation takes time that grows with the square of their number, or the cube. */
const MOST_PARTS_TRIED = 200;

const joined = (...phrases: readonly (string | undefined)[]): string => phrases.filter(Boolean).join(", ");

const rounding = ({ unrounded }: Step): string | undefined => unrounded && `rounded down from ${numberText(unrounded)}`;

/** A name whose degree is just that of an expression takes one line with it, and so does a query with its only atom. */
function folded(own: Step): Step {
  const [body] = own.parts;
  if (own.kind === "and" && own.parts.length === 1 && !own.axiom && own.level === body.level) return folded(body);
  const isPassedOn = (own.kind === "definition" || own.kind === "inclusion") && !own.formula && own.side === body?.side;
  if (!isPassedOn || body.axiom || body.label || !body.topic.concept || body.topic.concept.kind === "name") return own;
  const isPlain =
    body.parts.length > 0 && ["some", "all", "count", "not", "threshold"].every((kind) => kind !== body.kind);
  return isPlain ? { ...body, topic: own.topic, label: own.label, axiom: own.axiom } : own;
}

/** Whether it defines a name by one shape. Its line then has room for the shape's arithmetic. */
const worksOutShape = ({ kind, parts }: Step): boolean =>
  kind === "definition" && parts[0].kind === "shape" && parts[0].formula?.() !== undefined;

function howOf(own: Step, parent: Step | undefined): string {
  if (worksOutShape(own)) return joined(own.parts[0].formula?.(), rounding(own.parts[0]));
  const [formula, remark] = [own.formula?.(), own.remark?.()];
  if (own.kind === "shape") return joined(remark, parent && worksOutShape(parent) ? undefined : rounding(own));
  if (own.kind === "modifier" && formula) return `${remark}: ${joined(formula, rounding(own))}`;
  return joined(formula, remark, rounding(own)) || (own.parts.length > 0 ? "follows from" : "always");
}

/** The place of the part that holds it back, or -1. */
function weakestIn({ side, level, number, parts, limiting, outcome }: Step, degrees: Degrees): number {
  if (!number && level === degrees.idle(otherSide(side))) return -1;
  if (!outcome || parts.length > MOST_PARTS_TRIED) return limiting ? parts.indexOf(limiting) : -1;
  const values = parts.map((part) => degrees.number(part));
  return costliest(outcome, values, fraction(side === "below" ? 1 : 0));
}

export function presented(root: Step, { degrees, isCutShort }: Prover): Derivation {
  const shown = new Set<Step | string>();
  let failures = 0;

  function node(given: Step, parent?: Step, subject?: Element): Derivation {
    const own = folded(given);
    const { topic, side, level, parts, weights } = own;
    // The ways to one degree all have its topic.
    const way = parent?.topic === topic && parent.kind === "best" ? parent.parts.indexOf(given) + 1 : 0;
    const words = own.label ?? (way ? () => `way ${way}` : topic.words);
    const head = {
      what: words(topic.subject === undefined || topic.subject !== subject),
      ...degrees.graded(own),
      ...(side === "above" && { atMost: true }),
    };
    const closed = (kind: DerivationKind, how: string): Derivation => ({ kind, ...head, how, parts: [] });
    const key = topic.concept && !way ? `${topic.concept.id} ${side} ${level} ${topic.subject}` : given;
    const isIdle = level === degrees.idle(side) && !own.number;
    if (parts.length > 0 && shown.has(key)) return closed("repeat", AS_ABOVE);
    if (parts.length > 0 && isIdle && failures++ >= MOST_FAILURES_OPENED)
      return closed("missing", "no way to it helps");
    if (own.kind === "missing" && isCutShort) return closed("cases", TOO_FAR);
    const [formula, origin] = [own.formula?.(), own.axiom?.origin];
    const weakest = weakestIn(own, degrees);
    const nodes = parts.map((part, at) => ({
      ...node(part, own, topic.subject ?? subject),
      ...(weights && { weight: approximate(weights[at]) }),
      ...(at === weakest && { limiting: true }),
    }));
    shown.add(key);
    return {
      ...closed(own.kind, howOf(own, parent)),
      ...(formula && { formula }),
      ...(origin && { origin }),
      ...(own.shape && { shape: own.shape() }),
      parts: nodes,
    };
  }
  return node(root);
}
