import { type Concept, conceptName, TOP } from "../../fuzzy/concepts.js";
import { LOCAL_NAMESPACE, nameOfIri } from "../../fuzzy/names.js";
import type { ShapeAtom } from "../../fuzzy/queries.js";
import type { Individual, Iri } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import { cellNamesOf } from "../common/cell-names.js";
import type { Lexicon } from "../common/lexicon.js";
import { iriInNamespace, localNameOf, namespaceOf, spelledIri } from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";

export interface QueryOptions {
  /** Lets a query name, by IRI, individuals that the ontology lacks: the facts may be kept elsewhere. */
  readonly newIndividuals?: boolean;
}

/** The names in one query, whose own prefixes come before the ontology's. */
const RESOURCES = ["individual", "class", "property", "annotated"] as const;

export class QueryNames {
  readonly lexicon: Lexicon;
  readonly #prefixes: ReadonlyMap<string, Iri>;
  readonly #options: QueryOptions;

  constructor(lexicon: Lexicon, prefixes: ReadonlyMap<string, Iri>, options: QueryOptions) {
    this.lexicon = lexicon;
    this.#prefixes = prefixes;
    this.#options = options;
  }

  concept(written: string): Concept {
    return written === "*top*" ? TOP : conceptName(this.lexicon.require("class", this.#expanded(written)));
  }

  property(written: string): Iri {
    return this.lexicon.require("property", this.#expanded(written));
  }

  individual(written: string): Individual {
    const name = this.#asSpelt(this.#expanded(written));
    const { ontology } = this.lexicon;
    // The rows of a database are not known yet.
    if (ontology.mappings?.length)
      return this.lexicon.find("individual", name) ?? this.iri(written) ?? cellNamesOf(ontology).individual(name);
    const newcomer =
      this.#options.newIndividuals && this.lexicon.find("individual", name) === undefined
        ? this.iri(written)
        : undefined;
    return newcomer ?? this.lexicon.require("individual", name);
  }

  /** Whether a word can be nothing but a slip: no name, and no value. */
  isUnknown(word: string): boolean {
    if (this.lexicon.ontology.mappings?.length || this.#options.newIndividuals || /^(\d|true$|false$)/.test(word))
      return false;
    return RESOURCES.every((kind) => this.lexicon.find(kind, word) === undefined);
  }

  /** Whatever an annotation may be about, or point to. */
  resource(written: string): Iri {
    const name = this.#expanded(written);
    return (
      RESOURCES.reduce<Iri | undefined>((found, kind) => found ?? this.lexicon.find(kind, name), undefined) ??
      this.individual(written)
    );
  }

  /** A name that is a class too means the shape only where it meets a data value. */
  shape(written: string, meetsValue: boolean): Pick<ShapeAtom, "shape" | "range"> | undefined {
    const name = this.#expanded(written);
    const isClass = this.lexicon.find("class", name) !== undefined;
    const shape = isClass && !meetsValue ? undefined : this.lexicon.find("shape", name);
    const range = shape === undefined ? undefined : this.lexicon.ontology.definitions?.shapes.get(shape);
    if (shape !== undefined && range) return { shape, range };
    if (meetsValue && !isClass) this.lexicon.require("shape", name);
    return undefined;
  }

  /** A role or data property of that name comes first. */
  annotation(written: string): Iri | undefined {
    const name = this.#expanded(written);
    return this.lexicon.find("property", name) === undefined ? this.lexicon.find("annotation", name) : undefined;
  }

  isDataProperty(written: string): boolean {
    return this.lexicon.isDataProperty(this.lexicon.find("property", this.#expanded(written)) ?? "");
  }

  isPredicate(written: string): boolean {
    return (["class", "property", "shape"] as const).some((kind) => this.lexicon.find(kind, written) !== undefined);
  }

  datatype(written: string): Iri {
    const iri = this.iri(written);
    if (iri === undefined) throw new InputError({ message: `unknown datatype ${excerpt(written)}` });
    return iri;
  }

  iri(written: string): Iri | undefined {
    return spelledIri(this.#expanded(written), this.lexicon.prefixes);
  }

  /** A name with a space may be written `"ex:Wren 13"`, as tables show it, or `:Wren%2013`, as SPARQL needs it. */
  #asSpelt(name: string): string {
    if (!/[^\w:/#<>.-]/.test(name) || this.lexicon.find("individual", name) !== undefined) return name;
    const iri = spelledIri(name, this.lexicon.prefixes);
    const other =
      iri === undefined ? nameOfIri(LOCAL_NAMESPACE + name) : `<${iriInNamespace(namespaceOf(iri), localNameOf(iri))}>`;
    return this.lexicon.find("individual", other) === undefined ? name : other;
  }

  /** Where nothing declares the empty prefix, `:name` is a local name. */
  #expanded(written: string): string {
    const colon = written.indexOf(":");
    const namespace = colon < 0 ? undefined : this.#prefixes.get(written.slice(0, colon));
    if (namespace !== undefined) return `<${namespace}${written.slice(colon + 1)}>`;
    return colon === 0 && !Object.hasOwn(this.lexicon.prefixes, "") ? written.slice(1) : written;
  }
}
