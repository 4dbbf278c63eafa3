import type { Axiom } from "../../owl/axioms.js";

/** Writes one document: `head`, then the batches in order, then `tail`. */
export interface Writer {
  head(): string;
  batch(axioms: readonly Axiom[]): string;
  tail(): string;
}
