// The order of a file as Protégé saves it: each entity with all that is said about it.
import type { Annotation, Axiom, EntityType } from "../../../owl/axioms.js";
import type { ClassExpression, Iri } from "../../../owl/expressions.js";
import { isBuiltIn, signatureOf } from "../../../owl/signature.js";
import { entry } from "../../../support/collections.js";

const ORDER: readonly EntityType[] = [
  "AnnotationProperty",
  "Datatype",
  "ObjectProperty",
  "DataProperty",
  "Class",
  "NamedIndividual",
];

const iriOf = (expression: ClassExpression | undefined): Iri | undefined =>
  expression?.kind === "Class" ? expression.iri : undefined;

function subjectOf(axiom: Axiom): string | undefined {
  if ("subject" in axiom) return axiom.subject;
  if ("property" in axiom) return typeof axiom.property === "string" ? axiom.property : axiom.property.iri;
  if ("sub" in axiom) return typeof axiom.sub === "string" ? axiom.sub : iriOf(axiom.sub);
  if ("chain" in axiom) return (axiom.chain.length === 1 ? axiom.chain[0] : axiom.sup).iri;
  if ("properties" in axiom) return axiom.properties.map((each) => (typeof each === "string" ? each : each.iri))[0];
  if ("union" in axiom) return axiom.union.iri;
  if ("classes" in axiom) return iriOf(axiom.classes[0]);
  if ("individual" in axiom) return axiom.individual;
  if ("individuals" in axiom) return axiom.individuals[0];
  if ("first" in axiom) return axiom.first.iri;
  if ("datatype" in axiom) return axiom.datatype;
  if ("expression" in axiom) return iriOf(axiom.expression);
  return "iri" in axiom ? axiom.iri : undefined;
}

/** Declares every entity once, and groups the axioms by entity. In RDF, an annotated axiom ends a group of triples. */
export function arranged(axioms: readonly Axiom[], annotations: readonly Annotation[]): Axiom[] {
  const signature = signatureOf(axioms.filter(({ kind }) => kind === "Declaration").concat(axioms), annotations);
  const declarations = new Map<string, Axiom[]>();
  for (const axiom of axioms) {
    if (axiom.kind !== "Declaration") continue;
    const annotated = entry(declarations, `${axiom.entity} ${axiom.iri}`, () => []);
    if (axiom.annotations?.length) annotated.push(axiom);
  }
  const groups = new Map<string | undefined, Axiom[]>();
  for (const entity of ORDER) {
    for (const iri of signature[entity]) {
      const given = declarations.get(`${entity} ${iri}`);
      if (!given && isBuiltIn(iri)) continue;
      entry(groups, iri, () => []).push(...(given?.length ? given : [{ kind: "Declaration", entity, iri } as const]));
    }
  }
  for (const isAnnotated of [false, true]) {
    for (const axiom of axioms) {
      if (axiom.kind !== "Declaration" && isAnnotated === Boolean(axiom.annotations?.length))
        entry(groups, subjectOf(axiom), () => []).push(axiom);
    }
  }
  return [...groups.values()].flat();
}
