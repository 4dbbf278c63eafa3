import type { Unknown } from "./terms.js";

/** In which ways a comparison between two terms can come to hold. */
export interface Arc {
  readonly low: Unknown;
  readonly high: Unknown;
  weak: boolean;
  strict: boolean;
}

/** The ways in which an arc can hold, as values of `strict`. */
export const waysOf = ({ weak, strict }: Arc): boolean[] => [...(weak ? [false] : []), ...(strict ? [true] : [])];

/** The comparisons that can hold at an element, or at an edge. */
export class ComparisonGraph {
  readonly #above = new Map<Unknown, Map<Unknown, Arc>>();
  readonly #below = new Map<Unknown, Map<Unknown, Arc>>();

  constructor(arcs: Iterable<Arc> = []) {
    for (const arc of arcs) this.add(arc);
  }

  /** True if that was not known. */
  add({ low, high, weak, strict }: Arc): boolean {
    for (const term of [low, high]) {
      if (this.#above.has(term)) continue;
      this.#above.set(term, new Map());
      this.#below.set(term, new Map());
    }
    const arc = this.#above.get(low)?.get(high) ?? { low, high, weak: false, strict: false };
    this.#above.get(low)?.set(high, arc);
    this.#below.get(high)?.set(low, arc);
    const isNew = (weak && !arc.weak) || (strict && !arc.strict);
    arc.weak ||= weak;
    arc.strict ||= strict;
    return isNew;
  }

  remove(term: Unknown): void {
    for (const { high } of this.leaving(term)) this.#below.get(high)?.delete(term);
    for (const { low } of this.entering(term)) this.#above.get(low)?.delete(term);
    this.#above.delete(term);
    this.#below.delete(term);
  }

  terms(): Unknown[] {
    return [...this.#above.keys()];
  }

  arcs(): Arc[] {
    return [...this.#above.values()].flatMap((leaving) => [...leaving.values()].map((arc) => ({ ...arc })));
  }

  leaving(term: Unknown): Arc[] {
    return [...(this.#above.get(term)?.values() ?? [])];
  }

  entering(term: Unknown): Arc[] {
    return [...(this.#below.get(term)?.values() ?? [])];
  }

  /** The number of paths of two arcs through the term. */
  paths(term: Unknown): number {
    return (this.#above.get(term)?.size ?? 0) * (this.#below.get(term)?.size ?? 0);
  }
}
