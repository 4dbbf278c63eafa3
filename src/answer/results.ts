import type { Axiom } from "../fuzzy/axioms.js";
import type { Concept, Role } from "../fuzzy/concepts.js";
import type { Query } from "../fuzzy/queries.js";
import type { Individual, Iri, Literal } from "../owl/expressions.js";
import { XSD } from "../owl/vocabulary.js";
import type { Origin } from "../support/problems.js";
import type { ReportedDegree, Scoped } from "./scope.js";

export interface Consistency extends Scoped {
  readonly consistent: boolean;
}

export interface Entailment extends Scoped {
  readonly entailed: boolean;
}

export interface Graded {
  /** In a list of answers it is certain, and in a list of possible ones it is an upper bound. */
  readonly degree: ReportedDegree;
  /** The same exactly, such as "3/7" or "1", from the method of constraints. */
  readonly fraction?: string;
}

export interface Instance extends Graded {
  readonly individual: Individual;
}

export interface ClassMembership extends Instance {
  readonly class: Iri;
}

export interface Realization extends Scoped {
  /** Best first. */
  readonly memberships: readonly ClassMembership[];
  /** These two come from the method of constraints, and are as for a query. */
  readonly complete?: boolean;
  readonly possible?: readonly ClassMembership[];
}

export interface Subsumption extends Graded {
  readonly sub: Iri;
  readonly super: Iri;
}

export interface Hierarchy {
  /** Best first. */
  readonly subsumptions: readonly Subsumption[];
  readonly unsatisfiable: readonly Iri[];
  /** These two come from the method of constraints, and are as for a query. */
  readonly complete?: boolean;
  readonly possible?: readonly Subsumption[];
}

export type Classification = Hierarchy & Scoped;

/**
 * The answer to one question: "inconsistent" for any but `(sat?)` if the ontology has no model. Over the reals it may
 * be any number, "unbounded", "undefined" or, with the status `bounded`, "unknown".
 */
export type Answer = boolean | ReportedDegree | readonly Instance[] | Hierarchy;

/** One fact of an optimal model. An element without a name is a blank node, and the one that was asked about is `_:it`. */
export type Shown =
  | { readonly kind: "variable"; readonly variable: string; readonly value: number; readonly fraction: string }
  | ({ readonly kind: "membership"; readonly individual: Individual; readonly concept: Concept } & Graded)
  | ({
      readonly kind: "relation";
      readonly subject: Individual;
      readonly role: Role;
      readonly object: Individual;
    } & Graded)
  | ({
      readonly kind: "value";
      readonly subject: Individual;
      readonly property: Iri;
      readonly value: Literal;
      readonly shapes: readonly ({ readonly shape: Iri } & Graded)[];
    } & Graded)
  | { readonly kind: "language"; readonly language: string };

export interface RunResult {
  readonly query: string;
  readonly origin?: Origin;
  readonly answer: Answer;
  /** From the method of constraints. An enclosed answer is within 10⁻⁶ of the true one, which may be irrational. */
  readonly status?: "exact" | "enclosed" | "bounded";
  /** An exact number, such as "3/7" or "1". */
  readonly fraction?: string;
  /** Where a number is not exact, its bounds, rounded outwards. Null if there is none. */
  readonly lower?: number | null;
  readonly upper?: number | null;
  /** For a bounded list of instances, those that may be higher, with their upper bounds. */
  readonly possible?: readonly Instance[];
  /** What the file's `show-` statements ask for. */
  readonly shown?: readonly Shown[];
}

export interface Run extends Scoped {
  readonly results: readonly RunResult[];
  /** From the method of constraints: false if any result is bounded. */
  readonly complete?: boolean;
}

/** Stands in an answer for a variable that OPTIONAL or VALUES has left without a value. */
export const UNBOUND: Literal = { lexical: "", datatype: "urn:crispify:vocabulary#unbound" };

export const isUnbound = (value: Individual | Literal): boolean =>
  typeof value !== "string" && value.datatype === UNBOUND.datatype;

/** A degree in one of an answer's columns. */
export type DegreeLiteral = Literal & Graded;

export const isDegree = (value: Individual | Literal): value is DegreeLiteral =>
  typeof value !== "string" && "degree" in value;

export function degreeLiteral({ degree, fraction }: Graded): DegreeLiteral {
  const lexical = String(degree);
  const type = typeof degree === "string" ? "string" : lexical.includes("e") ? "double" : "decimal";
  return { lexical, datatype: XSD + type, degree, ...(fraction === undefined ? {} : { fraction }) };
}

export interface QueryAnswer extends Graded {
  /** One for each variable. `isUnbound` and `isDegree` tell the two kinds of literal that are no data values. */
  readonly values: readonly (Individual | Literal)[];
}

export interface QueryResult extends Scoped {
  readonly variables: readonly string[];
  /** Those of the `variables` that show a part of the score. */
  readonly parts?: readonly string[];
  /** Best first, unless the query gives an order. Each holds to its degree in every model. */
  readonly answers: readonly QueryAnswer[];
  /** Whether no other answer, and no higher degree, is entailed. */
  readonly complete: boolean;
  /** Otherwise, the answers that may have a higher degree, with the highest that they may have. */
  readonly possible: readonly QueryAnswer[];
}

export type ExplanationTarget =
  | { readonly kind: "inconsistency" }
  | { readonly kind: "unsatisfiable"; readonly concept: Concept }
  /** The answer with these values, or else the query's best answer. */
  | { readonly kind: "answer"; readonly query: Query; readonly values?: readonly (Individual | Literal)[] };

export interface Explanation extends Scoped {
  /** False if the target does not hold, so that there is nothing to explain. */
  readonly holds: boolean;
  /** A minimal set of the ontology's own axioms from which the target follows, in their order there. */
  readonly axioms: readonly Axiom[];
  /** The query answer that is explained. */
  readonly answer?: QueryAnswer;
}

/** The degrees above 0 of the named individuals in one model. */
export interface Model extends Scoped {
  readonly memberships: readonly ClassMembership[];
  readonly relations: readonly ({
    readonly subject: Individual;
    readonly role: Iri;
    readonly object: Individual;
  } & Graded)[];
  readonly values: readonly ({
    readonly subject: Individual;
    readonly property: Iri;
    readonly value: Literal;
  } & Graded)[];
  readonly variables?: readonly { readonly variable: string; readonly value: number; readonly fraction: string }[];
}
