import type { Monitor } from "../../owl/monitor.js";
import { InputError } from "../../owl/problems.js";
import { ascending, entry, reachable } from "../collections.js";
import type { Role, RoleBox } from "./roles.js";

/** A state of a deterministic automaton that reads the roles of edges. */
export interface State {
  readonly id: number;
  readonly accepting: boolean;
  /** In ascending order of role. */
  readonly next: Map<Role, State>;
}

/** The chain axioms of one role, as a graph whose arcs run whole automata of lower roles. */
type Sketch = { readonly run: State; readonly to: number }[][];

const START = 0;
const END = 1;

/**
 * Minimal automata for the paths that imply each role. Each is built from the minimal automata of the roles below it,
 * and shares their states wherever it accepts the same, so nesting does not multiply their sizes.
 */
export class RoleAutomata {
  readonly #roles: RoleBox;
  readonly #monitor: Monitor;
  readonly #starts = new Map<Role, State>();
  readonly #inProgress = new Set<Role>();
  readonly #states: State[] = [];
  readonly #final = this.#newState(true);

  constructor(roles: RoleBox, monitor: Monitor) {
    this.#roles = roles;
    this.#monitor = monitor;
  }

  of(role: Role): State {
    return entry(this.#starts, role, () => {
      if (this.#roles.isSimple(role)) return this.#singleEdge(role);
      if (this.#inProgress.has(role)) throw new InputError({ message: "the role chains are not regular" });
      this.#inProgress.add(role);
      const { sketch, transitive } = this.#sketch(role);
      const lower = reachable(
        sketch.flatMap((arcs) => arcs.map((arc) => arc.run)),
        (state) => state.next.values(),
      );
      return minimise(this.#determinise(sketch, transitive), lower);
    });
  }

  #newState(accepting: boolean): State {
    const state = { id: this.#states.length, accepting, next: new Map() };
    this.#states.push(state);
    return state;
  }

  #singleEdge(role: Role): State {
    const start = this.#newState(false);
    for (const sub of this.#roles.subRoles(role).sort(ascending)) start.next.set(sub, this.#final);
    return start;
  }

  #sketch(role: Role): { sketch: Sketch; transitive: boolean } {
    const roles = this.#roles;
    const same = new Set(roles.superRoles(role).filter((sup) => roles.isSubRole(sup, role)));
    const sketch: Sketch = [[{ run: this.#singleEdge(role), to: END }], []];
    const addPath = (from: number, path: readonly Role[], end: number): void => {
      let at = from;
      for (const [index, step] of path.entries()) {
        const to = index === path.length - 1 ? end : sketch.push([]) - 1;
        sketch[at].push({ run: this.of(step), to });
        at = to;
      }
    };
    let transitive = false;
    for (const member of same) {
      for (const sub of roles.directSubRoles[member]) {
        if (!same.has(sub) && !roles.isSimple(sub)) addPath(START, [sub], END);
      }
      for (const chain of roles.chains[member]) {
        if (chain.length === 2 && chain.every((step) => same.has(step))) transitive = true;
        else if (same.has(chain[0])) addPath(END, chain.slice(1), END);
        else if (same.has(chain[chain.length - 1])) addPath(START, chain.slice(0, -1), START);
        else addPath(START, chain, END);
      }
    }
    return { sketch, transitive };
  }

  /** The subset construction over runs: a state of a lower automaton, with the vertex at which it will end. */
  #determinise(sketch: Sketch, transitive: boolean): State[] {
    const width = sketch.length;
    const known = new Map<string, State>();
    const pending: [State, number[]][] = [];
    const stateOf = (runs: Set<number>, arrived: Set<number>): State => {
      if (transitive && arrived.has(END)) arrived.add(START);
      for (const vertex of arrived) for (const { run, to } of sketch[vertex]) runs.add(run.id * width + to);
      const sorted = [...runs].sort(ascending);
      return entry(known, `${arrived.has(END)} ${sorted.join()}`, () => {
        const state = this.#newState(arrived.has(END));
        pending.push([state, sorted]);
        return state;
      });
    };
    stateOf(new Set(), new Set([START]));
    for (const [state, runs] of pending) {
      this.#monitor.check();
      const moves = new Map<Role, [runs: Set<number>, arrived: Set<number>]>();
      for (const run of runs) {
        const to = run % width;
        for (const [role, target] of this.#states[(run - to) / width].next) {
          const move = entry(moves, role, () => [new Set<number>(), new Set<number>()]);
          if (target.next.size > 0) move[0].add(target.id * width + to);
          if (target.accepting) move[1].add(to);
        }
      }
      for (const [role, move] of [...moves].sort(([a], [b]) => a - b)) state.next.set(role, stateOf(...move));
    }
    return [...known.values()];
  }
}

/** Moore's refinement. Returns what stands for the first fresh state, preferring the states that exist already. */
function minimise(fresh: readonly State[], existing: ReadonlySet<State>): State {
  const states = [...existing, ...fresh];
  let representatives = new Map<State, State>();
  for (let blockCount = 0; ; ) {
    const blocks = new Map<string, State>();
    const refined = new Map<State, State>();
    for (const state of states) {
      let key = String(state.accepting);
      for (const [role, target] of state.next) key += ` ${role}:${representatives.get(target)?.id}`;
      refined.set(
        state,
        entry(blocks, key, () => state),
      );
    }
    representatives = refined;
    if (blocks.size === blockCount) break;
    blockCount = blocks.size;
  }
  const representative = (state: State): State => representatives.get(state) ?? state;
  for (const state of fresh) {
    if (representative(state) !== state) state.next.clear();
    for (const [role, target] of state.next) state.next.set(role, representative(target));
  }
  return representative(fresh[0]);
}
