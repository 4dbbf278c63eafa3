import type { Degree } from "../../fuzzy/concepts.js";
import { LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import type { Iri } from "../../owl/expressions.js";
import type { Signature } from "../../owl/signature.js";
import { entry } from "../../support/collections.js";
import type { Origin, Warn } from "../../support/problems.js";
import {
  iriInNamespace,
  localNameOf,
  NameIndex,
  namespaceOf,
  type Prefixes,
  spelledIri,
} from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";
import type { LabelElement } from "./label.js";
import { degreeIn } from "./labels.js";

const NOUNS = {
  Class: "class",
  ObjectProperty: "property",
  DataProperty: "property",
  NamedIndividual: "individual",
} as const;

export type NamedInLabel = keyof typeof NOUNS;

/** Where a label stands. A local name that several entities share means the one in the subject's namespace. */
export interface LabelSite {
  readonly subject: Iri;
  readonly origin?: Origin;
  readonly warn: Warn;
}

/** Programs that write labels often print an entity where its IRI belongs: `Class(<IRI>)`, `OWLClass(IRI('IRI'))`. */
const PRINTED_ENTITY =
  /^(?:OWL)?(?:Class|Datatype|(?:Object|Data|Datatype|Annotation)Property|(?:Named)?Individual|IRI|URIRef)\s*\((.*)\)$/is;

function unwrapped(written: string): string {
  let name = written;
  for (let depth = 0; depth < 2; depth++) name = PRINTED_ENTITY.exec(name)?.[1].trim() ?? name;
  return name === written ? name : name.replace(/^(["'])(.*)\1$/s, "$2").replace(/["'], *["']/, "");
}

/** A name as it is written, or else its local part: labels keep their IRIs when an ontology gets another. */
export function findInLabel(index: NameIndex, written: string, subject: Iri): Iri | undefined {
  const preferred = namespaceOf(subject);
  const name = unwrapped(written);
  const find = (spelling: string) => index.find(spelling, preferred);
  return find(written) ?? find(name) ?? find(localNameOf(name.replace(/^<(.*)>$/, "$1")));
}

/** Resolves the names inside labels. */
export class LabelNames {
  readonly #signatureOf: (file?: string) => Signature;
  readonly #signatures = new Map<string | undefined, Signature>();
  readonly #prefixes: Prefixes;
  readonly #degreeNames: readonly string[];
  readonly #indexes = new Map<NamedInLabel, NameIndex>();

  /** Labels on axioms name nothing, so the signature of all files, or of one, is asked for only if it is needed. */
  constructor(signatureOf: (file?: string) => Signature, prefixes: Prefixes, degreeNames: readonly string[]) {
    this.#signatureOf = signatureOf;
    this.#prefixes = prefixes;
    this.#degreeNames = degreeNames;
  }

  is(kind: NamedInLabel, iri: Iri): boolean {
    return this.#index(kind).has(iri);
  }

  knows(kind: NamedInLabel, written: string, subject: Iri): boolean {
    return findInLabel(this.#index(kind), written, subject) !== undefined;
  }

  /** A name that occurs nowhere else is a new entity beside the subject, as it is to fuzzyDL. */
  entity(kind: NamedInLabel, written: string, { subject, origin, warn }: LabelSite): Iri {
    const index = this.#index(kind);
    const found = findInLabel(index, written, subject);
    if (found !== undefined) {
      const passedOver = this.#namesakeIn(origin?.file, kind, written, found);
      const message = `fuzzyLabel: ${excerpt(written)} is read as <${found}>, which only another file has`;
      if (passedOver !== undefined) warn({ message, hint: `if this file's own is meant, write <${passedOver}>` });
      return found;
    }
    const name = unwrapped(written);
    warn({ message: `fuzzyLabel: the ${NOUNS[kind]} ${excerpt(name)} occurs nowhere else`, hint: index.suggest(name) });
    return spelledIri(name, this.#prefixes) ?? iriInNamespace(namespaceOf(subject) || LOCAL_NAMESPACE, name);
  }

  degree(element: LabelElement): Degree {
    return degreeIn(element, this.#degreeNames);
  }

  /** What a local name would mean in its file alone, if that is something else than was `found` among all files. */
  #namesakeIn(file: string | undefined, kind: NamedInLabel, written: string, found: Iri): Iri | undefined {
    const bearers = this.#index(kind).bearersOf(written);
    if (bearers.length < 2) return undefined;
    const own = this.#signature(file)[kind];
    return own.has(found) ? undefined : bearers.find((iri) => own.has(iri));
  }

  #signature(file?: string): Signature {
    return entry(this.#signatures, file, () => this.#signatureOf(file));
  }

  #index(kind: NamedInLabel): NameIndex {
    const index = this.#indexes.get(kind) ?? new NameIndex(this.#signature()[kind], this.#prefixes);
    this.#indexes.set(kind, index);
    return index;
  }
}
