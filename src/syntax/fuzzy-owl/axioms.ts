import type { Axiom, RoleTrait } from "../../fuzzy/axioms.js";
import { concept, type Degree } from "../../fuzzy/concepts.js";
import type * as owl from "../../owl/axioms.js";
import { inverseOf } from "../../owl/expressions.js";
import type { ExpressionLifter } from "./expressions.js";
import { liftAtom } from "./rules.js";

export const TRAITS: Record<owl.PropertyCharacteristic, RoleTrait> = {
  FunctionalObjectProperty: "functional",
  InverseFunctionalObjectProperty: "inverseFunctional",
  ReflexiveObjectProperty: "reflexive",
  IrreflexiveObjectProperty: "irreflexive",
  SymmetricObjectProperty: "symmetric",
  AsymmetricObjectProperty: "asymmetric",
  TransitiveObjectProperty: "transitive",
};

/** What an OWL axiom says under fuzzy semantics. Only assertions, inclusions and rules have a use for the degree. */
export function liftAxiom(axiom: owl.Axiom, degree: Degree, lift: ExpressionLifter): Axiom {
  const { origin } = axiom;
  switch (axiom.kind) {
    case "ClassAssertion":
      return {
        kind: "instance",
        individual: axiom.individual,
        concept: lift.concept(axiom.expression),
        degree,
        origin,
      };
    case "ObjectPropertyAssertion":
    case "NegativeObjectPropertyAssertion": {
      const kind = axiom.kind === "ObjectPropertyAssertion" ? "related" : "notRelated";
      return { kind, subject: axiom.subject, role: axiom.property, object: axiom.object, degree, origin };
    }
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion": {
      const { subject, property, value } = axiom;
      const holds = axiom.kind === "DataPropertyAssertion";
      const range = lift.shape(value.datatype);
      if (!range) return { kind: holds ? "value" : "notValue", subject, property, value, degree, origin };
      // A literal of a fuzzy datatype stands for some value in it.
      const some = concept({ kind: "dataSome", property, range });
      return {
        kind: "instance",
        individual: subject,
        concept: holds ? some : concept({ kind: "not", operand: some }),
        degree,
        origin,
      };
    }
    case "SameIndividual":
    case "DifferentIndividuals":
      return { kind: axiom.kind === "SameIndividual" ? "same" : "different", individuals: axiom.individuals, origin };
    case "SubClassOf":
      return {
        kind: "inclusion",
        implication: "logic",
        sub: lift.concept(axiom.sub),
        sup: lift.concept(axiom.sup),
        degree,
        origin,
      };
    case "EquivalentClasses":
    case "DisjointClasses":
      return {
        kind: axiom.kind === "DisjointClasses" ? "disjoint" : "equivalent",
        concepts: axiom.classes.map(lift.concept),
        origin,
      };
    case "DisjointUnion":
      return {
        kind: "disjointUnion",
        union: lift.concept(axiom.union),
        concepts: axiom.classes.map(lift.concept),
        origin,
      };
    case "DLSafeRule": {
      const [body, head] = [axiom.body, axiom.head].map((atoms) => atoms.map((atom) => liftAtom(atom, lift)));
      return { kind: "rule", body, head, degree, origin };
    }
    case "HasKey":
      return {
        kind: "key",
        concept: lift.concept(axiom.expression),
        roles: axiom.objectProperties,
        properties: axiom.dataProperties,
        origin,
      };
    case "SubObjectPropertyOf":
      return { kind: "roleInclusion", chain: axiom.chain, sup: axiom.sup, degree, origin };
    case "EquivalentObjectProperties":
      return { kind: "equivalentRoles", roles: axiom.properties, origin };
    case "DisjointObjectProperties":
      return { kind: "disjointRoles", roles: axiom.properties, origin };
    case "InverseObjectProperties":
      return { kind: "equivalentRoles", roles: [axiom.first, inverseOf(axiom.second)], origin };
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange": {
      const kind = axiom.kind === "ObjectPropertyDomain" ? "domain" : "range";
      return { kind, role: axiom.property, concept: lift.concept(axiom.expression), origin };
    }
    case "FunctionalObjectProperty":
    case "InverseFunctionalObjectProperty":
    case "ReflexiveObjectProperty":
    case "IrreflexiveObjectProperty":
    case "SymmetricObjectProperty":
    case "AsymmetricObjectProperty":
    case "TransitiveObjectProperty":
      return { kind: "trait", role: axiom.property, trait: TRAITS[axiom.kind], origin };
    case "SubDataPropertyOf":
      return { kind: "dataInclusion", sub: axiom.sub, sup: axiom.sup, degree, origin };
    case "EquivalentDataProperties":
      return { kind: "equivalentData", properties: axiom.properties, origin };
    case "DisjointDataProperties":
      return { kind: "disjointData", properties: axiom.properties, origin };
    case "DataPropertyDomain":
      return { kind: "dataDomain", property: axiom.property, concept: lift.concept(axiom.expression), origin };
    case "DataPropertyRange":
      return { kind: "dataRange", property: axiom.property, range: lift.range(axiom.range), origin };
    case "FunctionalDataProperty":
      return { kind: "functionalData", property: axiom.property, origin };
    case "DatatypeDefinition":
      return { kind: "datatypeDefinition", datatype: axiom.datatype, range: lift.crispRange(axiom.range), origin };
    case "Declaration":
    case "AnnotationAssertion":
    case "SubAnnotationPropertyOf":
    case "AnnotationPropertyDomain":
    case "AnnotationPropertyRange":
      return { kind: "nonLogical", axiom, origin };
  }
}
