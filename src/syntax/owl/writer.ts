import type { Axiom } from "../../owl/axioms.js";
import type { Iri } from "../../owl/expressions.js";

export interface TurtleStyle {
  /** With blank lines, and literals in their short forms, for a file that is edited as text or in Protégé. */
  readonly isForPeople?: boolean;
  /** An axiom with this annotation is one triple, and has its annotations written as in RDF 1.2. */
  readonly annotating?: Iri;
}

/** Writes one document: `head`, then the batches in order, then `tail`. */
export interface Writer {
  head(): string;
  batch(axioms: readonly Axiom[]): string;
  tail(): string;
}
