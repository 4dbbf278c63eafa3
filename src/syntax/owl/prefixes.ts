import type { Individual, Iri } from "../../owl/expressions.js";
import { STANDARD_PREFIXES } from "../../owl/vocabulary.js";
import { legalIri } from "./terms.js";

// Names that Turtle, functional syntax and XML all accept.
export const LETTER = "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0388-\\u1FFF\\u3041-\\uD7A3";
const PREFIX_NAME = new RegExp(`^(?:[${LETTER}][${LETTER}\\w-]*)?$`);
const LOCAL_NAME = new RegExp(`^[${LETTER}\\w](?:[${LETTER}\\w.-]*[${LETTER}\\w-])?$`);

export const standardPrefix = (name: string): Iri | undefined =>
  Object.hasOwn(STANDARD_PREFIXES, name) ? STANDARD_PREFIXES[name] : undefined;

/** Abbreviates IRIs for writing. The standard prefixes keep their meaning. */
export class Prefixes {
  readonly #names = new Map<Iri, string>();

  constructor(prefixes: Readonly<Record<string, Iri>>) {
    for (const [name, namespace] of Object.entries(STANDARD_PREFIXES)) this.#names.set(namespace, name);
    for (const [name, namespace] of Object.entries(prefixes)) {
      const isFree = !standardPrefix(name) && !this.#names.has(namespace);
      const isLegal = PREFIX_NAME.test(name) && !/^xml/i.test(name) && namespace === legalIri(namespace);
      if (isFree && isLegal && /^[a-z].*[:/#]$/i.test(namespace)) this.#names.set(namespace, name);
    }
  }

  declarations(): { readonly name: string; readonly namespace: Iri }[] {
    return [...this.#names].map(([namespace, name]) => ({ name, namespace }));
  }

  nameOf(namespace: Iri): string | undefined {
    return this.#names.get(namespace);
  }

  abbreviate(iri: Iri): string | undefined {
    let cut = iri.length;
    while (cut > 0 && !endsNamespace(iri.charCodeAt(cut - 1))) cut--;
    const name = this.#names.get(iri.slice(0, cut));
    if (name === undefined) return undefined;
    const local = iri.slice(cut);
    return LOCAL_NAME.test(local) ? `${name}:${local}` : undefined;
  }

  /** A prefixed name, or else the IRI in angle brackets. */
  text(iri: Iri): string {
    return this.abbreviate(iri) ?? `<${legalIri(iri)}>`;
  }
}

/** `#`, `/` or `:`. */
const endsNamespace = (code: number): boolean => code === 35 || code === 47 || code === 58;

/** A label for an anonymous individual that every syntax accepts, and that no other blank node has. */
export const blankLabel = (individual: Individual): string =>
  `_:i${individual.slice(2).replace(/\W/g, (character) => `-${character.charCodeAt(0).toString(16)}-`)}`;
