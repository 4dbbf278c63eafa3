import type { DatatypeMap } from "../../datatypes/datatype-map.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import { type Concept, conceptName, type Degree, TOP } from "../../fuzzy/concepts.js";
import { iriOfName, LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import { type Individual, type Iri, type Literal, objectProperty } from "../../owl/expressions.js";
import { OWL, RDF } from "../../owl/vocabulary.js";
import { InputError, type Origin, type Warn } from "../../support/problems.js";
import type { Lexicon } from "../common/lexicon.js";
import { iriInNamespace, localNameOf, spelledIri } from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";
import type { PropertyType } from "../common/property-types.js";
import { datatypesOf } from "../common/value-check.js";
import { legalIri } from "../owl/terms.js";
import { plainDegree, typedValue, untypedValue } from "./cells.js";
import { LookAlikes } from "./look-alikes.js";
import { isTurtleLiteral, turtleLiteral } from "./turtle-literals.js";

type FactMaker = (subject: Individual, object: string, degree: Degree, origin: Origin) => Axiom;

/** Keeps memory constant however many names and degrees a file has. */
const MOST_REMEMBERED = 1 << 16;
/** Facts that are kept hold their individuals anyway, and take less memory and time if they share each IRI. */
const MOST_SHARED = 1 << 23;

/** Whether the facts are all kept, or let go batch by batch. */
export type Retention = "kept" | "streamed";

export function remembering<Value>(compute: (cell: string) => Value, most = MOST_REMEMBERED): (cell: string) => Value {
  const known = new Map<string, Value>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined) {
      if (known.size === most) known.clear();
      // A cell is a slice that keeps its whole chunk alive; flattening a concatenation copies it.
      const own = ` ${cell}`.slice(1);
      value = compute(own);
      known.set(own, value);
    }
    return value;
  };
}

export const isTypePredicate = (cell: string, { prefixes }: Lexicon): boolean =>
  cell === "a" || spelledIri(cell, prefixes) === `${RDF}type`;

/** Makes axioms of rows. What a row means depends on the ontology alone, never on other rows, so tables can be split. */
export class Facts {
  /** With no classes or properties to check names against, all names are new and all predicates are roles. */
  readonly standsAlone: boolean;
  readonly #lexicon: Lexicon;
  readonly #datatypes: DatatypeMap;
  readonly #warn: Warn;
  readonly #home: Iri;
  readonly #delimiter: string;
  readonly #lookAlikes: LookAlikes;
  readonly #hasLocalIndividuals: boolean;
  readonly individual: (cell: string) => Individual;

  constructor(lexicon: Lexicon, delimiter: string, retention: Retention, warn: Warn, lookAlikes?: LookAlikes) {
    const { classes, roles, dataProperties, individuals } = lexicon.signature;
    this.standsAlone = classes.size + roles.size + dataProperties.size === 0;
    this.#lexicon = lexicon;
    this.#datatypes = datatypesOf(lexicon.ontology);
    this.#warn = warn;
    this.#home = lexicon.homeNamespace();
    this.#delimiter = delimiter;
    this.#lookAlikes = lookAlikes ?? new LookAlikes(individuals);
    this.#hasLocalIndividuals = [...individuals].some((iri) => iri.startsWith(LOCAL_NAMESPACE));
    this.individual = remembering(
      (cell) => this.individualOnce(cell),
      retention === "kept" ? MOST_SHARED : MOST_REMEMBERED,
    );
  }

  /** For a name that is not expected again, and so is not worth remembering. */
  individualOnce(cell: string): Individual {
    return this.#lexicon.find("individual", cell) ?? this.#newIndividual(cell);
  }

  axiom(subject: string, predicate: string, object: string, degree: string, origin: Origin): Axiom {
    return this.#maker(predicate)(this.individual(subject), object, this.degree(degree), origin);
  }

  readonly degree = remembering((cell): Degree => (cell === "" ? "1" : this.#lexicon.degree(plainDegree(cell))));

  readonly concept = remembering(
    (cell): Concept =>
      spelledIri(cell, this.#lexicon.prefixes) === `${OWL}NamedIndividual`
        ? TOP
        : conceptName(this.#term("class", cell)),
  );

  readonly #maker = remembering((cell): FactMaker => {
    const lexicon = this.#lexicon;
    if (isTypePredicate(cell, lexicon)) {
      return (individual, object, degree, origin) => ({
        kind: "instance",
        individual,
        concept: this.concept(object),
        degree,
        origin,
      });
    }
    const property = this.#term("property", cell);
    if (!lexicon.isDataProperty(property)) {
      const role = objectProperty(property);
      return (subject, object, degree, origin) => ({
        kind: "related",
        subject,
        role,
        object: this.individual(object),
        degree,
        origin,
      });
    }
    const type = lexicon.propertyTypeOf(property);
    return (subject, object, degree, origin) => {
      return { kind: "value", subject, property, value: this.value(object, type), degree, origin };
    };
  });

  value(cell: string, expected: PropertyType | undefined): Literal {
    const explicit = turtleLiteral(cell, this.#lexicon.prefixes);
    if (explicit) return this.#datatypes.literal(explicit, this.#warn);
    try {
      if (expected) return this.#datatypes.literal(typedValue(cell, expected.type, this.#delimiter));
    } catch (failure) {
      if (!(failure instanceof InputError && expected?.isGuess)) throw failure;
    }
    return this.#datatypes.literal(untypedValue(cell, this.#delimiter));
  }

  #term(kind: "class" | "property", cell: string): Iri {
    if (this.standsAlone) return this.newName(cell);
    const advice =
      kind === "property" && /^(a|(rdf:)?type|is-?_?a)$/i.test(cell)
        ? "write rdf:type or a"
        : "declare it in the ontology";
    return this.#lexicon.require(kind, cell, advice);
  }

  #newIndividual(cell: string): Individual {
    if (isTurtleLiteral(cell)) {
      const hint = "only a data property of the ontology takes one, as its object";
      throw new InputError({ message: `expected an individual, found the literal ${excerpt(cell)}`, hint });
    }
    const iri = this.newName(cell);
    if (this.#hasLocalIndividuals && this.#lexicon.signature.individuals.has(iriOfName(localNameOf(iri)))) {
      throw new InputError({
        message: `it is unclear whether ${excerpt(cell)} is the ${localNameOf(iri)} of the fuzzyDL file`,
        hint: "spell the name in the same way in both files",
      });
    }
    if (!cell.includes(":")) this.#lookAlikes.check(cell.normalize(), this.#warn);
    return iri;
  }

  newName(cell: string): Iri {
    const spelled = spelledIri(cell, this.#lexicon.prefixes);
    if (spelled !== undefined) return legalIri(spelled);
    if (this.#home === LOCAL_NAMESPACE) return iriOfName(cell.normalize());
    // Devices go by their hardware addresses, which have no prefix.
    if (/^(_|[a-z][\w-]*)?:\S/i.test(cell) && !/^[\da-f]{2}(:[\da-f]{2}){2,}$/i.test(cell)) {
      throw new InputError({
        message: `the prefix of ${excerpt(cell)} is not declared`,
        hint: "write the full IRI in angle brackets",
      });
    }
    return iriInNamespace(this.#home, cell.normalize());
  }
}
