import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Iri } from "../owl/expressions.js";
import { RDFS } from "../owl/vocabulary.js";
import { Lexicon } from "../syntax/common/lexicon.js";

export interface Label {
  readonly text: string;
  /** Whether the text is also the label or the name of something else. */
  readonly isShared: boolean;
}

const PROPERTIES = [`${RDFS}label`, "http://www.w3.org/2004/02/skos/core#prefLabel"];

/** The label of a name, on one line: one without a language, or else an English one, or else the first. */
export function labelsOf(ontology: FuzzyOntology): (name: Iri) => Label | undefined {
  const best = new Map<Iri, { text: string; rank: number }>();
  for (const own of ontology.axioms) {
    if (own.kind !== "nonLogical" || own.axiom.kind !== "AnnotationAssertion") continue;
    const { subject, property, value } = own.axiom;
    if (typeof value === "string" || !PROPERTIES.includes(property)) continue;
    const text = value.lexical.replace(/\s+/g, " ").trim().normalize();
    const rank = 2 * (!value.language ? 0 : /^en\b/i.test(value.language) ? 1 : 2) + PROPERTIES.indexOf(property);
    if (text !== "" && !((best.get(subject)?.rank ?? rank + 1) <= rank)) best.set(subject, { text, rank });
  }
  const bearers = new Map<string, number>();
  for (const { text } of best.values()) bearers.set(text, (bearers.get(text) ?? 0) + 1);
  return (name) => {
    const text = best.get(name)?.text;
    if (text === undefined) return undefined;
    return { text, isShared: bearers.get(text) !== 1 || Lexicon.of(ontology).namesAnother(text, name) };
  };
}
