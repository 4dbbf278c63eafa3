// The bound that a restriction has from edges and values. There may always be more of these than are known, unless the
// property is functional.
import type { Axiom } from "../../fuzzy/axioms.js";
import type { Concept, ConceptOf, Role } from "../../fuzzy/concepts.js";
import type { Side } from "../../fuzzy/goals.js";
import { valueAt } from "../../fuzzy/lines.js";
import { restrictionArrow } from "../../fuzzy/semantics.js";
import { featuresOf } from "../../fuzzy/traverse.js";
import { ZERO } from "../../propagation/scale.js";
import { rounded, total } from "./aggregations.js";
import { numberText } from "./degrees.js";
import { marked, neverFalls, shapeText } from "./lines.js";
import type { Prover } from "./prover.js";
import { type Calculation, type Element, endOf, leaf, passedOn, type Step, step, valueOfLink } from "./step.js";
import { inRange, numberIn, onlyValue, verdict, withSource } from "./values.js";

type OnRole = Extract<Concept, { readonly filler: Concept }>;
type OnData = Extract<Concept, { readonly range: unknown }>;
type Restriction = OnRole | OnData | ConceptOf<"self" | "featureComparison">;

export function restricted(prover: Prover, side: Side, concept: Restriction, at: Element): Calculation {
  const { degrees, words } = prover;
  if (concept.kind === "featureComparison") return compared(prover, side, concept, at);
  const property = "role" in concept ? words.role(concept.role) : words.spell(concept.property);
  const open = leaf("missing", degrees.idle(side), `there may be an unknown ${property}`);
  const none = leaf("missing", ZERO, `no ${property} is stated`);
  const best = (ways: readonly Calculation[], otherwise: Calculation): Calculation => {
    const all = ways.map((way) => ({ ...way, defines: true }));
    return ways.length === 0 ? otherwise : prover.best(words.membership(at, concept), side, all, 1);
  };
  switch (concept.kind) {
    case "self": {
      const loop = side === "below" && prover.edges(concept.role, at).find(({ to }) => to === at);
      return loop || (side === "below" ? none : open);
    }
    case "some":
    case "dataSome":
      if (side === "above") return ofOnly(prover, side, concept, at) ?? open;
      return best(reached(prover, concept, at), none);
    case "all":
    case "dataAll":
      if (side === "below") return ofOnly(prover, side, concept, at) ?? open;
      return best(counterexamples(prover, concept, at), leaf("missing", degrees.scale.top, "nothing rules it out"));
    case "atLeast":
    case "dataAtLeast":
      return side === "below" ? counted(prover, concept, concept.count, at) : open;
    case "atMost":
    case "dataAtMost": {
      if (side === "below") return open;
      const topic = words.about(at, () => `more than ${concept.count}`, ":");
      const more = step(topic, counted(prover, concept, concept.count + 1, at));
      return { kind: "not", parts: [more], ...prover.connectives.not(more.level) };
    }
    case "sigmaCount":
      return side === "below" && neverFalls(concept.quantifier) ? summed(prover, concept, at) : open;
  }
}

/** Each edge or value with the bound of its end. */
function linksOf(prover: Prover, side: Side, concept: OnRole | OnData, at: Element): (readonly [Step, Step])[] {
  if ("role" in concept)
    return prover.edges(concept.role, at).map((edge) => [edge, prover.bound(side, concept.filler, endOf(edge))]);
  const { property, range } = concept;
  return prover
    .values(property, at)
    .map((value) => [value, inRange(prover, range, { value: valueOfLink(value), property, subject: at }, side)]);
}

/** For each edge or value, the t-norm of it and its end. */
function reached(prover: Prover, concept: OnRole | OnData, at: Element): Step[] {
  const { top } = prover.degrees.scale;
  return linksOf(prover, "below", concept, at).map(([link, end]) => {
    const both = step(link.topic, { ...prover.connectives.and([link, end]), kind: "some" });
    const isValue = "range" in concept && link.level === top;
    const isPlain = end.kind === "constant" && end.level === top;
    return {
      ...(isValue ? step(end.topic, { ...withSource(end, link), label: end.topic.words }) : isPlain ? link : both),
      to: link.to,
    };
  });
}

