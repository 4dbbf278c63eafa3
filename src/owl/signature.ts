import type { Annotation, Axiom, EntityType } from "./axioms.js";
import type { Iri } from "./expressions.js";
import { OWL, RDF, RDFS, XSD } from "./vocabulary.js";
import { Walker } from "./walk.js";

export type Signature = Record<EntityType, Set<Iri>>;

/** The entities in axioms and annotations, in order of first use: built-in ones and the datatypes of literals too. */
export function signatureOf(axioms: Iterable<Axiom>, annotations: readonly Annotation[] = []): Signature {
  const signature: Signature = {
    Class: new Set(),
    Datatype: new Set(),
    ObjectProperty: new Set(),
    DataProperty: new Set(),
    AnnotationProperty: new Set(),
    NamedIndividual: new Set(),
  };
  const walker = new Walker({ entity: (type, iri) => signature[type].add(iri) });
  walker.annotations(annotations);
  for (const axiom of axioms) walker.axiom(axiom);
  return signature;
}

/** Whether an IRI belongs to OWL's reserved vocabulary, which needs no declaration. */
export const isBuiltIn = (iri: Iri): boolean =>
  iri.startsWith(OWL) || iri.startsWith(XSD) || iri.startsWith(RDFS) || iri.startsWith(RDF);
