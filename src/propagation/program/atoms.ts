// Conjunctions of atoms: the body of a query or of a safe rule.
import type { Level } from "../../truth/truth.js";
import type { NodeId } from "./individuals.js";
import type { RoleId } from "./roles.js";
import type { Term } from "./term.js";
import type { Span } from "./values.js";

/** A place for a node or a value. */
export type Slot = number;

export type Atom = {
  readonly subject: Slot;
  /** The level that it must reach. At 0 a concept matches everywhere; without it, any level above 0 will do. */
  readonly least?: Level;
  /** Whether its level is a factor of the degree, and not just a filter or part of a score. */
  readonly isFactor: boolean;
} & (
  | { readonly kind: "concept"; readonly term: Term }
  | { readonly kind: "role" | "data"; readonly role: RoleId; readonly object: Slot }
);

/** A level that depends on nothing but the values in some slots, which atoms fill. */
export interface Test extends Pick<Atom, "least" | "isFactor"> {
  readonly slots: readonly Slot[];
  level(filled: readonly number[]): Level;
}

/** All the nodes that a slot need be tried with: those listed, or those with a value of a property in some spans. */
export type Start = { readonly slot: Slot } & (
  | { readonly nodes: readonly NodeId[] }
  | { readonly role: RoleId; readonly spans: readonly Span[] }
);

export interface Conjunction {
  readonly atoms: readonly Atom[];
  /** Their levels follow those of the atoms. */
  readonly tests?: readonly Test[];
  readonly starts?: readonly Start[];
  /** By slot: the constant in it, or else FREE. */
  readonly constants: readonly number[];
  /** The slots of the answer. Those for nodes take individuals alone. */
  readonly head: readonly Slot[];
}

export const FREE = -1;

export const slotsOf = (atom: Atom): Slot[] => (atom.kind === "concept" ? [atom.subject] : [atom.subject, atom.object]);
