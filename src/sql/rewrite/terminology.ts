// The test for the fragment, which sorts the axioms by the part that they play in the least model.
import type Fraction from "fraction.js";
import type { Axiom, AxiomOf } from "../../fuzzy/axioms.js";
import {
  BOTTOM,
  type Concept,
  conceptName,
  type Degree,
  hasAnyValue,
  type Implication,
  type Role,
  TOP,
} from "../../fuzzy/concepts.js";
import { nameOfIri } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { inclusionArrow, type Operators, operatorsOf } from "../../fuzzy/semantics.js";
import { type DataRange, type Iri, inverseOf } from "../../owl/expressions.js";
import { entry, pairsOf, ringOf } from "../../support/collections.js";
import type { Origin } from "../../support/problems.js";
import { fraction } from "../../truth/numbers.js";
import { checkProperty, isBasic, numberOfDegree, someEdge } from "./basics.js";
import { checkDefinitions, type Definition, definitionsIn } from "./definitions.js";
import { Hierarchy, type Inclusion, type TNorm, tNormFor } from "./hierarchy.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";

const ONE = fraction(1);

/** first ⊗ weight and second may not both be above 0 or, if they `mayShare`, add up to more than 1. */
export interface Exclusion {
  readonly first: Concept;
  readonly weight: Fraction;
  readonly second: Concept;
  readonly mayShare: boolean;
}

function tNormOf({ settings, settingOrigins = {} }: FuzzyOntology): TNorm {
  const { logic = "lukasiewicz", degrees = "real", uniqueNames } = settings;
  if (typeof logic !== "string" || logic === "classical")
    throw new Obstacle("a logic without real degrees", settingOrigins.logic);
  if (degrees !== "real") throw new Obstacle("finitely many degrees", settingOrigins.degrees);
  if (!uniqueNames) throw new Obstacle("no unique names", settingOrigins.uniqueNames);
  return logic === "goedel" || logic === "zadeh" ? "minimum" : logic;
}

/** The constructor throws an Obstacle if the ontology is outside the fragment. */
export class Terminology {
  readonly operators: Operators;
  readonly tNorm: TNorm;
  readonly definitions: ReadonlyMap<Concept, Definition>;
  readonly concepts: Hierarchy<Concept>;
  readonly roles: Hierarchy<Role>;
  /** Here sub ⊗ weight at one element is a lower bound of sup at some element, which may have no name. */
  readonly somewhere: Hierarchy<Concept>;
  /** The roles Q with `(some Q *top*)` on a right side, which lead to elements without a name. */
  readonly generators = new Map<Role, Origin | undefined>();
  readonly exclusions: Exclusion[] = [];
  readonly disjointRoles: (readonly [Role, Role])[] = [];
  readonly functionalRoles = new Map<Role, Origin | undefined>();
  readonly functionalData = new Set<Iri>();
  readonly ranges = new Map<Iri, { readonly range: DataRange; readonly origin?: Origin }[]>();
  readonly crisp = new Set<Iri>();
  readonly #inclusions: Inclusion<Concept>[] = [];
  readonly #roleInclusions: Inclusion<Role>[] = [];

