import type { Axiom, AxiomOf, Quantity } from "../../../fuzzy/axioms.js";
import type { Degree, Role } from "../../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../../fuzzy/ontology.js";
import { inclusionArrow, logicName } from "../../../fuzzy/semantics.js";
import { type Signature, signatureOf } from "../../../fuzzy/signature.js";
import { conceptsOfAxiom } from "../../../fuzzy/traverse.js";
import type * as owl from "../../../owl/axioms.js";
import { type Individual, inverseOf } from "../../../owl/expressions.js";
import { mapPredicate } from "../../../owl/rules.js";
import { degreeNamesOf } from "../../common/settings.js";
import { KEYWORD_PREFIX } from "../../fuzzydl/write-terms.js";
import { disjointUnion } from "../../owl/terms.js";
import { TRAITS } from "../axioms.js";
import { COMPARISONS } from "../entity-labels.js";
import { ADDITION } from "../vocabulary.js";
import type { ClassWriter } from "./classes.js";
import type { DatatypeWriter } from "./datatypes.js";
import type { Document } from "./document.js";
import { degreeElement, type Element, element, label } from "./labels.js";
import { withOwnImplication } from "./rewriting.js";

/** An OWL axiom, and the degree that is still to be put on it. */
export interface Lowered {
  readonly axiom: owl.Axiom;
  readonly degree?: Degree;
}

const keyOf = <Key extends string, Value>(table: Record<Key, Value>, value: Value): Key =>
  (Object.keys(table) as Key[]).filter((key) => table[key] === value)[0];

const same = <Part>(part: Part): Part => part;

/** Assertions on an inverse are turned round, as they are in RDF. */
const edgeOf = ({ subject, role, object }: { subject: Individual; role: Role; object: Individual }) =>
  role.inverse ? { subject: object, property: inverseOf(role), object: subject } : { subject, property: role, object };

export class AxiomWriter {
  /** The labels that belong on the ontology, under crispify's own property. */
  readonly additions: owl.Annotation[] = [];
  readonly #document: Document;
  readonly #classes: ClassWriter;
  readonly #datatypes: DatatypeWriter;
  readonly #signature: Signature;
  readonly #top: Degree;
  readonly #lukasiewiczChoosesDegrees: boolean;
  readonly #modified = new Map<string, string>();

  constructor(ontology: FuzzyOntology, document: Document, classes: ClassWriter, datatypes: DatatypeWriter) {
    const { degrees, logic } = ontology.settings;
    this.#lukasiewiczChoosesDegrees = degrees === undefined && (logic === "goedel" || logic === "zadeh");
    this.#document = document;
    this.#classes = classes;
    this.#datatypes = datatypes;
    this.#signature = signatureOf(ontology);
    const lower = new Set(
      typeof degrees === "object" && "lattice" in degrees ? degrees.lattice.flatMap((chain) => chain.slice(0, -1)) : [],
    );
    this.#top = degreeNamesOf(ontology.settings).findLast((name) => !lower.has(name)) ?? "1";
  }

  /** Nothing is returned for an axiom that becomes a label, or is refused. */
  lower(given: Axiom): Lowered | undefined {
    const axiom = given.kind === "inclusion" ? this.#inclusion(given) : given;
    if (!axiom) return undefined;
    const lowered = this.#lower({ ...axiom, annotations: given.annotations });
    return lowered && { axiom: lowered, degree: "degree" in axiom ? axiom.degree : undefined };
  }

  #inclusion(given: AxiomOf<"inclusion">): Axiom | undefined {
    const { operators } = this.#classes;
    const [keyword, logic] = [`${KEYWORD_PREFIX[given.implication]}implies`, logicName(operators.logic)];
    const axiom = withOwnImplication(given, operators, this.#top);
    if (!axiom) return this.#refuse(given, `${keyword} with a degree under ${logic}`);
    const [before, after] = [given.implication, undefined].map((each) => inclusionArrow(operators, each));
    if (this.#lukasiewiczChoosesDegrees && before !== after && [before, after].includes("lukasiewicz")) {
      const hint = "the Łukasiewicz implication asks for a finer chain than the others, so declare the degrees";
      this.#document.refusals.add(`${keyword} under ${logic} with default degrees`, hint);
    }
    return axiom;
  }

