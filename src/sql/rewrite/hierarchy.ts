import type Fraction from "fraction.js";
import type { Connective } from "../../fuzzy/concepts.js";
import { entry } from "../../support/collections.js";
import { fraction } from "../../truth/numbers.js";

export type TNorm = "minimum" | "lukasiewicz" | "product";

export const tNormFor = (connective: Connective, ofLogic: TNorm): TNorm =>
  connective === "logic" ? ofLogic : connective === "goedel" ? "minimum" : connective;

const TIMES: Record<TNorm, (x: Fraction, y: Fraction) => Fraction> = {
  minimum: (x, y) => (x.lte(y) ? x : y),
  lukasiewicz: (x, y) => x.add(y).sub(1),
  product: (x, y) => x.mul(y),
};

export type Inclusion<Node> = readonly [sub: Node, sup: Node, weight: Fraction];

/** Graded inclusions, each of which says sub ⊗ weight ≤ sup. */
export class Hierarchy<Node> {
  readonly #tNorm: TNorm;
  readonly #into = new Map<Node, Inclusion<Node>[]>();
  readonly #below = new Map<Node, Map<Node, Fraction>>();

  constructor(tNorm: TNorm, inclusions: Iterable<Inclusion<Node>>) {
    this.#tNorm = tNorm;
    for (const inclusion of inclusions) entry(this.#into, inclusion[1], () => []).push(inclusion);
  }

  /** The node itself and all that it includes, each with the highest weight of a path, if that is above 0. */
  below(node: Node): ReadonlyMap<Node, Fraction> {
    return entry(this.#below, node, () => {
      const weights = new Map([[node, fraction(1)]]);
      // A cycle only lowers a weight, so this ends.
      const raised = new Set([node]);
      for (const sup of raised) {
        raised.delete(sup);
        for (const [sub, , step] of this.#into.get(sup) ?? []) {
          const weight = TIMES[this.#tNorm](step, weights.get(sup) as Fraction);
          if (weight.lte(weights.get(sub) ?? 0)) continue;
          weights.set(sub, weight);
          raised.add(sub);
        }
      }
      return weights;
    });
  }
}
