// The axioms of an ontology, by what they can give a degree to. It is made once, and serves every explanation.
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import { type Concept, type ConceptOf, concept as conceptOf } from "../../fuzzy/concepts.js";
import { subjectsOf } from "../../fuzzy/individuals.js";
import { operandsOf } from "../../fuzzy/traverse.js";
import type { DataRange, Individual, Iri } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";

const NONE: readonly never[] = [];

/** The concepts that have one degree. */
export const equalsIn = (axiom: AxiomOf<"equivalent" | "disjointUnion">): readonly Concept[] =>
  axiom.kind === "equivalent"
    ? axiom.concepts
    : [axiom.union, conceptOf({ kind: "or", connective: "goedel", operands: axiom.concepts })];

class Lists<Key, Item> {
  readonly #lists = new Map<Key, Item[]>();

  add(key: Key, item: Item): void {
    const list = entry(this.#lists, key, () => []);
    if (list.at(-1) !== item) list.push(item);
  }

  get(key: Key): readonly Item[] {
    return this.#lists.get(key) ?? NONE;
  }
}

/** The concepts that are demanded: a lower bound may be given to them as a whole, and then says something of their parts. */
class Demands {
  /** By operand. */
  readonly wholes = new Lists<Concept, Concept>();
  /** Those that demand an edge or a value, by its property. */
  readonly links = new Lists<Iri, Concept>();
  readonly #seen = new Set<Concept>();

  /** What is demanded of other elements goes `elsewhere`. */
  add(concept: Concept, elsewhere: Demands = this): void {
    if (concept.kind === "name" || this.#seen.has(concept)) return;
    this.#seen.add(concept);
    const { kind } = concept;
    if (kind === "dataSome") this.links.add(concept.property, concept);
    if (kind === "some" || kind === "atLeast" || kind === "self") this.links.add(concept.role.iri, concept);
    if (kind === "some" || kind === "atLeast" || kind === "all") elsewhere.add(concept.filler);
    if (kind === "all") elsewhere.wholes.add(concept.filler, concept);
    if (kind === "not") this.wholes.add(concept.operand, concept);
    if (kind !== "and" && kind !== "implies" && kind !== "threshold") return;
    for (const operand of kind === "implies" ? [concept.consequent] : operandsOf(concept)) {
      this.wholes.add(operand, concept);
      this.add(operand, elsewhere);
    }
  }
}

export class Sources {
  /** The axioms that are about no individual. */
  readonly general: Axiom[] = [];
  readonly datatypes = new Map<Iri, DataRange>();
  readonly #facts = new Lists<Individual, Axiom>();
  readonly #byConcept = new Lists<Concept, Axiom>();
  readonly #byProperty = new Lists<Iri, Axiom>();
  readonly #crispClasses = new Map<Iri, Axiom>();
  readonly #anywhere = new Demands();
  readonly #own = new Map<Individual, Demands>();

  constructor(axioms: readonly Axiom[]) {
    for (const axiom of axioms) {
      const subjects = subjectsOf(axiom);
      for (const subject of subjects) this.#facts.add(subject, axiom);
      if (axiom.kind === "instance" && operandsOf(axiom.concept).length > 0) this.#demandsAt(axiom.individual, axiom);
      if (subjects.length > 0 || axiom.kind === "nonLogical") continue;
      this.general.push(axiom);
      this.#add(axiom);
    }
  }

  factsOf(individual: Individual): readonly Axiom[] {
    return this.#facts.get(individual);
  }

  /** The general axioms that have this concept on one side. */
  ofConcept(concept: Concept): readonly Axiom[] {
    return this.#byConcept.get(concept);
  }

  /** The general axioms that may give edges or values to a property, or say that it is crisp or functional. */
  ofProperty(iri: Iri): readonly Axiom[] {
    return this.#byProperty.get(iri);
  }

  crispness({ iri }: ConceptOf<"name">): Axiom | undefined {
    return this.#crispClasses.get(iri);
  }

  wholesOf(concept: Concept, at: Individual): Set<Concept> {
    return new Set([...(this.#own.get(at)?.wholes.get(concept) ?? NONE), ...this.#anywhere.wholes.get(concept)]);
  }

  /** The concepts that may demand an edge or a value of this property there. */
  linksOf(iri: Iri, at: Individual): Set<Concept> {
    const asserted = this.factsOf(at).flatMap((fact) => {
      if (fact.kind !== "instance") return [];
      const { concept } = fact;
      const own = concept.kind === "dataSome" ? concept.property : concept.kind === "self" && concept.role.iri;
      return own === iri ? [concept] : [];
    });
    return new Set([...asserted, ...(this.#own.get(at)?.links.get(iri) ?? NONE), ...this.#anywhere.links.get(iri)]);
  }

  #demandsAt(individual: Individual, { concept }: { concept: Concept }): void {
    entry(this.#own, individual, () => new Demands()).add(concept, this.#anywhere);
  }

  #add(axiom: Axiom): void {
    const gives = (concept: Concept): void => {
      this.#byConcept.add(concept, axiom);
      this.#anywhere.add(concept);
    };
    const links = (iri: Iri): void => this.#byProperty.add(iri, axiom);
    if (axiom.kind === "inclusion") {
      gives(axiom.sup);
      this.#byConcept.add(axiom.sub, axiom);
    } else if (axiom.kind === "equivalent" || axiom.kind === "disjointUnion") equalsIn(axiom).forEach(gives);
    else if (axiom.kind === "disjoint") for (const concept of axiom.concepts) this.#byConcept.add(concept, axiom);
    else if (axiom.kind === "domain" || axiom.kind === "range" || axiom.kind === "dataDomain") gives(axiom.concept);
    else if (axiom.kind === "roleInclusion") links(axiom.sup.iri);
    else if (axiom.kind === "equivalentRoles") for (const { iri } of axiom.roles) links(iri);
    else if (axiom.kind === "trait" || axiom.kind === "modifiedRole") links(axiom.role.iri);
    else if (axiom.kind === "dataInclusion") links(axiom.sup);
    else if (axiom.kind === "equivalentData") axiom.properties.forEach(links);
    else if (axiom.kind === "functionalData" || axiom.kind === "modifiedData") links(axiom.property);
    else if (axiom.kind === "datatypeDefinition") this.datatypes.set(axiom.datatype, axiom.range);
    else if (axiom.kind === "crisp" && axiom.entity === "Class") this.#crispClasses.set(axiom.iri, axiom);
    else if (axiom.kind === "crisp") links(axiom.iri);
    else if (axiom.kind === "rule") {
      for (const atom of axiom.head) {
        if (atom.kind === "ClassAtom") gives(atom.predicate);
        else if (atom.kind === "ObjectPropertyAtom") links(atom.predicate.iri);
        else if (atom.kind === "DataPropertyAtom") links(atom.predicate);
      }
    }
  }
}