function counterexamples(prover: Prover, concept: OnRole | OnData, at: Element): Calculation[] {
  const arrow = restrictionArrow(prover.degrees.operators);
  return linksOf(prover, "above", concept, at).map(([link, end]) => ({
    kind: "all",
    parts: [link, end],
    ...prover.connectives.implies(arrow, link.level, end.level),
  }));
}

function onlyEdge(prover: Prover, role: Role, at: Element): readonly [Step, Axiom] | undefined {
  const axiom = prover.sources
    .ofProperty(role.iri)
    .find((own) => own.kind === "trait" && own.trait === (own.role === role ? "functional" : "inverseFunctional"));
  const [edge] = axiom ? prover.edges(role, at) : [];
  return axiom && edge && [edge, axiom];
}

/** With one end only, `some` is no higher than it, and `all` no lower. */
function ofOnly(prover: Prover, side: Side, concept: OnRole | OnData, at: Element): Calculation | undefined {
  if ("role" in concept) {
    const [edge, axiom] = onlyEdge(prover, concept.role, at) ?? [];
    if (!edge) return undefined;
    const end = prover.bound(side, concept.filler, endOf(edge));
    return { ...passedOn("consequence", end, "there is only one", axiom), parts: [edge, end] };
  }
  const { property, range } = concept;
  const [value, axiom] = onlyValue(prover, property, at) ?? [];
  if (!value || !axiom) return undefined;
  const fit = inRange(prover, range, { value: valueOfLink(value), property, subject: at }, side);
  return { ...withSource(fit, value), label: fit.topic.words, given: [axiom] };
}

function counted(prover: Prover, concept: OnRole | OnData, count: number, at: Element): Calculation {
  const { degrees, connectives } = prover;
  const chosen: Step[] = [];
  const bestFirst = reached(prover, concept, at).sort(
    (x, y) => +degrees.covers("below", y, x) - +degrees.covers("below", x, y),
  );
  for (const next of bestFirst) {
    const isNew = "range" in concept || chosen.every((own) => prover.differ(endOf(own), endOf(next)));
    if (isNew && chosen.length < count) chosen.push(next);
  }
  if (chosen.length < count)
    return {
      ...leaf("count", ZERO, `only ${chosen.length} of ${count} are known, and known to differ`),
      parts: chosen,
    };
  return { ...connectives.and(chosen, "goedel"), kind: "count", remark: () => `the best ${count}` };
}

function summed(prover: Prover, concept: ConceptOf<"sigmaCount">, at: Element): Calculation {
  const { degrees } = prover;
  const { individuals, quantifier } = concept;
  const byEnd = new Map(reached(prover, concept, at).map((own) => [endOf(own), own]));
  const counts = individuals ?? [...byEnd.keys()].filter((end) => prover.isNamed(end));
  const parts = counts.flatMap((end) => byEnd.get(end) ?? []).filter(({ level }) => level !== ZERO);
  const sum = total(parts.map((part) => degrees.number(part)));
  return {
    kind: "count",
    parts,
    ...rounded(degrees, valueAt(quantifier, sum)),
    remark: () => `they add up to ${numberText(sum)} in ${shapeText(quantifier)}`,
    shape: () => marked(quantifier, sum),
  };
}

function compared(prover: Prover, side: Side, concept: ConceptOf<"featureComparison">, at: Element): Calculation {
  const { relation, expression } = concept;
  const idle = prover.degrees.idle(side);
  if (expression.variables.length > 0) return leaf("missing", idle, "it depends on a variable");
  const parts: Step[] = [];
  const given: Axiom[] = [];
  for (const property of featuresOf(concept)) {
    const [value, axiom] = onlyValue(prover, property, at) ?? [];
    if (!value || !axiom) return leaf("missing", idle, `no ${prover.words.spell(property)} is stated`);
    parts.push(value);
    given.push(axiom);
  }
  const [own, ...others] = parts.flatMap((value) => numberIn(valueOfLink(value)) ?? []);
  if (others.length < expression.features.length || !own) return { ...leaf("test", idle, "not numbers"), parts };
  const sum = total([
    expression.constant,
    ...expression.features.map(({ factor }, index) => factor.mul(others[index])),
  ]);
  const holds = relation === "=" ? own.equals(sum) : relation === "<=" ? own.lte(sum) : own.gte(sum);
  return { ...verdict(prover, holds), parts, given };
}
