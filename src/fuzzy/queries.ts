import type Fraction from "fraction.js";
import type { Individual, Iri, Literal } from "../owl/expressions.js";
import type { Origin } from "../support/problems.js";
import type { Concept, Degree, FuzzyRange, Role } from "./concepts.js";

/** A name or a data value. */
export type QueryValue = Individual | Literal;

export type QueryTerm =
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "individual"; readonly individual: Individual }
  | { readonly kind: "literal"; readonly value: Literal };

interface Use {
  /** With a threshold the atom filters matches, and adds nothing to their degree. */
  readonly threshold?: Degree;
  /** The name by which a score refers to the atom's degree. */
  readonly alias?: string;
  readonly origin?: Origin;
}

export type QueryAtom = Use &
  (
    | { readonly kind: "concept"; readonly concept: Concept; readonly subject: QueryTerm }
    | { readonly kind: "role"; readonly role: Role; readonly subject: QueryTerm; readonly object: QueryTerm }
    | { readonly kind: "data"; readonly property: Iri; readonly subject: QueryTerm; readonly object: QueryTerm }
    | { readonly kind: "equal"; readonly subject: QueryTerm; readonly object: QueryTerm }
  );

/** Monotone by construction: constants are not negative, and a division is a product with the reciprocal. */
export type Score =
  | { readonly kind: "constant"; readonly value: Fraction }
  | { readonly kind: "alias"; readonly name: string }
  | { readonly kind: "sum" | "product" | "min" | "max"; readonly operands: readonly Score[] };

/** The degree of a data value in a named shape, as in `cheap(?p)`. It counts in a match as an atom does. */
export interface ShapeAtom extends Use {
  readonly shape: Iri;
  readonly range: FuzzyRange;
  readonly subject: QueryTerm;
}

export type ValueComparison = "<" | "<=" | "=" | "!=" | ">=" | ">";

/** The functions are those of SPARQL. */
export type Operand =
  QueryTerm | { readonly kind: "str" | "lang" | "lcase" | "ucase" | "strlen"; readonly operand: Operand };

export type TextTest = "contains" | "strstarts" | "strends" | "langmatches" | "regex";

/** As in SPARQL it is true, false or neither, and only a true one keeps a match. Individuals compare by their names. */
export type Filter = { readonly origin?: Origin } & (
  | { readonly kind: "and" | "or"; readonly operands: readonly Filter[] }
  | { readonly kind: "not"; readonly operand: Filter }
  | { readonly kind: "compare"; readonly comparison: ValueComparison; readonly left: Operand; readonly right: Operand }
  | { readonly kind: "in"; readonly left: Operand; readonly values: readonly QueryValue[] }
  | {
      readonly kind: "text";
      readonly test: TextTest;
      readonly left: Operand;
      readonly right: Operand;
      readonly flags?: string;
    }
  | { readonly kind: "bound"; readonly left: QueryTerm }
);

/** Annotations take no part in reasoning: the atom is looked up, and its variables stand for names and stated values. */
export interface AnnotationAtom {
  readonly property: Iri;
  readonly subject: QueryTerm;
  readonly object: QueryTerm;
  /** Whether a string without a language tag also matches that text with any tag. */
  readonly anyLanguage?: boolean;
  readonly origin?: Origin;
}

/** SPARQL's VALUES. A cell that is undefined fits anything. */
export interface InlineTable {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (QueryValue | undefined)[])[];
}

/** SPARQL's OPTIONAL: it adds the annotations and certain data values that there are, and leaves the degree alone. */
export interface OptionalPattern {
  readonly atoms: readonly Extract<QueryAtom, { kind: "data" }>[];
  readonly annotations: readonly AnnotationAtom[];
  readonly filters: readonly Filter[];
  readonly origin?: Origin;
}

/**
 * The degree of a match is the t-norm of the atoms and shapes without a threshold, or else the score. Under a score,
 * one with neither alias nor threshold must hold to some degree above 0.
 */
export interface QueryRule {
  /** The rule's own names for the columns, in the order of `Query.variables`: variables, or aliases for its `parts`. */
  readonly head: readonly string[];
  readonly atoms: readonly QueryAtom[];
  readonly shapes?: readonly ShapeAtom[];
  readonly filters?: readonly Filter[];
  readonly annotations?: readonly AnnotationAtom[];
  readonly tables?: readonly InlineTable[];
  readonly optionals?: readonly OptionalPattern[];
  readonly score?: Score;
  readonly origin?: Origin;
}

export interface OrderKey {
  /** Without it, the answer's degree. Its variables are the rules' own, and need not be among the answer variables. */
  readonly by?: Operand;
  readonly descending: boolean;
}

/** A union of conjunctive queries. */
export interface Query {
  readonly variables: readonly string[];
  /** Those of the `variables` that show the degree of an atom with an alias. */
  readonly parts?: readonly string[];
  readonly rules: readonly QueryRule[];
  /** SPARQL's ORDER BY. Ties, and answers without it, come best first. */
  readonly order?: readonly OrderKey[];
  /** SPARQL's OFFSET and LIMIT. */
  readonly offset?: number;
  readonly limit?: number;
  /** Set for SPARQL's SELECT, whose result is a table even if it has no variables. */
  readonly isSelect?: true;
}

export const termOf = (value: QueryValue): QueryTerm =>
  typeof value === "string" ? { kind: "individual", individual: value } : { kind: "literal", value };

export const termsOf = (atom: QueryAtom): QueryTerm[] =>
  atom.kind === "concept" ? [atom.subject] : [atom.subject, atom.object];

/** The individuals that the atoms name. */
export const constantsOf = (atoms: readonly QueryAtom[]): Individual[] =>
  atoms.flatMap(termsOf).flatMap((term) => (term.kind === "individual" ? [term.individual] : []));
