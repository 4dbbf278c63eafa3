import type { Axiom } from "../../../fuzzy/axioms.js";
import type { Problem } from "../../../support/problems.js";
import type { Readings } from "./readings.js";

/** A cell whose two readings differ. */
export interface Doubt {
  readonly readings: Readings;
  /** The reading to take if no other cell has a say. */
  readonly usual: 0 | 1 | undefined;
  accept(reading: string, facts: Axiom[]): void;
  /** There are no witnesses if no cell is clear, and otherwise they contradict each other or the usual reading. */
  refuse(witnesses: readonly Witness[], facts: Axiom[]): void;
}

type Witness = NonNullable<Problem["related"]>[number];

/**
 * Which of two conventions a column follows, as its clear cells show. A doubtful cell waits for the first of them, so
 * the order of the rows does not matter, unless more than `patience` cells are waiting.
 */
export class Convention {
  readonly #patience: number;
  readonly #witnesses: (Witness | undefined)[] = [undefined, undefined];
  #waiting: Doubt[] = [];
  /** The first doubtful cell that was accepted, which a later cell may yet put in doubt again. */
  #accepted: { readonly doubt: Doubt; readonly choice: number } | undefined;

  constructor(patience: number) {
    this.#patience = patience;
  }

  hasSeen(choice: 0 | 1): boolean {
    return this.#witnesses[choice] !== undefined;
  }

  /** Notes the first cell that is valid under one convention only. */
  see(choice: 0 | 1, witness: Witness, facts: Axiom[]): void {
    this.#witnesses[choice] = witness;
    if (this.#accepted && this.#accepted.choice !== choice) this.#accepted.doubt.refuse(this.#seen(), facts);
    this.settle(facts);
  }

  doubt(doubt: Doubt, facts: Axiom[]): void {
    this.#waiting.push(doubt);
    if (this.hasSeen(0) || this.hasSeen(1) || this.#waiting.length > this.#patience) this.settle(facts);
  }

  /** Decides on the waiting cells by what is known now. */
  settle(facts: Axiom[]): void {
    const seen = this.#seen();
    for (const doubt of this.#waiting) {
      const choice = seen.length === 0 ? doubt.usual : seen.length === 1 ? Number(this.hasSeen(1)) : undefined;
      const reading = choice === undefined ? undefined : doubt.readings[choice];
      if (choice === undefined || reading === undefined) doubt.refuse(seen, facts);
      else {
        this.#accepted ??= { doubt, choice };
        doubt.accept(reading, facts);
      }
    }
    this.#waiting = [];
  }

  #seen(): Witness[] {
    return this.#witnesses.filter((witness) => witness !== undefined);
  }
}
