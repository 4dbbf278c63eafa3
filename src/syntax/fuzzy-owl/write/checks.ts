// What a syntax of OWL cannot write, or would be read back as something else.
import type { Operators } from "../../../fuzzy/semantics.js";
import type { Signature } from "../../../fuzzy/signature.js";
import type { Annotation, Axiom } from "../../../owl/axioms.js";
import type { Iri } from "../../../owl/expressions.js";
import type { Monitor } from "../../../support/monitor.js";
import type { Refusals } from "../../common/exporting.js";
import { localNameOf } from "../../common/name-index.js";
import { functionalWriter } from "../../functional/write.js";
import { nameText } from "../../fuzzydl/write-terms.js";
import { requireXmlCharacters } from "../../owl/xml.js";
import type { OwlFormat } from "../../owl.js";
import { IRI_OF, isPropertyKeyword, KEYWORDS } from "../../rdf/vocabulary.js";
import { isLabelProperty } from "../label.js";
import { QUESTIONS } from "../vocabulary.js";

const KEYWORD_OF = new Map(KEYWORDS.map((keyword) => [IRI_OF[keyword], keyword]));

/** The user's annotations must stay remarks: a label would change the meaning. */
export function checkAnnotation({ property }: Annotation, refusals: Refusals): void {
  if (isLabelProperty(property) || property === QUESTIONS)
    refusals.add(`an annotation that is called ${localNameOf(property)}`, "it would be read as a label; rename it");
}

/** The OWL API keeps these lists as sets. Twice an atom is less than once, unless the t-norm is the minimum. */
export function repeatsMember(axiom: Axiom, { logic }: Operators): boolean {
  const repeats = (members: readonly unknown[]): boolean =>
    new Set(members.map((member) => JSON.stringify(member))).size < members.length;
  if (axiom.kind === "DifferentIndividuals") return repeats(axiom.individuals);
  if (axiom.kind === "DisjointObjectProperties" || axiom.kind === "DisjointDataProperties")
    return repeats(axiom.properties);
  if (axiom.kind !== "DLSafeRule" || logic === "classical" || logic === "goedel" || logic === "zadeh") return false;
  return repeats(axiom.body.filter(({ kind }) => !/^(BuiltIn|Same|Different)/.test(kind)));
}

/** The property or class that a triple would have, if RDF gives it another meaning there. */
function misreadAsTriple(axiom: Axiom, { roles, dataProperties }: Signature): string | undefined {
  if (axiom.kind === "ClassAssertion") {
    const keyword = axiom.expression.kind === "Class" ? KEYWORD_OF.get(axiom.expression.iri) : undefined;
    return keyword && keyword !== "owl:Thing" && keyword !== "owl:Nothing" ? `${keyword} as a class` : undefined;
  }
  const property = predicateOf(axiom);
  if (property === undefined) return undefined;
  const keyword = KEYWORD_OF.get(property);
  const isAnnotation = axiom.kind === "AnnotationAssertion";
  if (keyword && !isPropertyKeyword(keyword)) return `${keyword} as ${isAnnotation ? "an annotation" : "a role"}`;
  const isFact = isAnnotation && (typeof axiom.value === "string" ? roles : dataProperties).has(property);
  return isFact ? `${nameText(property)} as both an annotation and a role or feature` : undefined;
}

function predicateOf(axiom: Axiom): Iri | undefined {
  if (axiom.kind === "ObjectPropertyAssertion") return axiom.property.iri;
  return axiom.kind === "DataPropertyAssertion" || axiom.kind === "AnnotationAssertion" ? axiom.property : undefined;
}

/** The writers of XML would stop at the first that they cannot write, and could not say where it is from. */
export async function checkSyntax(
  { axioms, annotations }: { readonly axioms: readonly Axiom[]; readonly annotations: readonly Annotation[] },
  signature: Signature,
  refusals: Refusals,
  { format, monitor }: { readonly format: OwlFormat; readonly monitor: Monitor },
): Promise<void> {
  const isXml = format === "rdfxml" || format === "owlxml";
  const isRdf = format !== "functional" && format !== "owlxml";
  const splitProperty = format === "rdfxml" ? (await import("../../rdf/write-xml.js")).splitProperty : undefined;
  const writer = functionalWriter({ imports: [], prefixes: {}, annotations: [], axioms: [] });
  const header = annotations.map((annotation): Axiom => ({ kind: "AnnotationAssertion", subject: "", ...annotation }));
  for (const axiom of header.concat(axioms)) {
    if (monitor.step()) await monitor.pause();
    refusals.origin = axiom.origin;
    const misread = isRdf && misreadAsTriple(axiom, signature);
    if (misread) refusals.add(`${misread} in RDF`, "rename it, or export to functional or owlxml");
    if (isXml) refusals.attempt(() => requireXmlCharacters(writer.batch([axiom])));
    if (!splitProperty) continue;
    const predicates = (axiom.annotations ?? []).map(({ property }) => property).concat(predicateOf(axiom) ?? []);
    for (const predicate of predicates) refusals.attempt(() => splitProperty(predicate));
  }
}
