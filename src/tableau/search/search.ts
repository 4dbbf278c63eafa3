import { Blocking } from "../calculus/blocking.js";
import { Expansion } from "../calculus/expansion.js";
import { CONSTANT, type Node } from "../calculus/graph.js";
import { applyKeys } from "../calculus/keys.js";
import { liftConflict, liftLearnt } from "../calculus/lemmas.js";
import { Loader } from "../calculus/loading.js";
import { propagate } from "../calculus/propagation.js";
import { type Shared, State } from "../calculus/state.js";
import { UnknownValues } from "../calculus/values.js";
import type { Role } from "../rules/roles.js";
import { Activity } from "./activity.js";
import { analyze, decisionsBehind } from "./analysis.js";
import { ASSERTED, BY_RULE, type Fact, NO_NODE, TRUE, WAS_TRUE } from "./trail.js";

export interface Task {
  /** Facts that must hold. */
  readonly assumed: readonly Fact[];
  /** Facts to decide first, wherever they are still open. */
  readonly preferred?: readonly Fact[];
  /** If given, only these nodes and what they disturb are completed: success then proves nothing. */
  readonly around?: Iterable<Node>;
  /** Whether to stop once the assumptions are propagated, which likewise proves nothing. */
  readonly shallow?: boolean;
  /** Called when there is nothing else to do. It may imply facts or attend nodes. */
  readonly inspect?: () => void;
}

/** A restart goes no further than this below the conflicts that led to it. */
const RESTART_DEPTH = 100;
const CONFLICTS_PER_RESTART = 100;
const CONFLICTS_IN_FIRST_TURN = 50;
const FACTS_PER_STEP = 1000;

/** The i-th of 1, 1, 2, 1, 1, 2, 4, ... counting from 1. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index + 1));
  return index === power - 1 ? power / 2 : luby(index - power + 1);
}

/** Conflict-driven search for a complete tableau. Between calls it keeps its last model and all it has learnt. */
export class Search {
  readonly state: State;
  readonly blocking: Blocking;
  readonly values: UnknownValues;
  /** The data roles whose values a query compares or returns. */
  comparedRoles: readonly Role[] = [];
  /** After a failure: assumptions that cannot hold together. */
  core: readonly Fact[] = [];
  readonly #loader: Loader | undefined;
  readonly #expansion: Expansion;
  readonly #activity: Activity;
  #inconsistent = false;
  /** The decisions up to this level belong to earlier tasks, so a restart leaves them. */
  #floor = 0;
  /** How many of the task's assumed and preferred facts are in place, and the highest level among those. */
  #placed = 0;
  #placedLevel = 0;
  #conflicts = 0;
  #restarts = 0;
  #conflictsUntilRestart = 0;
  /** The lowest level that conflicts have reached since the last restart. */
  #restartLevel = 0;

  constructor(shared: Shared, withAbox: boolean) {
    this.state = new State(shared);
    this.blocking = new Blocking(this.state);
    this.values = new UnknownValues(this.state);
    this.#loader = withAbox ? new Loader(this.state) : undefined;
    this.#expansion = new Expansion(this.state, this.blocking, this.values, (fact) => this.#decide(fact));
    this.#activity = new Activity(this.state.trail);
  }

  /** Whether the tableau can be completed under the assumptions. */
  async solve(task: Task): Promise<boolean> {
    const { trail, shared } = this.state;
    this.#begin(task);
    while (!this.#inconsistent) {
      if (shared.monitor.step()) await shared.monitor.pause();
      if (trail.conflict) this.#learnFrom(trail.conflict);
      else if (!trail.isPropagated) propagate(this.state, FACTS_PER_STEP);
      else if (this.#placed < task.assumed.length) {
        if (!this.#assume(task.assumed)) return false;
      } else if (task.shallow || !this.#advance(task)) return true;
    }
    this.core = [];
    return false;
  }

  backtrack(level: number): void {
    const { trail, graph } = this.state;
    if (level >= trail.level) return;
    trail.conflict = undefined;
    trail.backtrack(level, this.#activity.restore);
    this.#expansion.interrupt();
    graph.backtrack(level);
    this.#floor = Math.min(this.#floor, level);
    if (level < this.#placedLevel) this.#placed = this.#placedLevel = 0;
  }

  #begin({ around }: Task): void {
    const { graph, trail, program } = this.state;
    program.publish();
    graph.unfocus();
    if (!around && this.#loader?.isUpToDate === false) {
      this.backtrack(0);
      this.#loader.load();
    }
    this.#expansion.interrupt();
    if (around) graph.focus();
    for (const node of around ?? []) graph.attend(graph.representative(node));
    this.#activity.clear();
    this.#floor = around ? trail.level : 0;
    this.#placed = this.#placedLevel = this.#conflicts = this.#restarts = 0;
    this.#scheduleRestart();
  }

  /** False if nothing is left to do. */
  #advance(task: Task): boolean {
    return this.#prefer(task) || this.#decideActive() || this.#expansion.step() || this.#review(task);
  }

  #decide(fact: Fact): void {
    this.state.graph.openLevel();
    this.state.trail.decide(fact);
  }

  #place(fact: Fact): void {
    const { trail } = this.state;
    if (trail.values[fact] === 0) this.#decide(fact);
    this.#placedLevel = Math.max(this.#placedLevel, trail.levels[fact >> 1]);
    this.#placed++;
  }

