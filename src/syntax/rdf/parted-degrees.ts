// Each file is mapped to OWL alone, so a degree in one cannot grade a triple that another reifies.
import { InputError, type Origin } from "../../support/problems.js";
import { excerpt } from "../common/problem-list.js";
import type { Reading } from "../owl/document.js";

/** The named reifiers in the files of one reading, and the individuals that are said to have a degree. */
export class PartedDegrees {
  static readonly #byReading = new WeakMap<Reading, PartedDegrees>();
  readonly #reifiers = new Map<string, string>();
  readonly #degrees = new Map<string, Origin | undefined>();

  static of(reading: Reading): PartedDegrees {
    const own = PartedDegrees.#byReading.get(reading) ?? new PartedDegrees();
    PartedDegrees.#byReading.set(reading, own);
    return own;
  }

  addReifier(iri: string, file: string): void {
    this.#reifiers.set(iri, file);
    this.#check(iri);
  }

  addDegree(iri: string, origin: Origin | undefined): void {
    this.#degrees.set(iri, origin);
    this.#check(iri);
  }

  #check(iri: string): void {
    const file = this.#reifiers.get(iri);
    if (file === undefined || !this.#degrees.has(iri)) return;
    throw new InputError({
      message: `this degree cannot grade the triple that <${excerpt(iri)}> reifies, which is in ${file}`,
      origin: this.#degrees.get(iri),
      hint: "put the reifier and its degree in one file",
    });
  }
}
