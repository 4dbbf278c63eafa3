// The bounds that axioms put on a concept as a whole, and that a whole puts on its parts.
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import { type Concept, hasAnyValue } from "../../fuzzy/concepts.js";
import type { Side } from "../../fuzzy/goals.js";
import { arrowOf, inclusionArrow, restrictionArrow } from "../../fuzzy/semantics.js";
import { inverseOf } from "../../owl/expressions.js";
import { ZERO } from "../../propagation/scale.js";
import type { Arrow } from "../../truth/truth.js";
import { firings } from "./matches.js";
import type { Prover, Way } from "./prover.js";
import { equalsIn } from "./sources.js";
import { type Calculation, type Element, endOf, leaf, passedOn, type Step } from "./step.js";

type Graded = AxiomOf<"inclusion" | "roleInclusion" | "dataInclusion" | "rule">;

export const stated = ({ degrees }: Prover, axiom: Axiom, degree: string, side: Side = "below"): Calculation =>
  leaf("fact", degrees.of(degree, side), "stated", axiom);

/** What a graded axiom makes of the degree of its left side. */
export function included(prover: Prover, axiom: Graded, premise: Step): Calculation {
  const { degrees, connectives } = prover;
  const kind = axiom.kind === "rule" ? "rule" : "inclusion";
  const arrow = inclusionArrow(degrees.operators, axiom.kind === "inclusion" ? axiom.implication : "logic");
  const strength = degrees.of(axiom.degree);
  const isWhole = arrow === "zadeh" ? strength !== ZERO : strength === degrees.scale.top && arrow !== "kleene-dienes";
  if (isWhole) return passedOn(kind, premise, kind === "rule" ? "by a rule" : "follows from", axiom);
  return {
    kind,
    axiom,
    parts: [premise],
    ...connectives.forced(arrow, premise.level, strength),
    remark: () => `the ${kind === "rule" ? "rule" : "axiom"} holds to ${degrees.text({ level: strength })}`,
    limiting: degrees.scale.leq(premise.level, strength) ? premise : undefined,
  };
}

/** The other names that are stated for an individual. */
export function* namesakes({ sources }: Prover, at: Element): Iterable<readonly [Element, Axiom]> {
  for (const fact of sources.factsOf(at)) {
    if (fact.kind === "same") for (const other of fact.individuals) if (other !== at) yield [other, fact];
  }
}

export const AS_NAMESAKE = "they are the same";

function* eitherSide(prover: Prover, side: Side, concept: Concept, at: Element, except?: Axiom): Iterable<Way> {
  for (const axiom of prover.sources.ofConcept(concept)) {
    if (axiom === except || (axiom.kind !== "equivalent" && axiom.kind !== "disjointUnion")) continue;
    for (const other of equalsIn(axiom)) {
      if (other === concept) continue;
      const way = passedOn("definition", prover.bound(side, other, at, { axiom }), "by definition", axiom);
      yield { ...way, defines: concept.kind === "name" };
    }
  }
  for (const fact of prover.sources.factsOf(at)) {
    if (fact.kind !== "compare") continue;
    for (const [own, other, sign] of [
      [fact.left, fact.right, side === "below" ? ">" : "<"],
      [fact.right, fact.left, side === "below" ? "<" : ">"],
    ] as const) {
      const fits = own.kind === "instance" && own.individual === at && own.concept === concept;
      if (!fits || (fact.comparison !== "=" && !fact.comparison.startsWith(sign))) continue;
      if (other.kind === "degree") yield stated(prover, fact, other.degree, side);
      if (other.kind === "instance")
        yield passedOn("consequence", prover.bound(side, other.concept, other.individual), "by comparison", fact);
    }
  }
  for (const [other, fact] of namesakes(prover, at))
    yield passedOn("consequence", prover.bound(side, concept, other), AS_NAMESAKE, fact);
}

