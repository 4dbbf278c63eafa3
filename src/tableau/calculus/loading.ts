import { IS_OBJECT } from "../rules/program.js";
import { ASSERTED } from "../search/trail.js";
import { equate } from "./equality.js";
import { NEXT, type Node, TARGET } from "./graph.js";
import { connectTerm, propagateAt, testLoop } from "./propagation.js";
import type { State } from "./state.js";

/** Brings a tableau up to date with the knowledge, which may have grown since the last time. */
export class Loader {
  readonly #state: State;
  #loaded = { individuals: 0, edges: 0, memberships: 0, equalities: 0, groups: 0, keys: 0, revised: 0 };

  constructor(state: State) {
    this.#state = state;
  }

  get isUpToDate(): boolean {
    return JSON.stringify(this.#available()) === JSON.stringify(this.#loaded);
  }

  /** Precondition: no decision is in force. */
  load(): void {
    const state = this.#state;
    const { abox, graph, trail, labels, program } = state;
    const from = this.#loaded;
    const to = this.#available();
    this.#loaded = to;
    this.#applyRevisions(new Set(program.revised.slice(from.revised)));
    // The new individuals get their edges while their labels are empty, so that each edge is crossed only once.
    for (let term = from.individuals; term < to.individuals; term++) {
      if (!graph.isActive(state.nodeOf(term))) graph.activate(state.nodeOf(term));
    }
    for (let at = from.edges; at < to.edges; at += 3) {
      state.shared.monitor.step();
      connectTerm(state, state.nodeOf(abox.edges[at]), abox.edges[at + 1], abox.edges[at + 2], ASSERTED);
    }
    for (let term = from.individuals; term < to.individuals; term++)
      trail.imply(labels.fact(state.nodeOf(term), IS_OBJECT));
    for (let at = from.memberships; at < to.memberships; at += 2) {
      trail.imply(labels.fact(state.nodeOf(abox.memberships[at]), abox.memberships[at + 1]), ASSERTED);
    }
    for (let group = from.groups; group < to.groups; group++) this.#separate(~group, abox.distinctGroups[group]);
    for (let at = from.equalities; at < to.equalities; at += 2) {
      equate(state, state.nodeOf(abox.equalities[at]), state.nodeOf(abox.equalities[at + 1]), [ASSERTED]);
    }
  }

  #available() {
    const { abox, program } = this.#state;
    return {
      individuals: abox.individuals.length,
      edges: abox.edges.length,
      memberships: abox.memberships.length,
      equalities: abox.equalities.length,
      groups: abox.distinctGroups.length,
      keys: abox.keys.length,
      revised: program.revised.length,
    };
  }

  #separate(group: number, terms: readonly number[]): void {
    const { graph, trail } = this.#state;
    for (const term of terms) {
      const origin = this.#state.nodeOf(term);
      const node = graph.representative(origin);
      if (graph.groups[node]?.group === group) trail.clash([ASSERTED]);
      graph.join(node, group, ASSERTED, origin);
    }
  }

  #applyRevisions(atoms: ReadonlySet<number>): void {
    const state = this.#state;
    const { graph, trail } = state;
    if (atoms.size === 0) return;
    for (const node of [...graph.awake]) {
      for (let variable = state.labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
        if (graph.isActive(node) && trail.values[2 * variable] > 0 && atoms.has(trail.atoms[variable])) {
          propagateAt(state, node, 2 * variable);
        }
      }
      if (graph.isActive(node)) this.#retestLoops(node);
    }
  }

  #retestLoops(node: Node): void {
    const { graph } = this.#state;
    for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
      if (graph.edges[edge + TARGET] === node) testLoop(this.#state, node, edge);
    }
  }
}
