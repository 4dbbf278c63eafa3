// An export names the concepts that OWL cannot write in place. Reading puts them back, so that no names pile up.
import { Abbreviations } from "../../fuzzy/abbreviations.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import { type Concept, concept, conceptName, TOP } from "../../fuzzy/concepts.js";
import { declaredCrisp } from "../../fuzzy/crispness.js";
import type { AxiomOf } from "../../owl/axioms.js";
import { exactText } from "../../truth/numbers.js";
import { AUXILIARY } from "./vocabulary.js";

const assertionIn = (axiom: Axiom): AxiomOf<"AnnotationAssertion"> | undefined =>
  axiom.kind === "nonLogical" && axiom.axiom.kind === "AnnotationAssertion" ? axiom.axiom : undefined;

/** The marked classes, each with the constructor that its mark names. One with another annotation is the user's now. */
function marksIn(axioms: readonly Axiom[]): Map<Concept, string> {
  const marks = new Map<Concept, string>();
  const assertions = axioms.flatMap((axiom) => assertionIn(axiom) ?? []);
  for (const { subject, property, value } of assertions)
    if (property === AUXILIARY && typeof value !== "string") marks.set(conceptName(subject), value.lexical);
  for (const { subject, property } of assertions) if (property !== AUXILIARY) marks.delete(conceptName(subject));
  return marks;
}

/** A minimum, a maximum and a constant are written with weights, which would ask for other degrees by default. */
function withoutWeights(body: Concept, mark: string | undefined, isTop: (operand: Concept) => boolean): Concept {
  if (!("terms" in body)) return body;
  const { kind, terms } = body;
  const operands = terms.map((term) => term.concept);
  if (mark === "constant" && kind === "weightedSum" && terms.length === 1 && isTop(operands[0]))
    return concept({ kind: "constant", degree: exactText(terms[0].weight) });
  if (terms.some(({ weight }) => !weight.equals(1))) return body;
  if (mark === "g-and" && kind === "weightedMin") return concept({ kind: "and", connective: "goedel", operands });
  return mark === "g-or" && kind === "weightedMax" ? concept({ kind: "or", connective: "goedel", operands }) : body;
}

export function withoutAuxiliaries(axioms: readonly Axiom[]): Axiom[] {
  const marks = marksIn(axioms);
  const candidates = axioms.flatMap((axiom) => {
    if (axiom.kind !== "equivalent" || axiom.concepts.length !== 2 || axiom.annotations) return [];
    const [name, body] = marks.has(axiom.concepts[0]) ? axiom.concepts : axiom.concepts.toReversed();
    return marks.has(name) ? [{ axiom, name, body }] : [];
  });
  // An equivalence with a name defines that name, if anything else defines the auxiliary class.
  const bodies = new Map<Concept, Concept>();
  for (const { name, body } of candidates) if ((bodies.get(name)?.kind ?? "name") === "name") bodies.set(name, body);
  const isTop = (operand: Concept): boolean => (bodies.get(operand) ?? operand) === TOP;
  const definitions = [...bodies].map(
    ([name, body]): Axiom => ({ kind: "equivalent", concepts: [name, withoutWeights(body, marks.get(name), isTop)] }),
  );
  const isCrisp = declaredCrisp(axioms);
  const abbreviations = new Abbreviations(
    definitions,
    (entity, iri) => isCrisp(entity, iri) || !bodies.has(conceptName(iri)),
  );

  const isGone = (name: Concept): boolean => abbreviations.definitions.has(name);
  const defining = new Set<Axiom>(
    candidates.filter(({ name, body }) => isGone(name) && bodies.get(name) === body).map(({ axiom }) => axiom),
  );
  const isAboutGone = (outer: Axiom): boolean => {
    if (outer.kind !== "nonLogical") return defining.has(outer);
    const { axiom } = outer;
    if (axiom.kind === "AnnotationAssertion") return isGone(conceptName(axiom.subject));
    return axiom.kind === "Declaration" && (axiom.iri === AUXILIARY || isGone(conceptName(axiom.iri)));
  };
  return abbreviations.unfoldAll(axioms.filter((axiom) => !isAboutGone(axiom)));
}
