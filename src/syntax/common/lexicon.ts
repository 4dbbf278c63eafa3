import type { Degree } from "../../fuzzy/concepts.js";
import { iriOfName, LOCAL_NAMESPACE, nameOfIri } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { type Signature, signatureOf } from "../../fuzzy/signature.js";
import { BOTTOM_OBJECT_PROPERTY, type Iri, NOTHING, THING, TOP_OBJECT_PROPERTY } from "../../owl/expressions.js";
import { RDFS } from "../../owl/vocabulary.js";
import { InputError } from "../../support/problems.js";
import { NameIndex, namespaceOf, type Prefixes, spelledIri } from "./name-index.js";
import { numericDegree } from "./numbers.js";
import { excerpt } from "./problem-list.js";
import { type PropertyType, PropertyTypes } from "./property-types.js";
import { degreeNamesOf } from "./settings.js";
import { didYouMean } from "./spelling.js";

export type NameKind = "class" | "property" | "individual";

/** Only queries ask for these. `annotated` is any name in an annotation. */
type RareKind = "shape" | "annotation" | "annotated";

const STANDARD_ANNOTATIONS = ["label", "comment", "seeAlso", "isDefinedBy"].map((name) => RDFS + name);

const BUILT_IN: Partial<Record<NameKind | RareKind, readonly Iri[]>> = {
  class: [THING.iri, NOTHING.iri],
  property: [TOP_OBJECT_PROPERTY.iri, BOTTOM_OBJECT_PROPERTY.iri],
};

const lexicons = new WeakMap<FuzzyOntology, Lexicon>();

/** The names of an ontology, for the queries, facts and further files that are read against it. */
export class Lexicon {
  readonly ontology: FuzzyOntology;
  readonly signature: Signature;
  readonly prefixes: Prefixes;
  readonly #indexes: Partial<Record<NameKind | RareKind, NameIndex>>;
  #propertyTypes: PropertyTypes | undefined;

  /** Several queries of one ontology share its indexes. */
  static of(ontology: FuzzyOntology): Lexicon {
    const lexicon = lexicons.get(ontology) ?? new Lexicon(ontology);
    lexicons.set(ontology, lexicon);
    return lexicon;
  }

  private constructor(ontology: FuzzyOntology) {
    this.ontology = ontology;
    this.signature = signatureOf(ontology);
    this.prefixes = ontology.prefixes;
    const { classes, roles, dataProperties, individuals } = this.signature;
    this.#indexes = {
      class: new NameIndex(classes, this.prefixes),
      property: new NameIndex(new Set([...roles, ...dataProperties]), this.prefixes),
      individual: new NameIndex(individuals, this.prefixes),
    };
  }

  find(kind: NameKind | RareKind, written: string): Iri | undefined {
    const found = this.#index(kind).find(written);
    if (found !== undefined) return found;
    const spelled = spelledIri(written, this.prefixes);
    return BUILT_IN[kind]?.find((iri) => iri === spelled);
  }

  /** As `find`, but an unknown name is an error with a suggestion, or else with `advice`. */
  require(kind: NameKind | "shape", written: string, advice?: string): Iri {
    const found = this.find(kind, written);
    if (found !== undefined) return found;
    if (kind === "property" && this.find("annotation", written) !== undefined) {
      const hint = "annotations take no part in reasoning; use a data property";
      throw new InputError({ message: `${excerpt(written)} is an annotation property`, hint });
    }
    const actual = (["class", "property"] as const).find((other) => this.find(other, written) !== undefined);
    const hint = actual ? `${written} is a ${actual}` : (this.#index(kind).suggest(written) ?? advice);
    throw new InputError({ message: `unknown ${kind} ${excerpt(written)}`, hint });
  }

  #index(kind: NameKind | RareKind): NameIndex {
    this.#indexes[kind] ??= new NameIndex(new Set(this.#rareNames(kind)), this.prefixes);
    return this.#indexes[kind];
  }

  *#rareNames(kind: NameKind | RareKind): Iterable<Iri> {
    const { axioms, definitions } = this.ontology;
    if (kind === "shape") return yield* definitions?.shapes.keys() ?? [];
    if (kind === "annotation") yield* STANDARD_ANNOTATIONS;
    for (const own of axioms) {
      const axiom = own.kind === "nonLogical" ? own.axiom : undefined;
      if (axiom?.kind === "AnnotationAssertion")
        yield* kind === "annotation"
          ? [axiom.property]
          : [axiom.subject, axiom.value].filter((name) => typeof name === "string");
      else if (kind === "annotation" && axiom?.kind === "Declaration" && axiom.entity === "AnnotationProperty")
        yield axiom.iri;
    }
  }

  /** Whether a text is the name of something else than `iri`. */
  namesAnother(text: string, iri: Iri): boolean {
    try {
      return (["individual", "class", "property"] as const).some((kind) => (this.find(kind, text) ?? iri) !== iri);
    } catch (error) {
      // It is the name of several.
      if (error instanceof InputError) return true;
      throw error;
    }
  }

  isDataProperty(iri: Iri): boolean {
    return this.signature.dataProperties.has(iri);
  }

  /** The datatype that a data property's values have, as far as the ontology tells. */
  valueTypeOf(property: Iri): Iri | undefined {
    return this.propertyTypeOf(property)?.type;
  }

  propertyTypeOf(property: Iri): PropertyType | undefined {
    this.#propertyTypes ??= new PropertyTypes(this.ontology.axioms);
    return this.#propertyTypes.of(property);
  }

  /** A number, a truth constant or a named degree. */
  degree(written: string): Degree {
    const names = degreeNamesOf(this.ontology.settings);
    const constants = this.ontology.definitions?.truthConstants;
    const degree = names.includes(written) ? written : (numericDegree(written) ?? constants?.get(iriOfName(written)));
    if (degree !== undefined) return degree;
    const hint = didYouMean(written, [...names, ...[...(constants?.keys() ?? [])].map(nameOfIri)]);
    throw new InputError({
      message: `"${excerpt(written)}" is not a degree`,
      hint: hint ?? "write a number from 0 to 1",
    });
  }

  /** The namespace that most classes and properties are in. Facts have no say, so adding some does not move it. */
  homeNamespace(): Iri {
    const { classes, roles, dataProperties } = this.signature;
    const counts = new Map<Iri, number>();
    for (const namespace of [...classes, ...roles, ...dataProperties].map(namespaceOf)) {
      counts.set(namespace, (counts.get(namespace) ?? 0) + 1);
    }
    const [first] = [...counts].sort(([a, inA], [b, inB]) => inB - inA || (a < b ? -1 : 1));
    return first?.[0] ?? LOCAL_NAMESPACE;
  }
}