/** The ways to a lower bound. */
export function* floors(prover: Prover, concept: Concept, at: Element, except?: Axiom): Iterable<Way> {
  const { sources } = prover;
  for (const fact of sources.factsOf(at)) {
    if (fact.kind === "instance" && fact.concept === concept) yield stated(prover, fact, fact.degree);
  }
  const witness = prover.witnesses.get(at);
  if (witness?.restriction.filler === concept)
    yield passedOn("consequence", prover.told(witness.restriction, witness.parent), "there must be one");
  yield* eitherSide(prover, "below", concept, at, except);
  const defines = concept.kind === "name";
  for (const axiom of sources.ofConcept(concept)) {
    if (axiom.kind === "inclusion" && axiom.sup === concept) {
      yield { ...included(prover, axiom, prover.bound("below", axiom.sub, at)), defines };
    } else if (axiom.kind === "domain" || axiom.kind === "range") {
      const role = axiom.kind === "domain" ? axiom.role : inverseOf(axiom.role);
      for (const edge of prover.edges(role, at)) yield passedOn("inclusion", edge, `by the ${axiom.kind}`, axiom);
    } else if (axiom.kind === "dataDomain") {
      yield passedOn("inclusion", prover.bound("below", hasAnyValue(axiom.property), at), "by the domain", axiom);
    } else if (axiom.kind === "rule") {
      for (const atom of axiom.head) {
        if (atom.kind !== "ClassAtom" || atom.predicate !== concept) continue;
        const ways = [...firings(prover, axiom, atom.terms[0], at)].map(({ way }) => ({ ...way, defines }));
        const topic = prover.words.membership(at, concept);
        if (ways.length > 0) yield { ...prover.best(topic, "below", ways, 1), defines };
      }
    }
  }
  for (const whole of sources.wholesOf(concept, at)) yield* asPartOf(prover, whole, at);
}

function* asPartOf(prover: Prover, whole: Concept, at: Element): Iterable<Way> {
  const { operators } = prover.degrees;
  const forced = (arrow: Arrow, condition: Step, all: Step): Way => ({
    kind: "consequence",
    parts: [condition, all],
    ...prover.connectives.forced(arrow, condition.level, all.level),
    limiting: prover.connectives.worst([condition, all]),
  });
  if (whole.kind === "all") {
    for (const edge of prover.edges(inverseOf(whole.role), at))
      yield forced(restrictionArrow(operators), edge, prover.told(whole, endOf(edge)));
  } else if (whole.kind !== "not") {
    const all = prover.told(whole, at);
    if (all.level === ZERO) return;
    if (whole.kind !== "implies") yield passedOn("consequence", all, "no part is lower than the whole");
    else yield forced(arrowOf(operators, whole.implication), prover.bound("below", whole.antecedent, at), all);
  }
}

/** The ways to an upper bound. */
export function* ceilings(prover: Prover, concept: Concept, at: Element, except?: Axiom): Iterable<Way> {
  const { sources, degrees, connectives } = prover;
  yield* eitherSide(prover, "above", concept, at, except);
  for (const whole of sources.wholesOf(concept, at)) {
    if (whole.kind !== "not") continue;
    const denial = prover.told(whole, at);
    yield { kind: "not", parts: [denial], ...connectives.not(denial.level), limiting: denial };
  }
  for (const axiom of sources.ofConcept(concept)) {
    if (axiom.kind === "inclusion" && axiom.sub === concept) {
      const [arrow, strength] = [inclusionArrow(degrees.operators, axiom.implication), degrees.of(axiom.degree)];
      if (arrow === "kleene-dienes" || strength === ZERO) continue;
      const above = prover.bound("above", axiom.sup, at);
      const way = passedOn("inclusion", above, "no higher than what it implies", axiom);
      const isWhole = arrow === "zadeh" || strength === degrees.scale.top;
      yield isWhole ? way : { ...way, ...connectives.implies(arrow, strength, above.level) };
    } else if (axiom.kind === "disjoint" && degrees.isChain) {
      for (const other of axiom.concepts.toSpliced(axiom.concepts.indexOf(concept), 1)) {
        const rival = prover.bound("below", other, at);
        if (rival.level !== ZERO) yield { ...passedOn("consequence", rival, "they are disjoint", axiom), level: ZERO };
      }
    }
  }
}