  constructor(ontology: FuzzyOntology) {
    this.operators = operatorsOf(ontology.settings);
    this.tNorm = tNormOf(ontology);
    for (const axiom of ontology.axioms) if (axiom.kind === "crisp") this.crisp.add(axiom.iri);
    this.definitions = definitionsIn(ontology);
    const defining = new Set([...this.definitions.values()].map(({ axiom }) => axiom));
    for (const axiom of ontology.axioms) if (!defining.has(axiom)) obstaclesAt(axiom.origin, () => this.#add(axiom));
    this.roles = new Hierarchy(this.tNorm, this.#roleInclusions);
    this.concepts = new Hierarchy(this.tNorm, this.#inclusions);
    const steps = [...this.generators.keys()].map((role) => [someEdge(role), someEdge(inverseOf(role)), ONE] as const);
    this.somewhere = new Hierarchy(this.tNorm, [...this.#inclusions, ...steps]);
    const constrained = this.exclusions.flatMap(({ first, second }) => [first, second]);
    checkDefinitions(this.definitions, this.concepts, [...constrained, ...steps.map(([some]) => some)]);
    for (const [role, origin] of this.functionalRoles) {
      // The element that is asked for would have to merge with a stored one, and raise its degree.
      const generator = [...this.roles.below(role).keys()].find((sub) => this.generators.has(sub));
      if (generator) {
        const what = `an inclusion that asks for a successor by the functional role ${nameOfIri(role.iri)}`;
        throw new Obstacle(what, this.generators.get(generator) ?? origin);
      }
    }
  }

  #add(axiom: Axiom): void {
    const { origin } = axiom;
    switch (axiom.kind) {
      // The assertions are read with the mappings.
      case "instance":
      case "related":
      case "value":
      case "crisp":
      case "nonLogical":
        return;
      case "different":
        if (new Set(axiom.individuals).size === axiom.individuals.length) return;
        throw new Obstacle("an individual that differs from itself");
      case "inclusion":
        this.#include(axiom.sub, axiom.sup, this.#weight(axiom.degree, axiom.implication), origin);
        return;
      case "equivalent":
        for (const [sub, sup] of ringOf(axiom.concepts)) this.#include(sub, sup, ONE, origin);
        return;
      case "disjoint":
        for (const [first, second] of pairsOf(axiom.concepts)) this.#exclude(first, ONE, second, false);
        return;
      case "domain":
        this.#include(someEdge(axiom.role), axiom.concept, ONE, origin);
        return;
      case "range":
        this.#include(someEdge(inverseOf(axiom.role)), axiom.concept, ONE, origin);
        return;
      case "dataDomain":
        this.#include(hasAnyValue(axiom.property), axiom.concept, ONE, origin);
        return;
      case "roleInclusion":
        if (axiom.chain.length !== 1) throw new Obstacle("a role chain");
        this.#includeRole(axiom.chain[0], axiom.sup, this.#weight(axiom.degree));
        return;
      case "equivalentRoles":
        for (const [sub, sup] of ringOf(axiom.roles)) this.#includeRole(sub, sup, ONE);
        return;
      case "disjointRoles":
        for (const { iri } of axiom.roles) checkProperty(iri);
        this.disjointRoles.push(...pairsOf(axiom.roles));
        return;
      case "trait":
        this.#addTrait(axiom);
        return;
      case "functionalData":
        checkProperty(axiom.property);
        this.functionalData.add(axiom.property);
        return;
      case "dataRange":
        checkProperty(axiom.property);
        if (axiom.range.kind !== "crisp") throw new Obstacle("a fuzzy range of a data property");
        entry(this.ranges, axiom.property, () => []).push({ range: axiom.range.range, origin });
        return;
      case "notRelated":
      case "notValue":
      case "compare":
        throw new Obstacle("a negative assertion or an upper bound");
      case "variableBound":
      case "constraint":
      case "variable":
        throw new Obstacle("a variable");
      case "same":
        throw new Obstacle("an equality of individuals");
      case "disjointUnion":
        throw new Obstacle("a disjoint union");
      case "modifiedRole":
      case "modifiedData":
        throw new Obstacle("a modified property");
      case "dataInclusion":
      case "equivalentData":
      case "disjointData":
        throw new Obstacle("an axiom between data properties");
      case "datatypeDefinition":
        throw new Obstacle("the definition of a datatype");
      case "key":
      case "rule":
        throw new Obstacle(`a ${axiom.kind}`);
    }
  }

  #addTrait({ role, trait, origin }: AxiomOf<"trait">): void {
    checkProperty(role.iri);
    if (trait === "functional") this.functionalRoles.set(role, origin);
    else if (trait === "inverseFunctional") this.functionalRoles.set(inverseOf(role), origin);
    else if (trait === "symmetric") this.#includeRole(role, inverseOf(role), ONE);
    else if (trait === "asymmetric") this.disjointRoles.push([role, inverseOf(role)]);
    else throw new Obstacle(`a role that is ${trait}`);
  }

  #weight(degree: Degree, implication?: Implication): Fraction {
    const [arrow, weight] = [inclusionArrow(this.operators, implication), numberOfDegree(degree)];
    if (arrow === "zadeh") return ONE;
    const residuum = this.tNorm === "minimum" ? "goedel" : this.tNorm;
    // To degree 1, every residuum says sub ≤ sup.
    if (arrow === "residuum" || arrow === residuum || (arrow !== "kleene-dienes" && weight.equals(1))) return weight;
    throw new Obstacle("an inclusion that is read with neither the residuum nor Zadeh's implication");
  }

  #include(sub: Concept, sup: Concept, weight: Fraction, origin: Origin | undefined): void {
    if (sup === TOP || sub === BOTTOM || sub === sup) return;
    const { tNorm, operators } = this;
    const isMeet = sup.kind === "and" && tNormFor(sup.connective, tNorm) === "minimum";
    if (sup === BOTTOM) this.#exclude(sub, weight, TOP, false);
    else if (sup.kind === "not")
      this.#exclude(sub, weight, sup.operand, operators.negation === "involutive" || tNorm === "lukasiewicz");
    else if (isMeet) for (const operand of sup.operands) this.#include(sub, operand, weight, origin);
    else this.#includeBasic(sub, sup, weight, origin);
  }

  #includeBasic(sub: Concept, sup: Concept, weight: Fraction, origin: Origin | undefined): void {
    this.#checkBasic(sub, "on the left of an inclusion");
    if (sup.kind === "dataSome") throw new Obstacle("an inclusion that asks for a value");
    this.#checkBasic(sup, "on the right of an inclusion");
    if (sup.kind === "name") this.#checkRaised(sup.iri);
    if (sup.kind === "some") {
      this.#checkRaised(sup.role.iri);
      this.generators.set(sup.role, origin);
    }
    this.#inclusions.push([sub, sup, weight]);
  }

  #includeRole(sub: Role, sup: Role, weight: Fraction): void {
    for (const { iri } of [sub, sup]) checkProperty(iri);
    this.#checkRaised(sup.iri);
    for (const [from, to] of [
      [sub, sup],
      [inverseOf(sub), inverseOf(sup)],
    ]) {
      this.#roleInclusions.push([from, to, weight]);
      this.#inclusions.push([someEdge(from), someEdge(to), weight]);
    }
  }

  #exclude(first: Concept, weight: Fraction, second: Concept, mayShare: boolean): void {
    this.#checkBasic(first, "in a negative axiom");
    if (second !== TOP) this.#checkBasic(second, "in a negative axiom");
    this.exclusions.push({ first, weight, second, mayShare });
  }

  #checkBasic(own: Concept, place: string): void {
    if (!isBasic(own)) throw new Obstacle(`a concept other than a name or (some R *top*) ${place}`);
    if (own.kind === "some") checkProperty(own.role.iri);
    if (own.kind === "dataSome") checkProperty(own.property);
  }

  #checkRaised(iri: Iri): void {
    const kind = this.crisp.has(iri) ? "crisp" : this.definitions.has(conceptName(iri)) ? "defined" : undefined;
    if (kind) throw new Obstacle(`the ${kind} name ${nameOfIri(iri)} on the right of an inclusion`);
  }
}
