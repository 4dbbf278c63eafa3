import { Digraph } from "../../owl/digraph.js";
import { type Inequality, isLoose, moved, opposite, type Unknown } from "./terms.js";

export interface Comparison {
  readonly low: Unknown;
  readonly high: Unknown;
  readonly strict: boolean;
}

/** The comparisons of which an inequality needs one. */
export const comparisonsOf = ({ lows, highs, strict = false }: Inequality): Comparison[] =>
  lows.filter(isLoose).flatMap((low) => highs.filter(isLoose).map((high) => ({ low, high, strict })));

const reversed = ({ low, high, strict }: Comparison): Comparison => ({
  low: opposite(high),
  high: opposite(low),
  strict,
});

/**
 * Cuts place each degree at a constant or in a gap, and a gap has room for any order without a strict cycle. So the only
 * comparisons that need an order concept are those that could lie on such a cycle, if all elements were one.
 */
export class Tangles {
  readonly #twins: boolean;
  readonly #componentOf: (term: Unknown) => Unknown;
  /** Components with a strict comparison. Of two that are each other's image under 1 − x, one is enough. */
  readonly #tangles = new Set<Unknown>();

  constructor(inequalities: readonly Inequality[], twins: boolean) {
    this.#twins = twins;
    const comparisons = inequalities.flatMap(comparisonsOf).flatMap((comparison) => [comparison, reversed(comparison)]);
    const arcs = comparisons.map(({ low, high }) => ({ from: this.#vertexOf(low), to: this.#vertexOf(high) }));
    const components = new Digraph<Unknown, (typeof arcs)[number]>(arcs).components();
    this.#componentOf = (term) => components(this.#vertexOf(term));
    for (const { low, high, strict } of comparisons) {
      if (strict && this.together(low, high) && !this.has(opposite(low))) this.#tangles.add(this.#componentOf(low));
    }
  }

  get isEmpty(): boolean {
    return this.#tangles.size === 0;
  }

  has(term: Unknown): boolean {
    return this.#tangles.has(this.#componentOf(term));
  }

  together(first: Unknown, second: Unknown): boolean {
    return this.#componentOf(first) === this.#componentOf(second);
  }

  /** The comparison, its image under 1 − x, both or neither: whichever lie within a tangle. */
  within(comparison: Comparison): Comparison[] {
    return [comparison, reversed(comparison)].filter(({ low, high }) => this.has(low) && this.together(low, high));
  }

  #vertexOf(term: Unknown): Unknown {
    if (term.place !== "edge") return moved(term, "element");
    // A role on an edge is its inverse on the twin.
    const { variable } = term;
    return this.#twins && variable.mirror && variable.mirror.name < variable.name
      ? variable.mirror.at("edge", term.negated)
      : term;
  }
}

/** In which ways a comparison between two terms can come to hold. */
export interface Arc {
  readonly low: Unknown;
  readonly high: Unknown;
  weak: boolean;
  strict: boolean;
}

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