  #lower(axiom: Axiom): owl.Axiom | undefined {
    const classes = this.#classes;
    const { expression } = classes;
    switch (axiom.kind) {
      case "instance":
        return { kind: "ClassAssertion", individual: axiom.individual, expression: expression(axiom.concept) };
      case "related":
        return { kind: "ObjectPropertyAssertion", ...edgeOf(axiom) };
      case "notRelated":
        return { kind: "NegativeObjectPropertyAssertion", ...edgeOf(axiom) };
      case "value":
      case "notValue": {
        const { subject, property, value } = axiom;
        return {
          kind: axiom.kind === "value" ? "DataPropertyAssertion" : "NegativeDataPropertyAssertion",
          subject,
          property,
          value,
        };
      }
      case "compare": {
        const sides = [axiom.left, axiom.right].map((side) => this.#quantity(side));
        const value = label("order", element("Compare", { operator: keyOf(COMPARISONS, axiom.comparison) }, sides));
        const [subject] = [axiom.left, axiom.right].flatMap((side) =>
          side.kind === "degree" ? [] : side.kind === "instance" ? side.individual : side.subject,
        );
        if (subject !== undefined) return { kind: "AnnotationAssertion", subject, property: ADDITION, value };
        this.additions.push({ property: ADDITION, value });
        return undefined;
      }
      case "variableBound":
        return this.#refuse(axiom, "a variable in the degree of an assertion");
      case "constraint":
        return this.#refuse(axiom, "a constraint on variables");
      case "variable":
        return this.#refuse(axiom, `a ${axiom.domain} variable`);
      case "same":
        return { kind: "SameIndividual", individuals: axiom.individuals };
      case "different":
        return { kind: "DifferentIndividuals", individuals: axiom.individuals };
      case "inclusion":
        return { kind: "SubClassOf", sub: expression(axiom.sub), sup: expression(axiom.sup) };
      case "equivalent": {
        const [first, second] = axiom.concepts;
        const isPlain = axiom.concepts.length === 2 && !axiom.annotations?.length;
        if (isPlain && (classes.define(first, second) || classes.define(second, first))) return undefined;
        return { kind: "EquivalentClasses", classes: axiom.concepts.map(expression) };
      }
      case "disjoint":
        return { kind: "DisjointClasses", classes: classes.distinct(axiom.concepts) };
      case "disjointUnion":
        return disjointUnion(classes.named(axiom.union), classes.distinct(axiom.concepts));
      case "roleInclusion":
        return { kind: "SubObjectPropertyOf", chain: axiom.chain, sup: axiom.sup };
      case "equivalentRoles": {
        const { roles } = axiom;
        if (roles.length === 2 && roles[1].inverse)
          return { kind: "InverseObjectProperties", first: roles[0], second: inverseOf(roles[1]) };
        return { kind: "EquivalentObjectProperties", properties: roles };
      }
      case "disjointRoles":
        return { kind: "DisjointObjectProperties", properties: axiom.roles };
      case "domain":
        return { kind: "ObjectPropertyDomain", property: axiom.role, expression: expression(axiom.concept) };
      case "range":
        return { kind: "ObjectPropertyRange", property: axiom.role, expression: expression(axiom.concept) };
      case "trait":
        return { kind: keyOf(TRAITS, axiom.trait), property: axiom.role };
      case "modifiedRole":
        if (axiom.role.inverse !== axiom.base.inverse) return this.#refuse(axiom, "a modified inverse role");
        return this.#modifiedRole(axiom, axiom.role.iri, axiom.base.iri);
      case "dataInclusion":
        return { kind: "SubDataPropertyOf", sub: axiom.sub, sup: axiom.sup };
      case "equivalentData":
        return { kind: "EquivalentDataProperties", properties: axiom.properties };
      case "disjointData":
        return { kind: "DisjointDataProperties", properties: axiom.properties };
      case "dataDomain":
        return { kind: "DataPropertyDomain", property: axiom.property, expression: expression(axiom.concept) };
      case "dataRange":
        return { kind: "DataPropertyRange", property: axiom.property, range: this.#datatypes.range(axiom.range) };
      case "functionalData":
        return { kind: "FunctionalDataProperty", property: axiom.property };
      case "modifiedData":
        return this.#modifiedRole(axiom, axiom.property, axiom.base);
      case "datatypeDefinition":
        return { kind: "DatatypeDefinition", datatype: axiom.datatype, range: axiom.range };
      case "key":
        return {
          kind: "HasKey",
          expression: expression(axiom.concept),
          objectProperties: axiom.roles,
          dataProperties: axiom.properties,
        };
      case "rule": {
        const [body, head] = [axiom.body, axiom.head].map((atoms) =>
          atoms.map((atom) =>
            mapPredicate(atom, {
              class: expression,
              role: same,
              data: same,
              range: (range) => this.#datatypes.range(range),
            }),
          ),
        );
        return { kind: "DLSafeRule", body, head };
      }
      case "crisp": {
        const { iri, entity } = axiom;
        const { classes, roles, dataProperties } = this.#signature;
        // OWL's top and bottom entities are crisp anyway.
        if (![classes, roles, dataProperties].some((names) => names.has(iri))) return undefined;
        const isPun = entity !== "Class" && classes.has(iri);
        const value = label("crisp", undefined, isPun ? { entity } : {});
        return { kind: "AnnotationAssertion", subject: iri, property: ADDITION, value };
      }
      case "nonLogical":
        return axiom.axiom;
    }
  }

  #modifiedRole(axiom: Extract<Axiom, { kind: "modifiedRole" | "modifiedData" }>, subject: string, base: string) {
    const document = this.#document;
    const attributes = {
      type: "modified",
      modifier: this.#datatypes.modifier(axiom.modifier),
      base: document.nameInLabel(base),
    };
    const value = label("role", element("Role", attributes));
    if (subject === base) return this.#refuse(axiom, "a role that is a modifier of itself");
    if ((this.#modified.get(subject) ?? value.lexical) !== value.lexical)
      return this.#refuse(axiom, "a second definition of a modified role");
    this.#modified.set(subject, value.lexical);
    return { kind: "AnnotationAssertion", subject, property: document.labelProperty, value } as const;
  }

  #quantity(side: Quantity): Element {
    const name = (iri: string): string => this.#document.nameInLabel(iri);
    if (side.kind === "degree") return degreeElement(side.degree);
    if (side.kind === "instance")
      return element("Instance", { individual: name(side.individual), class: this.#classes.nameInLabel(side.concept) });
    const { subject, property, object } = edgeOf(side);
    return element("Related", { subject: name(subject), property: name(property.iri), object: name(object) });
  }

  #refuse(axiom: Axiom, what: string): undefined {
    this.#document.refusals.add(what, "export to fuzzyDL, which holds it");
    conceptsOfAxiom(axiom).forEach(this.#classes.expression);
  }
}
