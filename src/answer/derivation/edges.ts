// The ways to an edge.
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import type { Role } from "../../fuzzy/concepts.js";
import { inverseOf } from "../../owl/expressions.js";
import { ZERO } from "../../propagation/scale.js";
import { entry } from "../../support/collections.js";
import type { Level } from "../../truth/truth.js";
import { modified } from "./composed.js";
import { firings, valueIn } from "./matches.js";
import type { Prover } from "./prover.js";
import { type Calculation, type Element, endOf, leaf, link, passedOn, type Step, step } from "./step.js";
import { AS_NAMESAKE, included, namesakes, stated } from "./told.js";

/** Elements without a name are followed this far. */
const DEEPEST_WITNESS = 3;

type Found = readonly [to: Element, way: Calculation];

const edgeOf = (prover: Prover, role: Role, from: Element, [to, way]: Found): Step =>
  link(prover.words.edge(from, role, to), to, way);

/** Without transitivity. */
export function* edgeWays(prover: Prover, role: Role, from: Element): Iterable<Step> {
  for (const found of directWays(prover, role, from)) {
    const own = edgeOf(prover, role, from, found);
    yield own;
    for (const [other, fact] of namesakes(prover, found[0]))
      yield edgeOf(prover, role, from, [other, passedOn("consequence", own, AS_NAMESAKE, fact)]);
  }
}

/** The paths along a transitive role, the shorter first. One goes on only if none before it was as good. */
export function* pathWays(prover: Prover, role: Role, from: Element, axiom: Axiom): Iterable<Step> {
  const { connectives, degrees } = prover;
  const reached = new Map<Element, Level[]>();
  const waiting = prover.directEdges(role, from).map((edge) => ({ path: [edge], level: edge.level }));
  for (const { path, level } of waiting) {
    const to = endOf(path[path.length - 1]);
    const known = entry(reached, to, () => [ZERO]);
    if (known.some((own) => degrees.scale.leq(level, own))) continue;
    known.push(level);
    const way = { ...connectives.and(path), axiom, remark: () => "it is transitive" };
    yield path.length === 1 ? path[0] : edgeOf(prover, role, from, [to, way]);
    for (const edge of prover.directEdges(role, to))
      waiting.push({ path: [...path, edge], level: degrees.scale.and(level, edge.level) });
  }
}

function* directWays(prover: Prover, role: Role, from: Element): Iterable<Found> {
  for (const fact of prover.sources.factsOf(from)) {
    if (fact.kind !== "related") continue;
    if (fact.role === role && fact.subject === from) yield [fact.object, stated(prover, fact, fact.degree)];
    if (fact.role === inverseOf(role) && fact.object === from) yield [fact.subject, stated(prover, fact, fact.degree)];
  }
  for (const [other, fact] of namesakes(prover, from)) yield* copies(prover, role, other, AS_NAMESAKE, fact);
  yield* demanded(prover, role, from);
  for (const axiom of prover.sources.ofProperty(role.iri)) yield* byAxiom(prover, axiom, role, from);
}

function* copies(prover: Prover, role: Role, from: Element, remark: string, axiom: Axiom): Iterable<Found> {
  for (const edge of prover.edges(role, from)) yield [endOf(edge), passedOn("consequence", edge, remark, axiom)];
}

function* demanded(prover: Prover, role: Role, from: Element): Iterable<Found> {
  const demand = (whole: Step) => passedOn("consequence", whole, "there must be one");
  const own = prover.witnesses.get(from);
  if (own?.restriction.role === inverseOf(role)) yield [own.parent, demand(prover.told(own.restriction, own.parent))];
  const depth = (own?.depth ?? 0) + 1;
  for (const restriction of prover.sources.linksOf(role.iri, from)) {
    if (restriction.kind === "self") yield [from, demand(prover.told(restriction, from))];
    if ((restriction.kind !== "some" && restriction.kind !== "atLeast") || restriction.role !== role) continue;
    if (restriction.kind === "atLeast" && restriction.count === 0) continue;
    const { filler } = restriction;
    if (filler.kind === "oneOf" && filler.members.length === 1) {
      yield [filler.members[0].individual, prover.told(restriction, from)];
    } else if (depth <= DEEPEST_WITNESS && prover.degrees.isChain) {
      // On a lattice no one element need attain the restriction. No name has a space in it.
      const witness = `${from} ${restriction.id}`;
      prover.witnesses.set(witness, { parent: from, restriction, depth });
      yield [witness, demand(prover.told(restriction, from))];
    }
  }
}

function* byAxiom(prover: Prover, axiom: Axiom, role: Role, from: Element): Iterable<Found> {
  /** The axiom's role `other`, turned as its role `own` must be to become the one that is asked for. */
  const turned = (own: Role, other: Role): Role => (own === role ? other : inverseOf(other));
  if (axiom.kind === "roleInclusion") {
    const chain = axiom.sup === role ? axiom.chain : axiom.chain.map(inverseOf).reverse();
    for (const path of paths(prover, chain, from)) {
      const to = endOf(path[path.length - 1]);
      const topic = prover.words.about(from, () => chain.map((own) => prover.words.role(own)).join(", then "), ":");
      yield [to, included(prover, axiom, path.length === 1 ? path[0] : step(topic, prover.connectives.and(path)))];
    }
  } else if (axiom.kind === "equivalentRoles") {
    for (const own of axiom.roles.filter(({ iri }) => iri === role.iri)) {
      for (const other of axiom.roles) {
        if (other !== own) yield* copies(prover, turned(own, other), from, "by definition", axiom);
      }
    }
  } else if (axiom.kind === "modifiedRole") {
    for (const edge of prover.edges(turned(axiom.role, axiom.base), from))
      yield [endOf(edge), { ...modified(prover, axiom.modifier, edge), axiom }];
  } else if (axiom.kind === "trait") {
    for (const edge of axiom.trait === "symmetric" ? prover.directEdges(inverseOf(role), from) : [])
      yield [endOf(edge), passedOn("consequence", edge, "it is symmetric", axiom)];
    if (axiom.trait === "reflexive") yield [from, leaf("constant", prover.degrees.scale.top, "it is reflexive", axiom)];
  } else if (axiom.kind === "rule") yield* byRule(prover, axiom, role, from);
}

function* byRule(prover: Prover, rule: AxiomOf<"rule">, role: Role, from: Element): Iterable<Found> {
  for (const atom of rule.head) {
    if (atom.kind !== "ObjectPropertyAtom" || atom.predicate.iri !== role.iri) continue;
    const [start, end] = atom.predicate === role ? atom.terms : atom.terms.toReversed();
    for (const { way, binding } of firings(prover, rule, start, from)) {
      const to = valueIn(end, binding);
      if (typeof to === "string") yield [to, way];
    }
  }
}

function* paths(prover: Prover, [first, ...rest]: readonly Role[], from: Element): Iterable<Step[]> {
  for (const edge of prover.edges(first, from)) {
    if (rest.length === 0) yield [edge];
    else for (const path of paths(prover, rest, endOf(edge))) yield [edge, ...path];
  }
}
