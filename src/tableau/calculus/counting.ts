// The at-least, at-most and nominal-introduction rules.
import type { Count } from "../rules/program.js";
import type { Fact } from "../search/trail.js";
import { identifyTwo, identifyWithOne } from "./equality.js";
import { CHILD, DORMANT, GUARD, NEXT, NOBODY, type Node, ROLE, ROOT, TARGET, VALUE } from "./graph.js";
import { activate, connect } from "./propagation.js";
import type { State } from "./state.js";

/** A blockable node that reaches a root by an edge other than that to its parent. Unravelling may copy or drop it. */
export const isVisitor = ({ graph }: State, node: Node, neighbour: Node): boolean =>
  graph.isRoot(node) && !graph.isRoot(neighbour) && graph.parents[neighbour] !== node;

/** The fact that the filler holds at the end of an edge that counts for the restriction, and otherwise 0. */
function fillerAcross({ graph, program, labels }: State, edge: number, { role, filler }: Count): Fact {
  const neighbour = graph.edges[edge + TARGET];
  const counts = program.roles.isSubRole(graph.edges[edge + ROLE], role) && graph.isActive(neighbour);
  return counts ? labels.trueFact(neighbour, filler) : 0;
}

export function hasWitnesses(state: State, node: Node, restriction: Count, except: Node = NOBODY): boolean {
  const { graph } = state;
  let found: Set<Node> | undefined;
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
    const neighbour = graph.edges[edge + TARGET];
    if (fillerAcross(state, edge, restriction) === 0 || neighbour === except || isVisitor(state, node, neighbour))
      continue;
    if (restriction.count === 1) return true;
    found ??= new Set();
    if (found.add(neighbour).size >= restriction.count) return true;
  }
  return false;
}

export function countsParent(state: State, node: Node, restriction: Count): boolean {
  const { graph } = state;
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
    if (graph.edges[edge + TARGET] === graph.parents[node] && fillerAcross(state, edge, restriction) !== 0) return true;
  }
  return false;
}

export function addWitnesses(state: State, node: Node, fact: Fact, { count, role, filler }: Count): void {
  const { graph, program } = state;
  const first = state.witnesses(fact, count, program.isAboutValues(filler) ? VALUE : CHILD, node);
  if (graph.statuses[first] !== DORMANT) throw new Error("an at-least restriction has lost its witnesses");
  for (let child = first; child < first + count; child++) {
    activate(state, child);
    if (count > 1) graph.join(child, fact, fact, child);
    state.trail.imply(state.labels.fact(child, filler), fact);
    connect(state, node, role, child, fact);
  }
}

/** The step that an at-most restriction calls for, if any: it merges, clashes, or returns an equality to decide. */
export function limitingStep(
  state: State,
  node: Node,
  fact: Fact,
  restriction: Count,
): (() => Fact | undefined) | undefined {
  const { graph } = state;
  const counted = new Map<Node, Fact[]>();
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
    const filler = fillerAcross(state, edge, restriction);
    if (filler === 0) continue;
    const neighbour = graph.edges[edge + TARGET];
    const because = [fact, graph.edges[edge + GUARD], filler];
    if (isVisitor(state, node, neighbour)) return () => introduceNominal(state, neighbour, because, restriction.count);
    counted.set(neighbour, because);
  }
  if (counted.size <= restriction.count) return undefined;
  const surplus = largestGroupFirst(state, [...counted.keys()]).slice(0, restriction.count + 1);
  const because = surplus.flatMap((neighbour) => counted.get(neighbour) ?? []);
  return () => identifyTwo(state, surplus, because);
}

/** The NI rule: the root's few neighbours get names, so that unravelling cannot multiply them. */
function introduceNominal(state: State, visitor: Node, because: readonly Fact[], count: number): Fact | undefined {
  const first = state.witnesses(because[0], count, ROOT, NOBODY);
  const roots = Array.from({ length: count }, (_, index) => first + index);
  return identifyWithOne(state, visitor, roots, because);
}

/** Too many nodes that are known to differ clash at once, where a mixed choice would start a pigeonhole search. */
function largestGroupFirst({ graph }: State, nodes: Node[]): Node[] {
  const sizes = new Map<number, number>();
  let largest: number | undefined;
  for (const node of nodes) {
    for (let member = graph.groups[node]; member; member = member.next) {
      const size = (sizes.get(member.group) ?? 0) + 1;
      sizes.set(member.group, size);
      if (largest === undefined || size > (sizes.get(largest) ?? 0)) largest = member.group;
    }
  }
  const rank = (node: Node): number => {
    for (let member = graph.groups[node]; member; member = member.next) if (member.group === largest) return 0;
    return 1;
  };
  return nodes.sort((a, b) => rank(a) - rank(b) || a - b);
}
