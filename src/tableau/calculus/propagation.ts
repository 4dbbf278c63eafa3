// The deterministic rules: hyperresolution at one node, universals across an edge, and what a true atom demands at once.
import type { Term } from "../rules/abox.js";
import { type Atom, type ClassLiteral, type Demand, IS_OBJECT, IS_VALUE, LEMMA, type Rule } from "../rules/program.js";
import type { Role } from "../rules/roles.js";
import { ARRIVAL, ASSERTED, BY_RULE, EQUALITY, type Fact, NO_NODE, WATCHED } from "../search/trail.js";
import { equate, mergeEqual } from "./equality.js";
import { ACTIVE, CONSTANT, DORMANT, GUARD, MERGED, NEXT, type Node, ROLE, TARGET } from "./graph.js";
import { lemmaFromChild } from "./lemmas.js";
import type { State } from "./state.js";
import { checkConstant, evaluateRanges } from "./values.js";

/** Runs until every fact on the trail has been propagated, there is a conflict, or `budget` facts are done. */
export function propagate(state: State, budget: number): void {
  const { trail } = state;
  for (let left = budget; left > 0 && !trail.isPropagated && !trail.conflict; left--) {
    const fact = trail.replays.pop() ?? trail.facts[trail.head++];
    const node = trail.nodes[fact >> 1];
    if (trail.marks[fact >> 1] & WATCHED) state.learnt.propagate(fact);
    if (node === NO_NODE) {
      if ((fact & 1) === 0) propagateGlobal(state, fact);
    } else if (state.graph.statuses[node] === ACTIVE) {
      propagateAt(state, node, fact);
    } else if (state.graph.statuses[node] === MERGED) {
      forward(state, node, fact);
    }
  }
}

function propagateGlobal(state: State, fact: Fact): void {
  const kind = state.trail.atoms[fact >> 1];
  const [first, second] = state.ends.get(fact >> 1) ?? [];
  if (kind === EQUALITY) mergeEqual(state, first, second, fact);
  else if (kind === ARRIVAL) activate(state, first);
}

/** What is said of a merged node is said of the node that it went into. */
export function forward(state: State, node: Node, fact: Fact): void {
  const { trail, graph, labels } = state;
  const literal = 2 * trail.atoms[fact >> 1] + (fact & 1);
  const [into, equality] = [graph.mergedInto[node], graph.mergedBy[node]];
  const derived = labels.fact(into, literal);
  if (!graph.isDescendant(node, into) || !lemmaFromChild(state, derived, [fact, equality]))
    trail.imply(derived, fact, equality);
}

export function propagateAt(state: State, node: Node, fact: Fact): void {
  const atom = state.program.atoms[state.trail.atoms[fact >> 1]];
  fireRules(state, node, fact);
  if (fact & 1) return;
  if (atom.universals.length > 0) {
    const { graph } = state;
    for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
      if (graph.statuses[graph.edges[edge + TARGET]] === ACTIVE) carry(state, node, fact, atom, edge);
    }
  }
  if (atom.countedAlong.length > 0) alertCounters(state, node, atom.countedAlong);
  if (atom.demand) meet(state, node, fact, atom.demand);
}

/** Applies the lemmas that were learnt since the node's at-least atoms became true. True if that derives anything. */
export function catchUpOnLemmas(state: State, node: Node): boolean {
  const { trail, program } = state;
  const before = trail.size;
  for (let variable = state.labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
    if (trail.values[2 * variable] > 0 && program.atoms[trail.atoms[variable]].demand?.kind === "atLeast")
      fireRules(state, node, 2 * variable);
  }
  return trail.size > before || trail.conflict !== undefined;
}

function fireRules(state: State, node: Node, fact: Fact): void {
  const atomNumber = state.trail.atoms[fact >> 1];
  const atom = state.program.atoms[atomNumber];
  const rules = fact & 1 ? atom.whenFalse : atom.whenTrue;
  const level = state.trail.levels[fact >> 1];
  if (fact & 1 && atom.isDeniedByFiller) exposeNarrower(state, node, rules);
  for (let index = 0; index < rules.length; index++) fire(state, node, rules[index], atomNumber, level);
}

/** Gives variables to the narrower atoms that fillers deny, so that one witness comes to serve for them all. */
function exposeNarrower({ program, labels }: State, node: Node, rules: readonly Rule[]): void {
  for (const rule of rules) {
    const body = program.clauses[rule + 2];
    if (program.clauses[rule] === 2 && program.atoms[body >> 1].isDeniedByFiller) labels.fact(node, body);
  }
}

/**
 * Unit propagation on a rule in which the literal of `trigger` is false. A body atom that has no variable at the node
 * counts as false, which keeps the labels from filling up with negations.
 */
function fire(state: State, node: Node, rule: Rule, trigger: number, triggerLevel: number): void {
  const { trail, labels } = state;
  const { clauses } = state.program;
  const end = rule + 2 + clauses[rule];
  let open = -1;
  let level = triggerLevel;
  for (let at = rule + 2; at < end; at++) {
    const literal = clauses[at];
    if (literal >> 1 === trigger) continue;
    const variable = labels.find(node, literal >> 1);
    const value = variable === 0 ? literal & 1 : trail.values[2 * variable + (literal & 1)];
    if (value > 0) return;
    if (value < 0) {
      level = Math.max(level, trail.levels[variable]);
    } else if (open < 0) {
      open = literal;
    } else {
      // The body comes first, so it is true exactly when the first open literal is a head.
      if ((open & 1) === 0 && (clauses[rule + 1] & LEMMA) === 0) openChoice(state, node, rule);
      return;
    }
  }
  if (open >= 0) trail.assign(labels.fact(node, open), level, BY_RULE, rule);
  else trail.clash(Array.from(state.program.literalsOf(rule), (literal) => labels.fact(node, literal ^ 1)));
}

