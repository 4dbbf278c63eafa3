// An individual from a database is named by the text of its cell.
import { iriOfName, LOCAL_NAMESPACE, nameOfIri } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { type Individual, type Iri, isAnonymous } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { InputError } from "../../support/problems.js";
import { Lexicon } from "./lexicon.js";
import { iriInNamespace, localNameOf, namespaceOf } from "./name-index.js";
import { excerpt } from "./problem-list.js";

const IRI = /^(?:[a-z][a-z\d+.-]*:\/\/|urn:|mailto:|tag:)[^\0- <>"{}|\\^`]+$/i;

/**
 * With fuzzyDL names alone, texts and individuals correspond one to one. Where the ontology has IRIs, a text is the
 * local name of one of its individuals, or else an IRI, or else a new name in the namespace of its classes.
 */
export class CellNames {
  /** A text that starts with one of these may be a second name of an individual. */
  readonly namespaces: readonly Iri[];
  readonly #home: Iri;
  readonly #bearers = new Map<string, Iri[]>();

  constructor(lexicon: Lexicon) {
    const individuals = [...lexicon.signature.individuals];
    this.#home = lexicon.homeNamespace();
    const namespaces = new Set([this.#home, ...individuals.map(namespaceOf)]);
    this.namespaces = namespaces.size === 1 && this.#home === LOCAL_NAMESPACE ? [] : [...namespaces];
    if (this.namespaces.length === 0) return;
    for (const iri of individuals) entry(this.#bearers, localNameOf(iri), () => []).push(iri);
  }

  individual(text: string): Iri {
    if (this.namespaces.length === 0) return iriOfName(text);
    if (IRI.test(text)) return this.#bearer(text) ?? text;
    if (!this.#bearers.has(text)) return iriInNamespace(this.#home, text);
    const bearer = this.#bearer(text);
    if (bearer !== undefined) return bearer;
    throw new InputError({ message: `the name ${excerpt(text)} is ambiguous`, hint: "select the full IRI" });
  }

  /** The shortest text that names the individual. */
  text(individual: Individual): string {
    if (this.namespaces.length === 0 || isAnonymous(individual)) return nameOfIri(individual);
    const local = localNameOf(individual);
    const isEnough = (!this.#bearers.has(local) || this.#bearer(local)) && this.individual(local) === individual;
    return isEnough ? local : individual;
  }

  #bearer(name: string): Iri | undefined {
    const bearers = this.#bearers.get(name) ?? [];
    return bearers.length === 1 ? bearers[0] : bearers.find((iri) => iri === iriOfName(name));
  }
}

const known = new WeakMap<FuzzyOntology, CellNames>();

export function cellNamesOf(ontology: FuzzyOntology): CellNames {
  const names = known.get(ontology) ?? new CellNames(Lexicon.of(ontology));
  known.set(ontology, names);
  return names;
}
