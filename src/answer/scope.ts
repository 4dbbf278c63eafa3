/** A degree in a result: a number, or its name where degrees have names. */
export type ReportedDegree = number | string;

/** The semantics that a result is for. */
export interface Scope {
  readonly logic: string;
  readonly negation: "residual" | "involutive";
  /** The finite degrees, ascending, or all of [0,1]. */
  readonly degrees: readonly ReportedDegree[] | "real";
  readonly method: "cuts" | "order concepts";
  /** Whether the result is known to hold over all of [0,1], and not for the finite degrees only. */
  readonly holdsOverReals: boolean;
}

export interface Scoped {
  readonly scope: Scope;
}

/** What a result rests on: a model that was found, or a search that found none. */
export type Evidence = "model" | "refutation";
