// Merging, and choosing what to merge.
import { ASSERTED, type Fact, WAS_TRUE } from "../search/trail.js";
import { ACTIVE, CONSTANT, GUARD, MERGED, NEXT, type Node, PRUNED, ROLE, TARGET } from "./graph.js";
import { activate, connectAnew, forward } from "./propagation.js";
import type { State } from "./state.js";

/** Concludes that two nodes are one. */
export function equate(state: State, a: Node, b: Node, because: readonly Fact[]): void {
  if (a === b) return;
  const equality = state.equality(a, b);
  if (state.trail.values[equality] > 0) state.trail.replays.push(equality);
  else state.trail.implyFrom(equality, because);
}

/** Acts on a true equality. One between blockable nodes that are not both active is found again where it matters. */
export function mergeEqual(state: State, a: Node, b: Node, equality: Fact): void {
  const { graph } = state;
  if (graph.statuses[a] === PRUNED || graph.statuses[b] === PRUNED) return;
  if (graph.statuses[a] === MERGED || graph.statuses[b] === MERGED) {
    const because = [equality];
    const [first, second] = [graph.representative(a, because), graph.representative(b, because)];
    if (graph.isRoot(first) || graph.isRoot(second)) equate(state, first, second, because);
    return;
  }
  if (graph.statuses[a] !== ACTIVE || graph.statuses[b] !== ACTIVE) return;
  const apart = whyDistinct(state, a, b);
  if (apart) {
    state.trail.clash([equality, ...apart]);
    return;
  }
  // A root outlives a blockable node, and an older node a younger one: so an ancestor outlives its descendant.
  const keepA = graph.isRoot(a) === graph.isRoot(b) ? a < b : graph.isRoot(a);
  merge(state, keepA ? b : a, keepA ? a : b, equality);
}

function merge(state: State, node: Node, into: Node, equality: Fact): void {
  const { graph, trail } = state;
  graph.merge(node, into, equality);
  pruneBelow(state, node);
  for (let member = graph.groups[node]; member; member = member.next)
    graph.join(into, member.group, member.guard, member.origin);
  for (let variable = state.labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
    const value = trail.values[2 * variable];
    if (value !== 0) forward(state, node, 2 * variable + Number(value < 0));
  }
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
    const target = graph.edges[edge + TARGET];
    const neighbour = target === node ? into : target;
    if (!graph.isActive(neighbour)) continue;
    connectAnew(state, into, graph.edges[edge + ROLE], neighbour, [equality, graph.edges[edge + GUARD]]);
    // It may have counted the two nodes as two witnesses.
    graph.schedule(neighbour);
  }
  graph.schedule(into);
}

function pruneBelow({ graph }: State, top: Node): void {
  const pending = [top];
  for (const node of pending) {
    for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
      const child = graph.edges[edge + TARGET];
      if (graph.parents[child] !== node || !graph.isActive(child)) continue;
      graph.prune(child);
      pending.push(child);
    }
  }
}

/** The true facts by which two active nodes differ, if there are any. */
function whyDistinct({ graph }: State, a: Node, b: Node): Fact[] | undefined {
  if (graph.kinds[a] === CONSTANT && graph.kinds[b] === CONSTANT) return [ASSERTED];
  for (let first = graph.groups[a]; first; first = first.next) {
    for (let second = graph.groups[b]; second; second = second.next) {
      if (first.group !== second.group) continue;
      const because = [first.guard];
      graph.representative(first.origin, because);
      graph.representative(second.origin, because);
      return because;
    }
  }
  return undefined;
}

/** Lazy, because a count may have thousands of nodes and the first open pairs are enough. */
function* lazyPairs(nodes: readonly Node[]): Generator<[Node, Node]> {
  for (let second = 1; second < nodes.length; second++) {
    for (let first = 0; first < second; first++) yield [nodes[first], nodes[second]];
  }
}

/** `because` implies that two of the active nodes are equal: merges, clashes, or returns an equality to decide. */
export const identifyTwo = (state: State, nodes: readonly Node[], because: readonly Fact[]): Fact | undefined =>
  identifyOnePair(state, lazyPairs(nodes), because);

/** As `identifyTwo`, where the node equals one of the roots, which may be dormant or merged. */
export function identifyWithOne(
  state: State,
  node: Node,
  roots: readonly Node[],
  given: readonly Fact[],
): Fact | undefined {
  const because = [...given];
  for (const root of roots) activate(state, root);
  const pairs = roots.map((root): [Node, Node] => [node, state.graph.representative(root, because)]);
  return identifyOnePair(state, pairs, because);
}

function identifyOnePair(state: State, pairs: Iterable<[Node, Node]>, given: readonly Fact[]): Fact | undefined {
  const { trail } = state;
  const because = new Set(given);
  let open: Fact | undefined;
  for (const [a, b] of pairs) {
    const apart = whyDistinct(state, a, b);
    if (apart) {
      for (const fact of apart) because.add(fact);
      continue;
    }
    const equality = state.equality(a, b);
    if (trail.values[equality] > 0) {
      mergeEqual(state, a, b, equality);
      return undefined;
    }
    if (trail.values[equality] < 0) because.add(equality ^ 1);
    else if (open === undefined) open = equality;
    else return trail.marks[equality >> 1] & WAS_TRUE ? equality : open;
  }
  if (open === undefined) trail.clash([...because]);
  else trail.implyFrom(open, [...because]);
  return undefined;
}
