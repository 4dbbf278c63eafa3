// Terms as a person would write them in one file: with short names, and with the names of shapes and modifiers.
import type { BrokenLine, Concept, FuzzyRange } from "../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { variablesOf } from "../../fuzzy/variable-uses.js";
import { type DataRange, type Iri, isAnonymous, type Literal } from "../../owl/expressions.js";
import { isBuiltIn } from "../../owl/signature.js";
import { STANDARD_PREFIXES, XSD } from "../../owl/vocabulary.js";
import { entry } from "../../support/collections.js";
import { InputError } from "../../support/problems.js";
import { exactText } from "../../truth/numbers.js";
import { entitiesOf, NamesOfDefinitions } from "../common/exporting.js";
import { localNameOf, namespaceOf, type Prefixes } from "../common/name-index.js";
import { isNumeral } from "../common/numbers.js";
import { excerpt } from "../common/problem-list.js";
import { REAL } from "../common/value-types.js";
import { isConstructor } from "./concepts.js";
import { lineText, list, PLAIN_WORD, plainName, rangeText, TermWriter } from "./write-terms.js";

export interface Spelling {
  /** The name that is read as this IRI, if one is. */
  localName(iri: Iri): string | undefined;
  readonly prefixes: Prefixes;
}

export const isWritableIri = (iri: Iri): boolean =>
  /^[a-z][a-z\d+.-]*:[^\s<>"]*$/i.test(iri) && iri === iri.normalize();

const SIGNS: Readonly<Record<Iri, string | undefined>> = { [`${XSD}minInclusive`]: ">=", [`${XSD}maxInclusive`]: "<=" };

export class NamedTermWriter extends TermWriter {
  /** The names under which the definitions are written. */
  readonly shapes = new Map<Iri, string>();
  readonly modifiers = new Map<Iri, string>();
  /** Whether anything written so far is read as meant only after `(use-iris)`. */
  usesIris = false;
  readonly #spelling: Spelling;
  readonly #prefixNames: ReadonlyMap<Iri, string>;
  readonly #entities: ReadonlySet<Iri>;
  readonly #names = new Map<Iri, string>();
  readonly #shapeNames = new NamesOfDefinitions<FuzzyRange>(rangeText);
  readonly #modifierNames = new NamesOfDefinitions<BrokenLine>(lineText);
  readonly #quantifiers = new NamesOfDefinitions<BrokenLine>(lineText);

  constructor(ontology: FuzzyOntology, spelling: Spelling) {
    super();
    this.#spelling = spelling;
    const prefixes = Object.entries({ ...spelling.prefixes, ...STANDARD_PREFIXES });
    this.#prefixNames = new Map(prefixes.map(([name, namespace]) => [namespace, name]));
    this.#entities = entitiesOf(ontology);
    // A word that names a shape is taken for the shape wherever it stands.
    const taken = new Set(variablesOf(ontology.axioms, ontology.questions, ontology.shows));
    for (const iri of this.#entities) taken.add(spelling.localName(iri) ?? `<${iri}>`);
    for (const [iri, shape] of ontology.definitions?.shapes ?? []) {
      const name = this.#define(this.shapes, iri, taken);
      this.#shapeNames.add(shape, name);
      if (shape.kind === "shape") this.#quantifiers.add(shape.line, name);
    }
    const heads = new Set<string>();
    for (const [iri, line] of ontology.definitions?.modifiers ?? []) {
      if (isConstructor(localNameOf(iri))) heads.add(localNameOf(iri));
      this.#modifierNames.add(line, this.#define(this.modifiers, iri, heads));
    }
  }

  #define(names: Map<Iri, string>, iri: Iri, taken: Set<string>): string {
    const own = [this.#spelling.localName(iri), isWritableIri(iri) ? `<${iri}>` : undefined];
    let name = own.find((candidate) => candidate !== undefined && !taken.has(candidate)) ?? localNameOf(iri);
    while (taken.has(name)) name += "_";
    taken.add(name);
    const isIri = name === `<${iri}>`;
    this.usesIris ||= isIri;
    return entry(names, iri, () => (isIri ? name : plainName(name)));
  }

  override name(iri: Iri): string {
    return entry(this.#names, iri, () => {
      const local = this.#spelling.localName(iri);
      return local === undefined ? this.iri(iri) : plainName(local);
    });
  }

  /** With a prefix, or in full. */
  iri(iri: Iri): string {
    // The names of datatypes, facets and annotation properties are IRIs in any file.
    this.usesIris ||= !isBuiltIn(iri) || this.#entities.has(iri) || iri.endsWith("Property");
    if (isAnonymous(iri)) return iri;
    const namespace = namespaceOf(iri);
    const [prefix, local] = [this.#prefixNames.get(namespace), iri.slice(namespace.length)];
    if (!isWritableIri(iri)) throw new InputError({ message: `fuzzyDL cannot hold the IRI <${excerpt(iri)}>` });
    return prefix !== undefined && PLAIN_WORD.test(local) ? `${prefix}:${local}` : `<${iri}>`;
  }

  override value(value: Literal): string {
    if (!value.lexical.includes("\r")) return super.value(value);
    const message = `fuzzyDL cannot hold the carriage return in ${JSON.stringify(excerpt(value.lexical))}`;
    throw new InputError({ message });
  }

  shapeName(shape: FuzzyRange): string | undefined {
    return shape.kind === "crisp" ? undefined : this.#shapeNames.get(shape);
  }

  override range(range: FuzzyRange): string {
    const name = this.shapeName(range);
    if (name !== undefined) return name;
    const modifier = range.kind === "modified" ? this.#head(range.modifier) : undefined;
    return range.kind === "modified" && modifier ? list(modifier, this.range(range.base)) : super.range(range);
  }

  override modifier(line: BrokenLine): string {
    return this.#modifierNames.get(line) ?? super.modifier(line);
  }

  /** The name of a modifier, if it can stand at the head of a list. */
  #head(line: BrokenLine): string | undefined {
    const name = this.#modifierNames.get(line);
    return name?.startsWith('"') ? undefined : name;
  }

  override quantifier(line: BrokenLine): string {
    return this.#quantifiers.get(line) ?? super.quantifier(line);
  }

  override shown(iri: Iri, shape: FuzzyRange): string {
    return this.shapes.get(iri) ?? super.shown(iri, shape);
  }

  override concept(concept: Concept): string {
    return this.#shortForm(concept) ?? super.concept(concept);
  }

  #shortForm(concept: Concept): string | undefined {
    if (concept.kind === "modified") {
      const modifier = this.#head(concept.modifier);
      return modifier && list(modifier, this.concept(concept.operand));
    }
    if (concept.kind === "weightedSum" && concept.terms.length === 1)
      return list(exactText(concept.terms[0].weight), this.concept(concept.terms[0].concept));
    if (concept.kind === "some" && concept.filler.kind === "oneOf") {
      const [first, second] = concept.filler.members;
      if (first?.degree === "1" && !second) return list("b-some", this.role(concept.role), this.name(first.individual));
    }
    if (concept.kind !== "dataSome" || concept.range.kind !== "crisp") return undefined;
    const [sign, value] = this.#comparison(concept.range.range) ?? [];
    return sign && list(sign, this.name(concept.property), value);
  }

  #comparison(range: DataRange): [sign: string, value: string] | undefined {
    if (range.kind === "DataOneOf" && range.literals.length === 1) return ["=", this.value(range.literals[0])];
    if (range.kind !== "DatatypeRestriction" || range.datatype !== REAL || range.facets.length !== 1) return undefined;
    const [sign, value] = [SIGNS[range.facets[0].facet], this.value(range.facets[0].value)];
    return sign && isNumeral(value) ? [sign, value] : undefined;
  }
}
