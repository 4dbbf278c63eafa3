// From steps to the tree that is shown.
import { approximate } from "../../truth/numbers.js";
import type { Derivation } from "../derivation.js";
import { type Degrees, numberText } from "./degrees.js";
import type { Element, Step } from "./step.js";

/** So many steps that say nothing are opened, to show why. */
const MOST_FAILURES_OPENED = 40;

const joined = (...phrases: readonly (string | undefined)[]): string => phrases.filter(Boolean).join(", ");

const rounding = ({ unrounded }: Step): string | undefined => unrounded && `rounded down from ${numberText(unrounded)}`;

/** A name whose degree is just that of an expression takes one line with it. */
function folded(own: Step): Step {
  const [body] = own.parts;
  const isPassedOn = (own.kind === "definition" || own.kind === "inclusion") && !own.formula && own.side === body?.side;
  if (!isPassedOn || body.axiom || body.label || !body.topic.concept || body.topic.concept.kind === "name") return own;
  const isPlain =
    body.parts.length > 0 && ["some", "all", "count", "not", "threshold"].every((kind) => kind !== body.kind);
  return isPlain ? { ...body, topic: own.topic, label: own.label, axiom: own.axiom } : own;
}

export function presented(root: Step, degrees: Degrees): Derivation {
  const shown = new Set<Step>();
  let failures = 0;

  function node(given: Step, subject: Element | undefined, withRounding: boolean): Derivation {
    const own = folded(given);
    const { topic, side } = own;
    const head = {
      what: (own.label ?? topic.words)(topic.subject === undefined || topic.subject !== subject),
      ...degrees.graded(own),
      ...(side === "above" && { atMost: true }),
    };
    if (own.parts.length > 0 && shown.has(given)) return { kind: "repeat", ...head, how: "as above", parts: [] };
    const isIdle = own.level === degrees.idle(side) && !own.number;
    if (own.parts.length > 0 && isIdle && failures++ >= MOST_FAILURES_OPENED)
      return { kind: "missing", ...head, how: "no way to it helps", parts: [] };
    shown.add(given);
    // The definition of a name by one shape has room for the shape's arithmetic.
    const [first] = own.parts;
    const lent = own.kind === "definition" && first.kind === "shape" ? first.formula?.() : undefined;
    const formula = own.formula?.();
    const remark = own.remark?.();
    const working = joined(own.kind === "shape" ? undefined : formula, withRounding ? rounding(own) : undefined);
    const isLine = own.kind === "shape" || own.kind === "modifier";
    const how = isLine
      ? [remark, working].filter(Boolean).join(own.kind === "shape" ? ", " : ": ")
      : joined(formula, remark, rounding(own));
    const origin = own.axiom?.origin;
    const isPerfect = own.level === degrees.scale.top && side === "below" && !own.number;
    return {
      kind: own.kind,
      ...head,
      how: lent ? joined(lent, rounding(first)) : how || (own.parts.length > 0 ? "follows from" : "always"),
      ...(formula && { formula }),
      ...(origin && { origin }),
      ...(own.shape && { shape: own.shape() }),
      parts: own.parts.map((part, at) => ({
        ...node(part, topic.subject ?? subject, !lent),
        ...(own.kind === "best" && part.topic.words === topic.words && !part.label && { what: `way ${at + 1}` }),
        ...(own.weights && { weight: approximate(own.weights[at]) }),
        ...(!isPerfect && own.limiting && own.parts.indexOf(own.limiting) === at && { limiting: true }),
      })),
    };
  }
  return node(root, undefined, true);
}
