import type { Degree, Implication } from "../fuzzy/concepts.js";
import type { Logic } from "../fuzzy/ontology.js";
import type { Origin } from "../owl/problems.js";
import type { Arrow, Level, Truth } from "../truth/truth.js";

/** The logic and the degrees that an ontology is read with, every default filled in. */
export interface Semantics {
  readonly truth: Truth;
  readonly logic: Logic;
  readonly negation: "residual" | "involutive";
  /** How an inclusion with the implication `logic` is read. Still `logic` where that is the t-norm's residuum. */
  readonly inclusion: Implication;
  readonly uniqueNames: boolean;
  /** Whether the degrees were declared, rather than chosen to fit the input. */
  readonly declared: boolean;
  /** Whether `truth` stands for all of [0,1]: its odd levels are then the midpoints of the gaps between the even ones. */
  readonly real: boolean;
  /** Whether a degree of the input was moved onto the chain. */
  readonly rounded: boolean;
  /** Whether weights, modifiers or sloped shapes occur, whose values are rounded down to the chain. */
  readonly arithmetic: boolean;
  /** The level that a degree of the input means. Where the chain was too long to hold it, it moves the `weaker` way. */
  levelOf(degree: Degree, origin?: Origin, weaker?: "down" | "up"): Level;
  /** Moves a threshold up to the chain. */
  levelAtLeast(degree: Degree, origin?: Origin): Level;
}

/** A midpoint stands for all degrees strictly between its two neighbours. */
export const isMidpoint = ({ real }: Semantics, level: Level): boolean => real && level % 2 === 1;

/** The level itself or, for a midpoint, that end of its gap. */
export const gapEnd = (semantics: Semantics, level: Level, end: "lower" | "upper"): Level =>
  isMidpoint(semantics, level) ? ((end === "lower" ? level - 1 : level + 1) as Level) : level;

/** The implication of an `implies` concept. */
export function arrowOf({ logic }: Semantics, implication: Implication): Arrow {
  if (implication !== "logic") return implication;
  return logic === "zadeh" ? "zadeh" : "residuum";
}

/** The implication of an inclusion between concepts, roles or data properties. */
export const inclusionArrow = (semantics: Semantics, implication: Implication = "logic"): Arrow =>
  arrowOf(semantics, implication === "logic" ? semantics.inclusion : implication);

/** The implication of a value restriction. */
export const restrictionArrow = ({ logic }: Semantics): Arrow => (logic === "zadeh" ? "kleene-dienes" : "residuum");

/** The implication with ¬x = x ⇒ 0. */
export const negationArrow = ({ negation }: Semantics): Arrow =>
  negation === "involutive" ? "kleene-dienes" : "residuum";

export function logicName(logic: Logic): string {
  if (typeof logic === "string") return logic;
  if ("ordinalSum" in logic) return `(ordinal-sum ${logic.ordinalSum.join(" ")})`;
  return `(table ${logic.table.map((row) => `(${row.join(" ")})`).join(" ")})`;
}
