import type { Individual, Iri, Literal } from "../owl/expressions.js";
import type { Origin } from "../support/problems.js";
import type { Concept, Degree, Role } from "./concepts.js";

/** A column of the mapping's query, or the same thing for every row. */
export type Mapped<Constant> = { readonly column: string } | { readonly constant: Constant };

export type MappedAssertion = { readonly degree: Mapped<Degree> } & (
  | { readonly kind: "instance"; readonly individual: Mapped<Individual>; readonly concept: Concept }
  | {
      readonly kind: "related";
      readonly subject: Mapped<Individual>;
      readonly role: Role;
      readonly object: Mapped<Individual>;
    }
  | {
      readonly kind: "value";
      readonly subject: Mapped<Individual>;
      readonly property: Iri;
      readonly value: Mapped<Literal>;
    }
);

/** One assertion for each row of an SQL query, except the rows with a null in a column that it uses. */
export interface Mapping {
  readonly assertion: MappedAssertion;
  readonly sql: string;
  readonly origin?: Origin;
}
