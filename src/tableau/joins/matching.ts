import { entry } from "../../support/collections.js";
import { guardsOf, type PathStep, type RolePaths } from "../calculus/paths.js";
import { isIndividual, type TermId } from "../clauses/ids.js";
import { NodeKind } from "../graph/graph.js";
import { NO_NODE, type NodeId } from "../graph/ids.js";
import type { TableauState } from "../graph/state.js";
import { type Fact, NO_FACT } from "../sat/ids.js";
import type { ClassConjunct, Conjunction, RoleConjunct } from "./patterns.js";
import { type GraphStatistics, type Move, type Plan, Planner } from "./planning.js";

export interface MatchVisitor {
  /** Whether matches of this value are of interest. It may grow stricter as they are found. */
  wants(value: number): boolean;
  /** Which nodes an answer variable may take. */
  isNamed(node: NodeId): boolean;
  found(value: number): void;
  /** Whether to visit also a match that is no better than an earlier one with the same answer. */
  readonly wantsEveryMatch?: boolean;
}

/** Where a match must start: nodes for some slots and, if they are the ends of one, the edge for a conjunct. */
export interface Seed {
  readonly slots: readonly number[];
  readonly nodes: readonly NodeId[];
  readonly edge?: { readonly index: number; readonly step: PathStep };
}

/** Finds the matches of a conjunction in the graph. Its edges are all real, for blocking adds none. */
export class Matcher {
  readonly conjunction: Conjunction;
  /** The match in hand: a node for each slot. */
  readonly nodes: NodeId[];
  readonly #state: TableauState;
  readonly #paths: RolePaths;
  readonly #planner: Planner;
  /** By what is given. */
  readonly #plans = new Map<string, Plan>();
  /** The conjuncts that are not matched yet have their highest rank, so the value is an upper bound. */
  readonly #ranks: number[];
  readonly #steps: (PathStep | undefined)[];
  #merges: Fact[] = [];
  #plan: Plan = { moves: [], answerDepth: 0 };
  /** The best value found since the answer variables were last filled. */
  #best = 0;

  constructor(state: TableauState, paths: RolePaths, conjunction: Conjunction, statistics: GraphStatistics) {
    this.#state = state;
    this.#paths = paths;
    this.conjunction = conjunction;
    this.#planner = new Planner(statistics, conjunction);
    this.nodes = conjunction.slots.map(() => NO_NODE);
    this.#ranks = conjunction.conjuncts.map(({ ladder }) => ladder.length - 1);
    this.#steps = conjunction.conjuncts.map(() => undefined);
  }

  /** During `found`: the rank of each conjunct. */
  get ranks(): readonly number[] {
    return this.#ranks;
  }

