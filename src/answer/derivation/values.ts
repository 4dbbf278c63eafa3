// The ways to a data value, and its degree in a range.
import type Fraction from "fraction.js";
import { ValueSet } from "../../datatypes/value-set.js";
import { type DataValue, dataValueOf } from "../../datatypes/values.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import type { FuzzyRange } from "../../fuzzy/concepts.js";
import type { Side } from "../../fuzzy/goals.js";
import { inDomain, membership } from "../../fuzzy/lines.js";
import type { Iri, Literal } from "../../owl/expressions.js";
import { ZERO } from "../../propagation/scale.js";
import { amountOf } from "../../swrl/promotion.js";
import { readValue } from "../values/order.js";
import { rounded } from "./aggregations.js";
import { modified } from "./composed.js";
import { marked, shapeText, slopeText } from "./lines.js";
import { firings, valueIn } from "./matches.js";
import type { Prover } from "./prover.js";
import { type Calculation, type Element, leaf, link, passedOn, type Step, step, valueOfLink } from "./step.js";
import { AS_NAMESAKE, included, namesakes, stated } from "./told.js";

/** The value in the space where those of its property are compared. */
export const dataValueFor = ({ ground }: Prover, property: Iri | undefined, value: Literal): DataValue =>
  dataValueOf(property === undefined ? value : ground.numbers.value(property, value));

export const keyOfValue = (prover: Prover, property: Iri, value: Literal): string =>
  dataValueFor(prover, property, value).key;

export const numberIn = (value: Literal): Fraction | undefined => amountOf(readValue(value));

export function* valueWays(prover: Prover, property: Iri, of: Element): Iterable<Step> {
  const { sources } = prover;
  const found = (value: Literal, way: Calculation) => link(prover.words.value(of, property, value), value, way);
  const from = (other: Iri, at: Element, make: (value: Step) => Calculation): Step[] =>
    prover.values(other, at).map((value) => found(valueOfLink(value), make(value)));
  for (const fact of sources.factsOf(of)) {
    if (fact.kind === "value" && fact.property === property) yield found(fact.value, stated(prover, fact, fact.degree));
  }
  for (const concept of sources.linksOf(property, of)) {
    const range = concept.kind === "dataSome" && concept.range.kind === "crisp" ? concept.range.range : undefined;
    if (range?.kind === "DataOneOf" && range.literals.length === 1)
      yield found(range.literals[0], prover.told(concept, of));
  }
  for (const [other, fact] of namesakes(prover, of))
    yield* from(property, other, (value) => passedOn("consequence", value, AS_NAMESAKE, fact));
  for (const axiom of sources.ofProperty(property)) {
    if (axiom.kind === "dataInclusion") yield* from(axiom.sub, of, (value) => included(prover, axiom, value));
    else if (axiom.kind === "modifiedData")
      yield* from(axiom.base, of, (value) => ({ ...modified(prover, axiom.modifier, value), axiom }));
    else if (axiom.kind === "equivalentData") {
      for (const other of axiom.properties.filter((iri) => iri !== property))
        yield* from(other, of, (value) => passedOn("consequence", value, "by definition", axiom));
    } else if (axiom.kind === "rule") {
      for (const atom of axiom.head) {
        if (atom.kind !== "DataPropertyAtom" || atom.predicate !== property) continue;
        for (const { way, binding } of firings(prover, axiom, atom.terms[0], of)) {
          const value = valueIn(atom.terms[1], binding);
          if (value && typeof value !== "string") yield found(value, way);
        }
      }
    }
  }
}

/** A value that leaves no room for another, with the axiom that says so. */
export function onlyValue(prover: Prover, property: Iri, of: Element): readonly [Step, Axiom] | undefined {
  const axiom = prover.sources.ofProperty(property).find(({ kind }) => kind === "functionalData");
  const [value] = axiom ? prover.values(property, of) : [];
  return axiom && value && [value, axiom];
}

/** The value and whose it is, as far as that is known. */
export interface Measured {
  readonly value: Literal;
  readonly property?: Iri;
  readonly subject?: Element;
}

/** Why a value has no place on a shape. Empty if it has one. */
function misfitOf(shape: Extract<FuzzyRange, { kind: "shape" }>, number: Fraction | undefined): string {
  if (!number) return "not a number, for ";
  if (!inDomain(shape, number)) return "outside the range of ";
  return shape.integer && number.d !== 1n ? "not a whole number, for " : "";
}

export function inRange(prover: Prover, range: FuzzyRange, measured: Measured, side: Side = "below"): Step {
  const { value, property, subject } = measured;
  const { degrees, words } = prover;
  const topic = words.inRange(subject, property, value, range);
  if (range.kind === "crisp") {
    const read = property === undefined ? range : prover.ground.numbers.range(property, range);
    const set = ValueSet.of(read.kind === "crisp" ? read.range : range.range, prover.sources.datatypes);
    const holds = set[side === "below" ? "certainlyHas" : "has"](dataValueFor(prover, property, value));
    return step(topic, verdict(prover, holds), side);
  }
  const number = numberIn(value);
  if (range.kind === "modified") {
    const base = inRange(prover, range.base, measured, side);
    // A modified shape is rounded once, after its modifier.
    const exact = { ...base, number: base.unrounded ?? degrees.number(base), unrounded: undefined };
    return step(topic, modified(prover, range.modifier, exact), side);
  }
  const misfit = misfitOf(range, number);
  const shape: Calculation = {
    kind: "shape",
    parts: [],
    ...(number ? rounded(degrees, membership(range, number)) : { level: ZERO }),
    formula: number && !misfit ? () => slopeText(range.line, number) : undefined,
    remark: () => `${misfit}${shapeText(range.line, range.domain)}`,
    shape:
      number &&
      (() => ({
        name: words.shapeName(range),
        property: property && words.spell(property),
        ...marked(range.line, number, range.domain),
      })),
  };
  return step(topic, shape, side);
}

export const verdict = ({ degrees }: Prover, holds: boolean): Calculation =>
  holds ? leaf("test", degrees.scale.top, "yes") : leaf("test", ZERO, "no");

/** A value's degree in a range, where it is certain that the subject has the value, so that only its source matters. */
export function withSource(fit: Calculation, value: Step): Calculation {
  if (value.kind !== "fact") return { ...fit, parts: [...fit.parts, value] };
  const [base] = fit.parts;
  if (!base) return { ...fit, axiom: value.axiom };
  const sourced = step(base.topic, withSource(base, value), base.side);
  return { ...fit, parts: [sourced], limiting: sourced };
}
