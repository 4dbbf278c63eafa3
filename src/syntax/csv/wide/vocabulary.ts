import type { Iri } from "../../../owl/expressions.js";
import { RDFS } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import type { Lexicon } from "../../common/lexicon.js";
import { localNameOf, spelledIri } from "../../common/name-index.js";
import { nearest } from "../../common/spelling.js";
import { type Heading, keyOf, withSignsSpelt } from "./spelling.js";

export interface Term {
  readonly kind: "data" | "role" | "class";
  readonly iri: Iri;
}

/** The classes and properties of an ontology, to be found by the headings of a table. */
export class Vocabulary {
  readonly #lexicon: Lexicon;
  readonly #byKey = new Map<string, Term[]>();
  readonly #byLabel = new Map<string, Term[]>();

  constructor(lexicon: Lexicon) {
    this.#lexicon = lexicon;
    const { dataProperties, roles, classes } = lexicon.signature;
    const kinds = [
      ["data", dataProperties],
      ["role", roles],
      ["class", classes],
    ] as const;
    for (const [kind, iris] of kinds)
      for (const iri of iris) entry(this.#byKey, keyOf(localNameOf(iri)), () => []).push({ kind, iri });
    for (const own of lexicon.ontology.axioms) {
      if (own.kind !== "nonLogical" || own.axiom.kind !== "AnnotationAssertion") continue;
      const { subject: iri, property, value } = own.axiom;
      const kind = kinds.find(([, iris]) => iris.has(iri))?.[0];
      if (!kind || property !== `${RDFS}label` || typeof value === "string") continue;
      const terms = entry(this.#byLabel, keyOf(value.lexical), () => []);
      if (terms.every((term) => term.iri !== iri)) terms.push({ kind, iri });
    }
  }

  /** All that a heading may mean. "Weight (kg)" is weightKg if there is such a name, and otherwise weight. Labels come last. */
  termsOf({ text, name }: Heading): readonly Term[] {
    const spelled = this.iriOf(name);
    if (spelled !== undefined)
      return this.#byKey.get(keyOf(localNameOf(spelled)))?.filter(({ iri }) => iri === spelled) ?? [];
    const keys = [withSignsSpelt(text), text, name].map(keyOf);
    return [this.#byKey, this.#byLabel].flatMap((terms) => keys.map((key) => terms.get(key))).find(Boolean) ?? [];
  }

  /** The IRI of a heading that is one, or is a prefixed name. */
  iriOf(name: string): Iri | undefined {
    return /\s/.test(name) ? undefined : spelledIri(name, this.#lexicon.prefixes);
  }

  /** A name that a heading misses by a slip of the pen, or by a word: hasPrice or "Price EUR" for price. */
  closeTo({ name }: Heading, isFree: (term: Term) => boolean): string | undefined {
    const key = keyOf(name);
    const words = name.split(/[\s_,/-]+|(?<=\p{Ll})(?=\p{Lu})/u).map(keyOf);
    const free = new Map([...this.#byKey].filter(([, terms]) => terms.some(isFree)));
    const isProperty = (known: string) => free.get(known)?.some(({ kind }) => kind !== "class");
    const close =
      [`has${key}`, `is${key}`, key.replace(/^(has|is)/, "")].find((known) => free.has(known)) ??
      nearest(key, free.keys()) ??
      [...free.keys()].find((known) => isProperty(known) && (words.includes(known) || sharesStart(known, key)));
    const term = free.get(close ?? "")?.find(isFree);
    return term && localNameOf(term.iri);
  }
}

const sharesStart = (known: string, key: string): boolean =>
  key.length > 2 && known.replace(/^has/, "").startsWith(key);
