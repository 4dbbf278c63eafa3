import { LIMITS } from "../../support/limits.js";
import type { Monitor } from "../../support/monitor.js";
import { type Step, stepsIn } from "./step.js";

/** Degrees that feed on themselves may rise for ever. What has been reached by then is entailed all the same. */
const MOST_PASSES = 100;

const sameDegrees = (first: readonly Step[], second: readonly Step[]): boolean =>
  first.length === second.length && first.every(({ level }, at) => level === second[at].level);

/**
 * Works out each goal once in a pass. A goal that depends on itself sees its result of the pass before, and the passes
 * go on until nothing rises. So a step never has itself among its parts.
 */
export class Table {
  #steps = 0;
  #earlier = new Map<string, readonly Step[]>();
  #settled = new Map<string, readonly Step[]>();
  readonly #open = new Set<string>();
  readonly #cyclic = new Set<string>();

  constructor(
    private readonly budget: number,
    private readonly monitor: Monitor,
    private readonly saysSomething: (step: Step) => boolean,
  ) {}

  get isSpent(): boolean {
    return this.#steps > this.budget;
  }

  /** Counts one step, and tells whether there was room for it. */
  spend(): boolean {
    this.monitor.step();
    return ++this.#steps <= this.budget;
  }

  solve(root: () => Step): Step {
    let best: Step | undefined;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.#cyclic.clear();
      this.#settled = new Map();
      const found = root();
      if (this.isSpent) return best ?? found;
      best = found;
      const hasRisen = (key: string) => !sameDegrees(this.#settled.get(key) ?? [], this.#earlier.get(key) ?? []);
      if (![...this.#cyclic].some(hasRisen)) break;
      this.#earlier = this.#settled;
    }
    return best ?? root();
  }

  /** The steps that `work` finds, or else why there are none. */
  get(key: string, work: () => readonly Step[]): readonly Step[] | "cycle" | "limit" {
    const settled = this.#settled.get(key);
    if (settled) return settled;
    if (this.#open.has(key)) {
      this.#cyclic.add(key);
      const earlier = this.#earlier.get(key);
      return earlier?.some(this.saysSomething) ? earlier : "cycle";
    }
    if (this.#open.size >= LIMITS.derivationDepth || !this.spend()) return "limit";
    this.#open.add(key);
    const found = this.#withoutDetours(key, work());
    this.#open.delete(key);
    this.#settled.set(key, found);
    return found;
  }

  /** A step that only leads back to its own earlier degree gives way to that. */
  #withoutDetours(key: string, found: readonly Step[]): readonly Step[] {
    const earlier = this.#cyclic.has(key) ? this.#earlier.get(key) : undefined;
    if (!earlier || !sameDegrees(found, earlier)) return found;
    return found.map((own, at) =>
      own.to === earlier[at].to && own.size > earlier[at].size && stepsIn(own).has(earlier[at]) ? earlier[at] : own,
    );
  }
}