  /** Places the next assumption, on top of the present model if it can. False if the others rule it out. */
  #assume(assumed: readonly Fact[]): boolean {
    const { trail } = this.state;
    const fact = assumed[this.#placed];
    if (trail.values[fact] >= 0) {
      this.#place(fact);
      return true;
    }
    const decisions = decisionsBehind(this.state, [fact ^ 1]);
    const assumptions = new Set(assumed);
    const obstacles = decisions.filter((decision) => !assumptions.has(decision));
    if (obstacles.length > 0) this.backtrack(trail.highestLevel(obstacles) - 1);
    else this.core = [fact, ...decisions];
    return obstacles.length > 0;
  }

  #prefer({ assumed, preferred = [] }: Task): boolean {
    if (this.#placed === assumed.length + preferred.length) return false;
    this.#place(preferred[this.#placed - assumed.length]);
    return true;
  }

  /**
   * Deciding the atoms of recent conflicts is best for propositional problems, but elsewhere it makes needless demands.
   * So it takes turns, of growing length, with deciding only what some rule calls for.
   */
  #decideActive(): boolean {
    if (Math.floor(Math.sqrt(this.#conflicts / CONFLICTS_IN_FIRST_TURN)) % 2 === 0) return false;
    const { trail, graph } = this.state;
    for (let variable = this.#activity.pop(); variable !== undefined; variable = this.#activity.pop()) {
      if (trail.values[2 * variable] !== 0 || !graph.isActive(trail.nodes[variable])) continue;
      this.#decide(trail.marks[variable] & WAS_TRUE ? 2 * variable : 2 * variable + 1);
      return true;
    }
    return false;
  }

  /** The checks that need an empty agenda. False if none of them finds work. */
  #review({ around, inspect }: Task): boolean {
    const { trail, abox } = this.state;
    if (!around) {
      if (this.blocking.unblock()) return true;
      const keyRoles = this.#loader ? abox.keys.flatMap((key) => key.dataRoles) : [];
      const nameValue = this.values.namingStep([...this.comparedRoles, ...keyRoles]);
      const equality = nameValue?.();
      if (equality !== undefined) this.#decide(equality);
      if (nameValue || (this.#loader && applyKeys(this.state, this.blocking))) return true;
    }
    inspect?.();
    return !trail.isQuiet || this.#expansion.step();
  }

  readonly #bump = (variable: number): void => {
    const { trail, graph, shared } = this.state;
    const node = trail.nodes[variable];
    if (shared.enabled.activity && node !== NO_NODE && graph.kinds[node] < CONSTANT) this.#activity.bump(variable);
  };

  #learnFrom(clash: readonly Fact[]): void {
    const { state } = this;
    const { trail } = state;
    const conflict = liftConflict(state, clash);
    const level = trail.highestLevel(conflict);
    if (level === 0) {
      this.#inconsistent = true;
      return;
    }
    const cut = analyze(state, conflict, level, this.#bump);
    const rule = liftLearnt(state, conflict, cut);
    if (rule === undefined) this.#noteFailure(trail.decisions[level - 1]);
    const assertionLevel = trail.levels[(cut[1] ?? TRUE) >> 1];
    // The levels between are mostly work on other nodes, which a backjump would only have to redo.
    const target = state.shared.enabled.chronologicalBacktracking ? level - 1 : assertionLevel;
    this.backtrack(target);
    if (rule !== undefined) trail.assign(cut[0] ^ 1, assertionLevel, BY_RULE, rule);
    else if (cut.length === 1) trail.imply(cut[0] ^ 1, ASSERTED);
    else state.learnt.learn(cut.map((fact) => fact ^ 1));
    this.#activity.decay();
    this.#conflicts++;
    this.#restartLevel = Math.min(this.#restartLevel, target);
    if (--this.#conflictsUntilRestart > 0) return;
    this.backtrack(Math.max(this.#restartLevel - RESTART_DEPTH, this.#floor));
    this.#scheduleRestart();
  }

  /** No lemma warns other nodes of this choice, so they try the alternatives first. */
  #noteFailure(decision: Fact): void {
    const { trail, program } = this.state;
    if ((decision & 1) === 0 && trail.nodes[decision >> 1] !== NO_NODE)
      program.atoms[trail.atoms[decision >> 1]].failures++;
  }

  #scheduleRestart(): void {
    this.#conflictsUntilRestart = CONFLICTS_PER_RESTART * luby(++this.#restarts);
    this.#restartLevel = Number.POSITIVE_INFINITY;
  }
}
