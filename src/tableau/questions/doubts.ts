// One tableau for many questions. What needs no decision is entailed, and what fails in a model is not. The rest is
// in doubt: each further model is steered to refute as much of it as it can.
import type { Node } from "../calculus/graph.js";
import { decisionsBehind } from "../search/analysis.js";
import type { Search } from "../search/search.js";
import { type Fact, NO_NODE } from "../search/trail.js";

/** Some related statements that have held in every model so far. */
export interface Doubt {
  /** The nodes whose choices bear on it. */
  readonly nodes: Set<Node>;
  /** The facts that stand for the statements, weakest first. */
  targets(): readonly Fact[];
  accept(entailed: Fact): void;
  /** Implies the targets that hold in the tableau but follow from no rule. */
  readonly inspect?: () => void;
  /** Drops the targets that the complete tableau refutes. Returns true facts behind the others. */
  review(): readonly Fact[];
}

const opposite = (fact: Fact): Fact => fact ^ 1;

export class Inquiry {
  readonly #search: Search;
  readonly #assumed: readonly Fact[];

  constructor(search: Search, assumed: readonly Fact[] = []) {
    this.#search = search;
    this.#assumed = assumed;
  }

  /** Whether a fact is true and rests on the assumptions alone. */
  isProved(fact: Fact): boolean {
    const { state } = this.#search;
    const { trail } = state;
    const level = trail.levels[fact >> 1];
    if (trail.values[fact] <= 0) return false;
    if (level === 0) return true;
    if (!this.#assumed.includes(trail.decisions[level - 1])) return false;
    const onlyAssumed = (decisions: readonly Fact[]) => decisions.every((decision) => this.#assumed.includes(decision));
    return (
      (level <= this.#assumed.length && onlyAssumed(trail.decisions.slice(0, level))) ||
      onlyAssumed(decisionsBehind(state, [fact]))
    );
  }

  /** Precondition: the tableau is complete under the assumptions. Accepts or refutes every target. */
  async settle(doubts: readonly Doubt[]): Promise<void> {
    const { shared } = this.#search.state;
    let open = doubts;
    for (let round = 0; ; round++) {
      for (const doubt of open) this.#blame(doubt, doubt.review());
      open = open.filter((doubt) => this.#unproved(doubt).length > 0);
      if (open.length === 0) return;
      if (this.#assumed.length === 0)
        shared.monitor.report("reasoning by cases", doubts.length - open.length, doubts.length);
      if (shared.enabled.steering) {
        if (round > 0) for (const doubt of open) await this.#testAlone(doubt);
        this.#retreat();
        for (const doubt of open) await this.#steer(doubt);
      }
      if (!(await this.#refuteOne(open))) return;
    }
  }

  #unproved(doubt: Doubt): readonly Fact[] {
    for (;;) {
      const proved = doubt.targets().filter((target) => this.isProved(target));
      if (proved.length === 0) return doubt.targets();
      for (const target of proved) doubt.accept(target);
    }
  }

  #blame(doubt: Doubt, facts: readonly Fact[]): void {
    const { state } = this.#search;
    for (const decision of facts.length > 0 ? decisionsBehind(state, facts) : []) {
      const node = state.trail.nodes[decision >> 1];
      for (const involved of node === NO_NODE ? (state.ends.get(decision >> 1) ?? []) : [node]) {
        doubt.nodes.add(involved).add(state.graph.rootOf(involved));
      }
    }
  }

  #retreat(): void {
    const { trail } = this.#search.state;
    if (this.#assumed.every((fact) => trail.values[fact] > 0))
      this.#search.backtrack(trail.highestLevel(this.#assumed));
  }

  async #deny(doubt: Doubt, targets: readonly Fact[]): Promise<void> {
    const { nodes: around, inspect } = doubt;
    await this.#search.solve({ assumed: this.#assumed, preferred: targets.map(opposite), around, inspect });
  }

  /** Denies the targets on top of the choices made so far, and completes their neighbourhood. */
  async #steer(doubt: Doubt): Promise<void> {
    let denied: readonly Fact[] = [];
    for (let targets = this.#unproved(doubt); targets.some((target) => !denied.includes(target)); ) {
      await this.#deny(doubt, targets);
      denied = targets;
      targets = this.#unproved(doubt);
    }
  }

  /** Finds the targets that their neighbourhood entails, with no other choice in the way. */
  async #testAlone(doubt: Doubt): Promise<void> {
    const { trail } = this.#search.state;
    const tested = new Set<Fact>();
    for (;;) {
      const targets = this.#unproved(doubt).filter((target) => !tested.has(target));
      if (targets.length === 0) return;
      this.#retreat();
      await this.#deny(doubt, targets);
      for (const target of targets) if (target === targets[0] || trail.values[target] < 0) tested.add(target);
    }
  }

  /** Completes the tableau so that it refutes at least one target. False if all turn out to be entailed. */
  async #refuteOne(doubts: readonly Doubt[]): Promise<boolean> {
    for (const doubt of doubts) {
      for (let [target] = this.#unproved(doubt); target !== undefined; [target] = this.#unproved(doubt)) {
        if (await this.#search.solve({ assumed: [...this.#assumed, opposite(target)], inspect: doubt.inspect }))
          return true;
        doubt.accept(target);
      }
    }
    return false;
  }
}
