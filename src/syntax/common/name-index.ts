import { iriOfName, LOCAL_NAMESPACE, nameOfIri } from "../../fuzzy/names.js";
import type { Iri } from "../../owl/expressions.js";
import { STANDARD_PREFIXES } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { alternatives, excerpt } from "./problem-list.js";
import { nearest } from "./spelling.js";

export type Prefixes = Readonly<Record<string, Iri>>;

const localStart = (iri: Iri): number =>
  Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/")) + 1 || iri.lastIndexOf(":") + 1;

export const namespaceOf = (iri: Iri): Iri => iri.slice(0, localStart(iri));

export function localNameOf(iri: Iri): string {
  if (iri.startsWith(LOCAL_NAMESPACE)) return nameOfIri(iri);
  const local = iri.slice(localStart(iri));
  try {
    return local.includes("%") ? decodeURIComponent(local) : local;
  } catch {
    return local;
  }
}

export const iriInNamespace = (namespace: Iri, name: string): Iri =>
  namespace + iriOfName(name).slice(LOCAL_NAMESPACE.length);

/** The IRI that is written out: in angle brackets, bare, or as a prefixed name. Undefined for a local name. */
export function spelledIri(written: string, prefixes: Prefixes): Iri | undefined {
  const colon = written.indexOf(":");
  if (colon < 0) return undefined;
  if (written.startsWith("<") && written.endsWith(">")) return written.slice(1, -1);
  if (written.startsWith("//", colon + 1)) return written;
  const prefix = written.slice(0, colon);
  if (Object.hasOwn(prefixes, prefix)) return prefixes[prefix] + written.slice(colon + 1);
  if (Object.hasOwn(STANDARD_PREFIXES, prefix)) return STANDARD_PREFIXES[prefix] + written.slice(colon + 1);
  return /^(urn|mailto|tag|file|tel)$/.test(prefix) ? written : undefined;
}

/** The entities of one kind, to be found by local name, prefixed name or IRI. */
export class NameIndex {
  readonly #iris: ReadonlySet<Iri>;
  readonly #prefixes: Prefixes;
  #byLocalName: Map<string, Iri[]> | undefined;

  constructor(iris: ReadonlySet<Iri>, prefixes: Prefixes) {
    this.#iris = iris;
    this.#prefixes = prefixes;
  }

  has(iri: Iri): boolean {
    return this.#iris.has(iri);
  }

  /** An ambiguous local name is an error, unless one of its bearers is in the `preferred` namespace. */
  find(written: string, preferred?: Iri): Iri | undefined {
    if (this.#iris.size === 0) return undefined;
    const spelled = spelledIri(written, this.#prefixes);
    if (spelled !== undefined) return [spelled, iriOfName(written)].find((iri) => this.#iris.has(iri));
    if (this.#iris.has(written)) return written;
    // A name from a fuzzyDL file comes before its namesakes, so a query need not have all individuals indexed for it.
    if (!this.#byLocalName && preferred === undefined && /^[\w-]+$/.test(written)) {
      const local = iriOfName(written);
      if (this.#iris.has(local)) return local;
    }
    const bearers = this.bearersOf(written);
    if (bearers.length < 2) return bearers[0];
    const chosen =
      bearers.find((iri) => namespaceOf(iri) === preferred) ?? bearers.find((iri) => iri === iriOfName(written));
    if (chosen !== undefined) return chosen;
    const hint = `write ${alternatives(bearers.slice(0, 5).map((iri) => this.#unambiguous(iri)))}`;
    throw new InputError({ message: `the name ${excerpt(written)} is ambiguous`, hint });
  }

  bearersOf(localName: string): readonly Iri[] {
    return this.#localNames().get(localName.normalize()) ?? [];
  }

  /** A hint with the name that was probably meant. */
  suggest(written: string): string | undefined {
    const spelled = spelledIri(written, this.#prefixes);
    const local = spelled === undefined ? written.slice(written.indexOf(":") + 1) : localNameOf(spelled);
    const names = this.#localNames();
    const name = names.has(local) ? local : nearest(local, names.keys());
    if (name === undefined) return undefined;
    const bearers = names.get(name) ?? [];
    return `did you mean ${local === written && bearers.length === 1 ? name : this.#unambiguous(bearers[0])}?`;
  }

  #unambiguous(iri: Iri): string {
    if (iri.startsWith(LOCAL_NAMESPACE)) return nameOfIri(iri);
    const namespace = namespaceOf(iri);
    const prefix = Object.keys(this.#prefixes).find((name) => this.#prefixes[name] === namespace);
    return prefix === undefined ? `<${iri}>` : `${prefix}:${iri.slice(namespace.length)}`;
  }

  #localNames(): Map<string, Iri[]> {
    if (this.#byLocalName) return this.#byLocalName;
    this.#byLocalName = new Map();
    for (const iri of this.#iris) {
      const name = localNameOf(iri).normalize();
      const bearers = this.#byLocalName.get(name);
      if (bearers) bearers.push(iri);
      else this.#byLocalName.set(name, [iri]);
    }
    return this.#byLocalName;
  }
}
