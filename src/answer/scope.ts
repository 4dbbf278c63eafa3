import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Method } from "../fuzzy/semantics.js";
import { logicName, type Semantics } from "../fuzzy/semantics.js";
import type { Problem } from "../support/problems.js";

/** A degree in a result: a number, or its name where degrees have names. */
export type ReportedDegree = number | string;

/** The semantics that a result is for. */
export interface Scope {
  readonly logic: string;
  readonly negation: "residual" | "involutive";
  /** The finite degrees, ascending, or all of [0,1]. */
  readonly degrees: readonly ReportedDegree[] | "real";
  readonly method: Method | "constraints" | "sql";
  /** Whether a degree of the input, or the value of a shape, weight or modifier, may have been moved onto the chain. */
  readonly rounded: boolean;
  /** From the method `sql`, which computes in floating point: the decimal places to which degrees are rounded. */
  readonly places?: number;
  /** Whether the result is known to hold over all of [0,1], and not for the finite degrees only. */
  readonly holdsOverReals: boolean;
  /** What was left out of the input, if anything: a model may then break it, and more may follow than was found. */
  readonly ignored?: readonly Problem[];
}

export interface Scoped {
  readonly scope: Scope;
}

/** What a result rests on: a model that was found, or a search that found none. */
export type Evidence = "model" | "refutation";

/** `chainIsExact` tells whether a refutation under Gödel or Zadeh needs no degree between those of the chain. */
export function scopeOf(
  { ignored }: FuzzyOntology,
  semantics: Semantics,
  method: Method,
  evidence: Evidence,
  chainIsExact: () => boolean,
): Scope {
  const { truth, logic, negation, real } = semantics;
  const isTable = typeof logic === "object" && "table" in logic;
  const modelsAreReal =
    truth.isChain && logic !== "classical" && !isTable && !semantics.rounded && !semantics.arithmetic;
  const holdsHalf = truth.size % 2 === 1;
  const refutationsAreReal = () => (logic === "goedel" || logic === "zadeh") && holdsHalf && chainIsExact();
  return {
    logic: logicName(logic),
    negation,
    degrees: real ? "real" : truth.levels.map((level) => truth.label(level)),
    method,
    rounded: semantics.rounded || semantics.arithmetic,
    holdsOverReals: modelsAreReal && (real || evidence === "model" || refutationsAreReal()),
    ...(ignored?.length ? { ignored } : {}),
  };
}