function openChoice(state: State, node: Node, rule: Rule): void {
  if (state.graph.kinds[node] === CONSTANT) evaluateRanges(state, node, rule);
  else state.graph.schedule(node);
}

/** The universals of one true atom, across one edge. */
function carry(state: State, node: Node, fact: Fact, atom: Atom, edge: number): void {
  const { graph, trail } = state;
  const targets = state.program.across(atom, graph.edges[edge + ROLE]);
  const neighbour = graph.edges[edge + TARGET];
  const guard = graph.edges[edge + GUARD];
  for (let index = 0; index < targets.length; index++) {
    const derived = state.labels.fact(neighbour, targets[index]);
    if (trail.values[derived] > 0) continue;
    if (graph.parents[node] !== neighbour || !lemmaFromChild(state, derived, [fact, guard]))
      trail.imply(derived, fact, guard);
  }
}

function alertCounters({ graph, program }: State, node: Node, roles: readonly Role[]): void {
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = graph.edges[edge + NEXT]) {
    const towardsNode = graph.edges[edge + ROLE] ^ 1;
    if (roles.some((role) => program.roles.isSubRole(towardsNode, role))) graph.schedule(graph.edges[edge + TARGET]);
  }
}

function meet(state: State, node: Node, fact: Fact, demand: Demand): void {
  if (demand.kind === "loop") connect(state, node, demand.role, node, fact);
  else if (demand.kind === "edge") connectTerm(state, node, demand.role, demand.target, fact);
  else if (demand.kind === "identity") equate(state, node, state.nodeOf(demand.target), [fact]);
  else if (demand.kind === "range" && state.graph.kinds[node] === CONSTANT)
    checkConstant(state, node, fact, demand.values);
  else state.graph.schedule(node);
}

/** Wakes a dormant node, with whatever is still known of it. */
export function activate(state: State, node: Node): void {
  const { graph, trail, labels } = state;
  if (graph.statuses[node] !== DORMANT) return;
  graph.activate(node);
  for (let variable = labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
    const value = trail.values[2 * variable];
    if (value !== 0) propagateAt(state, node, 2 * variable + Number(value < 0));
  }
  trail.imply(labels.fact(node, sortOf(state, node)));
}

export const sortOf = ({ graph }: State, node: Node): ClassLiteral =>
  graph.kinds[node] >= CONSTANT ? IS_VALUE : IS_OBJECT;

/** As `connect`, from a root or an active node to a term. Either may have been merged. */
export function connectTerm(state: State, from: Node, role: Role, term: Term, guard: Fact): void {
  const to = state.nodeOf(term);
  activate(state, to);
  // An edge back to a node's own root is no part of any other node's subtree, so no lemma may rest on it.
  if (state.graph.isActive(from) && state.graph.isActive(to) && state.graph.rootOf(from) !== to) {
    connect(state, from, role, to, guard);
    return;
  }
  const because = [guard, ASSERTED];
  connectAnew(state, state.graph.representative(from, because), role, state.graph.representative(to, because), because);
}

/** As `connect`, for an edge that follows from several facts. */
export function connectAnew(state: State, from: Node, role: Role, to: Node, because: readonly Fact[]): void {
  const guard = state.edge(from, role, to);
  state.trail.implyFrom(guard, because);
  if (!state.trail.conflict) connect(state, from, role, to, guard);
}

/** Adds an edge between two active nodes, and draws its consequences. */
export function connect(state: State, from: Node, role: Role, to: Node, guard: Fact): void {
  const { graph, program } = state;
  graph.link(from, role, to, guard);
  const backward = graph.firstEdges[to];
  const onward = from === to ? graph.edges[backward + NEXT] : graph.firstEdges[from];
  crossNewEdge(state, from, onward);
  crossNewEdge(state, to, backward);
  if (from === to) testLoop(state, from, onward);
  if (program.roles.excludedBy(role).length > 0) {
    if (graph.degrees[from] < graph.degrees[to]) checkDisjointness(state, from, onward);
    else checkDisjointness(state, to, backward);
  }
}

function crossNewEdge(state: State, node: Node, edge: number): void {
  const { graph, trail, program } = state;
  for (let variable = state.labels.first(node); variable !== 0; variable = trail.nextInLabel[variable]) {
    if (trail.values[2 * variable] <= 0) continue;
    const atom = program.atoms[trail.atoms[variable]];
    if (atom.universals.length > 0) carry(state, node, 2 * variable, atom, edge);
  }
  const meetsUnknownValues = program.hasUnknownValues && graph.kinds[graph.edges[edge + TARGET]] >= CONSTANT;
  if (meetsUnknownValues || program.isCounted(graph.edges[edge + ROLE])) graph.schedule(node);
}

export function testLoop({ graph, program, trail, labels }: State, node: Node, edge: number): void {
  const loop = graph.edges[edge + ROLE];
  for (const { role, literal } of program.loopTests) {
    if (program.roles.isSubRole(loop, role) || program.roles.isSubRole(loop ^ 1, role)) {
      trail.imply(labels.fact(node, literal), graph.edges[edge + GUARD]);
    }
  }
}

function checkDisjointness({ graph, program: { roles }, trail }: State, node: Node, added: number): void {
  const { edges } = graph;
  const excluded = roles.excludedBy(edges[added + ROLE]);
  for (let edge = graph.firstEdges[node]; edge !== 0; edge = edges[edge + NEXT]) {
    if (
      edges[edge + TARGET] === edges[added + TARGET] &&
      excluded.some((role) => roles.isSubRole(edges[edge + ROLE], role))
    ) {
      trail.clash([edges[edge + GUARD], edges[added + GUARD]]);
    }
  }
}
