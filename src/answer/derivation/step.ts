// A derivation while it is being found. Its words are made only for the steps that are shown.
import type Fraction from "fraction.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept } from "../../fuzzy/concepts.js";
import type { Side } from "../../fuzzy/goals.js";
import type { Individual, Literal } from "../../owl/expressions.js";
import { reachable } from "../../support/collections.js";
import type { Level } from "../../truth/truth.js";
import type { DerivationKind, MarkedShape } from "../derivation.js";

/** An individual, or an element without a name that an existential restriction demands. */
export type Element = Individual;

/** What has a degree. */
export interface Topic {
  readonly subject?: Element;
  readonly concept?: Concept;
  /** Its words, with the subject and without. */
  words(withSubject: boolean): string;
}

/** A degree, and how it follows from those of some parts. */
export interface Calculation {
  readonly kind: DerivationKind;
  readonly level: Level;
  /** The degree, where it may be none of the scale: a score, or a shape's before its modifier. */
  readonly number?: Fraction;
  readonly parts: readonly Step[];
  readonly formula?: () => string | undefined;
  readonly remark?: () => string;
  /** The value of the formula, if that was rounded down to `level`. */
  readonly unrounded?: Fraction;
  /** One for each part. */
  readonly weights?: readonly Fraction[];
  /** The part that keeps the bound from being better: it holds a lower bound down, and an upper bound up. */
  readonly limiting?: Step;
  /** What other degrees of the parts would give. The limiting part is then found by trying them. */
  readonly outcome?: (values: readonly Fraction[]) => Fraction;
  readonly axiom?: Axiom;
  /** Further axioms that it rests on, such as that there is only one value. */
  readonly given?: readonly Axiom[];
  /** Words that say more than those of the goal, as with the value that was found. */
  readonly label?: Topic["words"];
  readonly shape?: () => MarkedShape;
}

/** In every model, the topic's degree is bounded so from that side. */
export interface Step extends Calculation {
  readonly topic: Topic;
  readonly side: Side;
  /** The other end of an edge, or a data value as it is written. */
  readonly to?: Element | Literal;
  /** The number of steps in its tree. */
  readonly size: number;
  /** How many of them rest on an assertion. Of two ways that both fail, the one with more came nearer. */
  readonly evidence: number;
}

export function step(topic: Topic, calculation: Calculation, side: Side = "below"): Step {
  const { parts, kind, axiom } = calculation;
  let size = 1;
  let evidence = kind === "fact" || (axiom && parts.length === 0) ? 1 : 0;
  for (const part of parts) {
    size += part.size;
    evidence += part.evidence;
  }
  return { ...calculation, topic, side, size, evidence };
}

/** A degree without parts. */
export const leaf = (kind: DerivationKind, level: Level, remark: string, axiom?: Axiom): Calculation => ({
  kind,
  level,
  parts: [],
  remark: () => remark,
  axiom,
});

/** The degree of one part, passed on as it is. */
export const passedOn = (kind: DerivationKind, part: Step, remark: string, axiom?: Axiom): Calculation => ({
  ...leaf(kind, part.level, remark, axiom),
  parts: [part],
  limiting: part,
});

/** An edge or a value. */
export const link = (topic: Topic, to: Element | Literal, calculation: Calculation): Step => ({
  ...step(topic, calculation),
  to,
});

export const endOf = ({ to }: Step): Element => to as Element;
export const valueOfLink = ({ to }: Step): Literal => to as Literal;

/** Each step of a tree, once. */
export const stepsIn = (root: Step): Set<Step> => reachable([root], ({ parts }) => parts);