  /** Visits the matches, or only those that give `answer`. */
  match(visitor: MatchVisitor, answer?: readonly TermId[]): void {
    const { head } = this.conjunction;
    if (!this.#begin(answer ? head : []) || answer?.some((term, index) => !this.#fix(head[index], term))) return;
    if (this.#paths.certainOnly && !this.#merges.every((merge) => this.#state.trail.isCertain(merge))) return;
    this.#extend(0, visitor);
  }

  /** Visits the matches that extend a seed. */
  matchFrom(visitor: MatchVisitor, { slots, nodes, edge }: Seed): void {
    if (!this.#begin(slots, edge?.index) || !slots.every((slot, index) => this.#place(slot, nodes[index]))) return;
    if (edge) {
      this.#ranks[edge.index] = edge.step.rank;
      this.#steps[edge.index] = edge.step;
    }
    this.#extend(0, visitor);
    if (edge) this.#ranks[edge.index] = this.conjunction.conjuncts[edge.index].ladder.length - 1;
  }

  /** During `found`: the true facts that make the match. */
  premises(): Fact[] {
    return this.support(() => false).facts;
  }

  /** During `found`: true facts that make a match which `suffices`, as weak as they can be, and its value. */
  support(suffices: (value: number) => boolean): { facts: Fact[]; value: number } {
    const { labels, trail } = this.#state;
    const { conjuncts, value } = this.conjunction;
    const ranks = [...this.#ranks];
    const facts = [...this.#merges];
    for (const [index, { isClass, subject, ladder }] of conjuncts.entries()) {
      if (!isClass) {
        facts.push(...guardsOf(this.#steps[index]));
        continue;
      }
      const factAt = (rank: number): Fact => labels.trueFact(this.nodes[subject], ladder[rank]);
      for (let rank = ranks[index] - 1; rank >= 0 && !trail.isCertain(factAt(ranks[index])); rank--) {
        if (!suffices(value(ranks.with(index, rank)))) break;
        if (factAt(rank) !== NO_FACT) ranks[index] = rank;
      }
      facts.push(factAt(ranks[index]));
    }
    return { facts, value: value(ranks) };
  }

  /** Chooses the plan and fills in the constants. False if they do not fit. */
  #begin(given: readonly number[], matched?: number): boolean {
    this.nodes.fill(NO_NODE);
    this.#merges = [];
    this.#plan = entry(this.#plans, `${given} ${matched}`, () => this.#planner.plan(given, matched));
    return this.conjunction.slots.every(({ constant }, slot) => constant === undefined || this.#fix(slot, constant));
  }

  #fix(slot: number, term: TermId): boolean {
    const node = this.#state.graph.representative(this.#state.nodeOf(term), this.#merges);
    return isIndividual(term) === !this.conjunction.slots[slot].isValue && this.#place(slot, node);
  }

  #place(slot: number, node: NodeId): boolean {
    if (this.nodes[slot] !== NO_NODE) return this.nodes[slot] === node;
    this.nodes[slot] = node;
    this.#state.graph.attend(node);
    return true;
  }

  #extend(depth: number, visitor: MatchVisitor): void {
    this.#state.shared.monitor.step();
    const value = this.conjunction.value(this.#ranks);
    if (depth <= this.#plan.answerDepth) this.#best = 0;
    if (value <= this.#best || !visitor.wants(value)) return;
    if (depth === this.#plan.moves.length) {
      if (!this.#passesTest()) return;
      if (!visitor.wantsEveryMatch) this.#best = value;
      visitor.found(value);
      return;
    }
    const move = this.#plan.moves[depth];
    if (move.kind === "scan") {
      this.#scan(move.slot, depth, visitor);
      return;
    }
    const conjunct = this.conjunction.conjuncts[move.conjunct];
    if (conjunct.isClass) this.#testClass(move.conjunct, conjunct, depth, visitor);
    else this.#follow(move.conjunct, conjunct, move.kind, depth, visitor);
    this.#ranks[move.conjunct] = conjunct.ladder.length - 1;
  }

  #passesTest(): boolean {
    const { test } = this.conjunction;
    if (!test) return true;
    const state = this.#state;
    const literalAt = (node: NodeId) =>
      state.graph.kinds[node] === NodeKind.Constant ? state.abox.constantOf(state.termAt(node)).literal : undefined;
    return test.passes(test.terms.map((slot) => literalAt(this.nodes[slot])));
  }

  #scan(slot: number, depth: number, visitor: MatchVisitor): void {
    const { graph } = this.#state;
    for (const node of graph.awake) {
      if (graph.isActive(node) && !graph.isData(node) && this.#fill(slot, node, visitor))
        this.#extend(depth + 1, visitor);
    }
  }

  #fill(slot: number, node: NodeId, visitor: MatchVisitor): boolean {
    this.nodes[slot] = node;
    return !this.conjunction.slots[slot].isAnswer || visitor.isNamed(node);
  }

  #testClass(index: number, { subject, ladder }: ClassConjunct, depth: number, visitor: MatchVisitor): void {
    const { labels, trail } = this.#state;
    for (let rank = ladder.length - 1; rank >= 0; rank--) {
      const fact = labels.trueFact(this.nodes[subject], ladder[rank]);
      if (fact === NO_FACT || (this.#paths.certainOnly && !trail.isCertain(fact))) continue;
      this.#ranks[index] = rank;
      this.#extend(depth + 1, visitor);
      return;
    }
  }

  #follow(index: number, conjunct: RoleConjunct, kind: Move["kind"], depth: number, visitor: MatchVisitor): void {
    const { graph, edges } = this.#state;
    const { nodes } = this;
    const { subject, object, ladder, inverseLadder } = conjunct;
    const isTest = kind === "test";
    const forward = isTest ? edges.degrees[nodes[subject]] <= edges.degrees[nodes[object]] : kind === "forward";
    const [from, to] = forward ? [subject, object] : [object, subject];
    const toRoots = isTest ? graph.isRoot(nodes[to]) : this.conjunction.slots[to].isAnswer;
    for (const step of this.#paths.from(nodes[from], forward ? ladder : inverseLadder, toRoots)) {
      if (isTest ? step.node !== nodes[to] : !this.#fill(to, step.node, visitor)) continue;
      graph.attend(step.node);
      this.#ranks[index] = step.rank;
      this.#steps[index] = step;
      this.#extend(depth + 1, visitor);
    }
  }
}
