import { CONSTANT, NOBODY, type Node } from "../calculus/graph.js";
import { guardsOf, type Paths, type Step } from "../calculus/paths.js";
import type { State } from "../calculus/state.js";
import type { Term } from "../rules/abox.js";
import type { Fact } from "../search/trail.js";
import type { Conjunction } from "./patterns.js";
import { type Move, type Plan, Planner } from "./planning.js";

export interface Visitor {
  /** Whether matches of this value are of interest. It may grow stricter as they are found. */
  wants(value: number): boolean;
  /** Which nodes an answer variable may take. */
  isNamed(node: Node): boolean;
  found(value: number): void;
}

/** Finds the matches of a conjunction in the graph. Its edges are all real, for blocking adds none. */
export class Matcher {
  readonly conjunction: Conjunction;
  /** The match in hand: a node for each slot. */
  readonly nodes: Node[];
  readonly #state: State;
  readonly #paths: Paths;
  readonly #plans: readonly Plan[];
  /** The links that are not matched yet have their highest rank, so the value is an upper bound. */
  readonly #ranks: number[];
  readonly #steps: (Step | undefined)[];
  #merges: Fact[] = [];
  #plan: Plan = { moves: [], answerDepth: 0 };
  /** The best value found since the answer variables were last filled. */
  #best = 0;

  constructor(state: State, paths: Paths, conjunction: Conjunction) {
    this.#state = state;
    this.#paths = paths;
    this.conjunction = conjunction;
    const planner = new Planner(state, paths, conjunction);
    this.#plans = [planner.plan(false), planner.plan(true)];
    this.nodes = conjunction.slots.map(() => NOBODY);
    this.#ranks = conjunction.links.map(({ ladder }) => ladder.length - 1);
    this.#steps = conjunction.links.map(() => undefined);
  }

  /** Visits the matches, or only those that give `answer`. */
  match(visitor: Visitor, answer?: readonly Term[]): void {
    const { slots, head } = this.conjunction;
    this.nodes.fill(NOBODY);
    this.#merges = [];
    this.#plan = this.#plans[Number(answer !== undefined)];
    const constantsFit = slots.every(({ constant }, slot) => constant === undefined || this.#fix(slot, constant));
    if (!constantsFit || answer?.some((term, index) => !this.#fix(head[index], term))) return;
    if (this.#paths.certainOnly && !this.#merges.every((merge) => this.#state.trail.isCertain(merge))) return;
    this.#extend(0, visitor);
  }

  /** During `found`: true facts that make a match which `suffices`, as weak as they can be, and its value. */
  support(suffices: (value: number) => boolean): { facts: Fact[]; value: number } {
    const { labels, trail } = this.#state;
    const { links, value } = this.conjunction;
    const ranks = [...this.#ranks];
    const facts = [...this.#merges];
    for (const [index, { isClass, subject, ladder }] of links.entries()) {
      if (!isClass) {
        facts.push(...guardsOf(this.#steps[index]));
        continue;
      }
      const factAt = (rank: number): Fact => labels.trueFact(this.nodes[subject], ladder[rank]);
      for (let rank = ranks[index] - 1; rank >= 0 && !trail.isCertain(factAt(ranks[index])); rank--) {
        if (!suffices(value(ranks.with(index, rank)))) break;
        if (factAt(rank) !== 0) ranks[index] = rank;
      }
      facts.push(factAt(ranks[index]));
    }
    return { facts, value: value(ranks) };
  }

  #fix(slot: number, term: Term): boolean {
    const { graph } = this.#state;
    const node = graph.representative(this.#state.nodeOf(term), this.#merges);
    if (this.nodes[slot] !== NOBODY) return this.nodes[slot] === node;
    this.nodes[slot] = node;
    graph.attend(node);
    return term >= 0 === !this.conjunction.slots[slot].isValue;
  }

  #extend(depth: number, visitor: Visitor): void {
    this.#state.shared.monitor.step();
    const value = this.conjunction.value(this.#ranks);
    if (depth <= this.#plan.answerDepth) this.#best = 0;
    if (value <= this.#best || !visitor.wants(value)) return;
    if (depth === this.#plan.moves.length) {
      this.#best = value;
      visitor.found(value);
      return;
    }
    const move = this.#plan.moves[depth];
    if (move.kind === "scan") {
      this.#scan(move.slot, depth, visitor);
      return;
    }
    const { isClass, ladder } = this.conjunction.links[move.link];
    if (isClass) this.#testClass(move.link, depth, visitor);
    else this.#follow(move.link, move.kind, depth, visitor);
    this.#ranks[move.link] = ladder.length - 1;
  }

  #scan(slot: number, depth: number, visitor: Visitor): void {
    const { graph } = this.#state;
    for (const node of graph.awake) {
      if (graph.isActive(node) && graph.kinds[node] < CONSTANT && this.#fill(slot, node, visitor))
        this.#extend(depth + 1, visitor);
    }
  }

  #fill(slot: number, node: Node, visitor: Visitor): boolean {
    this.nodes[slot] = node;
    return !this.conjunction.slots[slot].isAnswer || visitor.isNamed(node);
  }

  #testClass(link: number, depth: number, visitor: Visitor): void {
    const { labels, trail } = this.#state;
    const { subject, ladder } = this.conjunction.links[link];
    for (let rank = ladder.length - 1; rank >= 0; rank--) {
      const fact = labels.trueFact(this.nodes[subject], ladder[rank]);
      if (fact === 0 || (this.#paths.certainOnly && !trail.isCertain(fact))) continue;
      this.#ranks[link] = rank;
      this.#extend(depth + 1, visitor);
      return;
    }
  }

  #follow(link: number, kind: Move["kind"], depth: number, visitor: Visitor): void {
    const { graph } = this.#state;
    const { nodes } = this;
    const { subject, object, ladder, inverseLadder } = this.conjunction.links[link];
    const isTest = kind === "test";
    const forward = isTest ? graph.degrees[nodes[subject]] <= graph.degrees[nodes[object]] : kind === "forward";
    const [from, to] = forward ? [subject, object] : [object, subject];
    const toRoots = isTest ? graph.isRoot(nodes[to]) : this.conjunction.slots[to].isAnswer;
    for (const step of this.#paths.from(nodes[from], forward ? ladder : inverseLadder, toRoots)) {
      if (isTest ? step.node !== nodes[to] : !this.#fill(to, step.node, visitor)) continue;
      graph.attend(step.node);
      this.#ranks[link] = step.rank;
      this.#steps[link] = step;
      this.#extend(depth + 1, visitor);
    }
  }
}
