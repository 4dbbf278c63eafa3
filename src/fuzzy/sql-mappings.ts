import type { Individual, Iri, Literal } from "../owl/expressions.js";
import type { Origin } from "../support/problems.js";
import type { Concept, Degree, Role } from "./concepts.js";

/** `single` and `double` are floating-point numbers. */
export type ColumnType = "integer" | "decimal" | "double" | "single" | "text" | "boolean" | "other";

export interface Column {
  readonly column: string;
  /** Known once a database has told it. */
  readonly type?: ColumnType;
}

/** A column of the mapping's query, or the same thing for every row. */
export type Mapped<Constant> = Column | { readonly constant: Constant };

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

export const individualsMapped = (assertion: MappedAssertion): Mapped<Individual>[] =>
  assertion.kind === "instance"
    ? [assertion.individual]
    : assertion.kind === "related"
      ? [assertion.subject, assertion.object]
      : [assertion.subject];

export const isColumn = (term: Mapped<unknown>): term is Column => "column" in term;

export function columnsOf(assertion: MappedAssertion): Column[] {
  const values = assertion.kind === "value" ? [assertion.value] : [];
  return [...individualsMapped(assertion), ...values, assertion.degree].filter(isColumn);
}
