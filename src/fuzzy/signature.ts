import type { EntityType } from "../owl/axioms.js";
import {
  BOTTOM_OBJECT_PROPERTY,
  type Individual,
  type Iri,
  isAnonymous,
  NOTHING,
  THING,
  TOP_OBJECT_PROPERTY,
} from "../owl/expressions.js";
import { atomsOf } from "../owl/rules.js";
import { BOTTOM_DATA_PROPERTY, TOP_DATA_PROPERTY } from "../owl/vocabulary.js";
import type { Axiom } from "./axioms.js";
import type { Concept, Role } from "./concepts.js";
import type { FuzzyOntology } from "./ontology.js";
import type { Question, Show } from "./questions.js";
import { individualsMapped, type Mapping } from "./sql-mappings.js";
import { conceptsOfAxiom, conceptsOfQuestion, featuresOf, visitSubconcepts } from "./traverse.js";

/** Names in order of first use. OWL's top and bottom entities and anonymous individuals are left out. */
export interface Signature {
  readonly classes: ReadonlySet<Iri>;
  readonly roles: ReadonlySet<Iri>;
  readonly dataProperties: ReadonlySet<Iri>;
  readonly individuals: ReadonlySet<Iri>;
}

const signatures = new WeakMap<FuzzyOntology, Signature>();

/** The names in an ontology's axioms, declarations, questions, shows and mappings. */
export function signatureOf(ontology: FuzzyOntology): Signature {
  let signature = signatures.get(ontology);
  if (!signature) {
    signature = signatureOfAxioms(ontology.axioms, ontology.questions, ontology.shows, ontology.mappings);
    signatures.set(ontology, signature);
  }
  return signature;
}

export function signatureOfAxioms(
  axioms: readonly Axiom[],
  questions: readonly Question[] = [],
  shows: readonly Show[] = [],
  mappings: readonly Mapping[] = [],
): Signature {
  const collector = new Collector();
  for (const axiom of axioms) collector.addAxiom(axiom);
  for (const question of questions) collector.addQuestion(question);
  for (const show of shows) collector.addShow(show);
  for (const mapping of mappings) collector.addMapping(mapping);
  const { classes, roles, dataProperties, individuals } = collector;
  for (const { iri } of [THING, NOTHING]) classes.delete(iri);
  for (const { iri } of [TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY]) roles.delete(iri);
  for (const iri of [TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY]) dataProperties.delete(iri);
  return { classes, roles, dataProperties, individuals };
}

class Collector {
  readonly classes = new Set<Iri>();
  readonly roles = new Set<Iri>();
  readonly dataProperties = new Set<Iri>();
  readonly individuals = new Set<Iri>();
  readonly #seen = new Set<Concept>();

  addAxiom(axiom: Axiom): void {
    this.#namesBesideConcepts(axiom);
    for (const concept of conceptsOfAxiom(axiom)) visitSubconcepts(concept, this.#concept, this.#seen);
  }

  addQuestion(question: Question): void {
    if (question.kind === "instance" || question.kind === "related") this.#assertion(question);
    if (question.kind === "defuzzification") {
      this.#individual(question.individual);
      this.#data(question.property);
    }
    for (const concept of conceptsOfQuestion(question)) visitSubconcepts(concept, this.#concept, this.#seen);
  }

  addShow(show: Show): void {
    if ("individual" in show && show.individual !== undefined) this.#individual(show.individual);
    if (show.kind === "instances") visitSubconcepts(show.concept, this.#concept, this.#seen);
    else if (show.kind === "successors") this.#role(show.role);
    else if (show.kind === "values") this.#data(show.property);
  }

  addMapping({ assertion }: Mapping): void {
    for (const term of individualsMapped(assertion)) if ("constant" in term) this.#individual(term.constant);
    if (assertion.kind === "instance") visitSubconcepts(assertion.concept, this.#concept, this.#seen);
    else if (assertion.kind === "related") this.#role(assertion.role);
    else this.#data(assertion.property);
  }

  #namesBesideConcepts(axiom: Axiom): void {
    switch (axiom.kind) {
      case "instance":
      case "related":
      case "notRelated":
        this.#assertion(axiom);
        break;
      case "value":
      case "notValue":
        this.#individual(axiom.subject);
        this.#data(axiom.property);
        break;
      case "compare":
        for (const side of [axiom.left, axiom.right]) if (side.kind !== "degree") this.#assertion(side);
        break;
      case "variableBound":
        this.#assertion(axiom.quantity);
        break;
      case "constraint":
      case "variable":
        break;
      case "same":
      case "different":
        axiom.individuals.forEach(this.#individual);
        break;
      case "roleInclusion":
        axiom.chain.forEach(this.#role);
        this.#role(axiom.sup);
        break;
      case "equivalentRoles":
      case "disjointRoles":
        axiom.roles.forEach(this.#role);
        break;
      case "domain":
      case "range":
      case "trait":
        this.#role(axiom.role);
        break;
      case "modifiedRole":
        [axiom.role, axiom.base].forEach(this.#role);
        break;
      case "dataInclusion":
        [axiom.sub, axiom.sup].forEach(this.#data);
        break;
      case "equivalentData":
      case "disjointData":
        axiom.properties.forEach(this.#data);
        break;
      case "dataDomain":
      case "dataRange":
      case "functionalData":
        this.#data(axiom.property);
        break;
      case "modifiedData":
        [axiom.property, axiom.base].forEach(this.#data);
        break;
      case "key":
        axiom.roles.forEach(this.#role);
        axiom.properties.forEach(this.#data);
        break;
      case "rule":
        for (const atom of atomsOf(axiom)) {
          if (atom.kind === "ObjectPropertyAtom") this.#role(atom.predicate);
          else if (atom.kind === "DataPropertyAtom") this.#data(atom.predicate);
          for (const term of atom.terms) if (term.kind === "individual") this.#individual(term.individual);
        }
        break;
      case "crisp":
        this.#entity(axiom);
        break;
      case "nonLogical":
        if (axiom.axiom.kind === "Declaration") this.#entity(axiom.axiom);
        break;
      default:
        axiom.kind satisfies "inclusion" | "equivalent" | "disjoint" | "disjointUnion" | "datatypeDefinition";
    }
  }

  #entity({ entity, iri }: { entity: EntityType; iri: Iri }): void {
    if (entity === "Class") this.classes.add(iri);
    else if (entity === "ObjectProperty") this.roles.add(iri);
    else if (entity === "DataProperty") this.dataProperties.add(iri);
    else if (entity === "NamedIndividual") this.individuals.add(iri);
  }

  #assertion(about: { individual: Individual } | { subject: Individual; role: Role; object: Individual }): void {
    if ("individual" in about) {
      this.#individual(about.individual);
      return;
    }
    this.#individual(about.subject);
    this.#individual(about.object);
    this.#role(about.role);
  }

  readonly #concept = (concept: Concept): void => {
    if (concept.kind === "name") this.classes.add(concept.iri);
    else if (concept.kind === "oneOf") for (const { individual } of concept.members) this.#individual(individual);
    else if (concept.kind === "sigmaCount") concept.individuals?.forEach(this.#individual);
    else if (concept.kind === "featureComparison") featuresOf(concept).forEach(this.#data);
    if ("role" in concept) this.#role(concept.role);
    else if ("property" in concept) this.#data(concept.property);
  };

  readonly #individual = (individual: Individual): void => {
    if (!isAnonymous(individual)) this.individuals.add(individual);
  };

  readonly #role = ({ iri }: Role): void => {
    this.roles.add(iri);
  };

  readonly #data = (property: Iri): void => {
    this.dataProperties.add(property);
  };
}
