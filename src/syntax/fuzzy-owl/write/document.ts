import type { FuzzyOntology } from "../../../fuzzy/ontology.js";
import type { Axiom, EntityType } from "../../../owl/axioms.js";
import { type Individual, type Iri, isAnonymous, type Literal } from "../../../owl/expressions.js";
import { entry } from "../../../support/collections.js";
import { digest } from "../../../support/digest.js";
import { entitiesOf, homeOf, impliedOntologyIri, Refusals } from "../../common/exporting.js";
import { iriInNamespace, localNameOf } from "../../common/name-index.js";
import { legalIri } from "../../owl/terms.js";

const LONGEST_NAME = 40;

/** An OWL ontology in the making, with the names that are in use. */
export class Document {
  readonly axioms: Axiom[] = [];
  readonly refusals = new Refusals("Fuzzy OWL 2");
  /** The namespace of new names. */
  readonly home: Iri;
  readonly iri: Iri;
  /** Where the original translator looks for it. */
  readonly labelProperty: Iri;
  readonly #bearers = new Map<string, Set<Iri>>();

  constructor(ontology: FuzzyOntology) {
    this.home = homeOf(ontology);
    this.iri = ontology.iri ?? impliedOntologyIri(this.home);
    this.labelProperty = `${this.iri.replace(/#.*/, "")}#fuzzyLabel`;
    const { shapes = [], modifiers = [] } = ontology.definitions ?? {};
    for (const iri of entitiesOf(ontology)) this.#note(iri);
    for (const [iri] of [...shapes, ...modifiers]) this.#note(iri);
    for (const axiom of ontology.axioms) {
      if (axiom.kind === "datatypeDefinition") this.#note(axiom.datatype);
      if (axiom.kind === "nonLogical" && axiom.axiom.kind === "AnnotationAssertion") this.#note(axiom.axiom.subject);
    }
  }

  #note(iri: Iri): Iri {
    entry(this.#bearers, localNameOf(iri).normalize(), () => new Set()).add(iri);
    return iri;
  }

  add(axiom: Axiom): void {
    const { origin } = this.refusals;
    this.axioms.push(origin ? { ...axiom, origin } : axiom);
  }

  declare(entity: EntityType, iri: Iri): void {
    this.add({ kind: "Declaration", entity, iri });
  }

  annotate(subject: Iri, value: Literal, property = this.labelProperty): void {
    this.add({ kind: "AnnotationAssertion", subject, property, value });
  }

  /** The local name, if it stands for nothing else. */
  localName(iri: Iri): string | undefined {
    const name = localNameOf(iri).normalize();
    const bearers = this.#bearers.get(name);
    return bearers?.size === 1 && bearers.has(iri) && /^[^:<\r]+$/.test(name) ? name : undefined;
  }

  nameInLabel(iri: Iri | Individual): string {
    if (isAnonymous(iri))
      this.refusals.add("an anonymous individual in a fuzzy nominal or a comparison", "give it a name");
    const name = this.localName(iri);
    return name !== undefined && legalIri(iri).endsWith(name) ? name : `<${legalIri(iri)}>`;
  }

  /**
   * A name from the words of a text, with a hash if they do not tell it all. It depends on the content, so that two
   * exports can be merged.
   */
  newName(text: string, content: string): Iri {
    const inner = text.replace(/^\((.*)\)$/s, "$1");
    const words = (inner.match(/[\p{L}\p{N}.-]+/gu) ?? []).join("_").replace(/^(?!\p{L})/u, "_");
    const stem =
      words.length > LONGEST_NAME ? words.slice(0, Math.max(words.lastIndexOf("_", LONGEST_NAME), 0)) : words;
    let name = stem.replace(/^_/, "").replaceAll("_", " ") === inner && !inner.includes("_") ? stem : undefined;
    for (let attempt = 0; name === undefined || this.#bearers.has(name.normalize()); attempt++)
      name = `${stem}_${digest(`${attempt} ${content}`).slice(-7)}`;
    return this.#note(iriInNamespace(this.home, name));
  }
}
