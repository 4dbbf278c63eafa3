// An ontology as a fuzzyDL file for people to edit. It uses fuzzyDL's own forms wherever they say the same.
import type { Axiom } from "../../fuzzy/axioms.js";
import { TOP } from "../../fuzzy/concepts.js";
import { LOCAL_NAMESPACE } from "../../fuzzy/names.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { signatureOf, signatureOfAxioms } from "../../fuzzy/signature.js";
import type { Iri } from "../../owl/expressions.js";
import { STANDARD_PREFIXES } from "../../owl/vocabulary.js";
import type { Monitor } from "../../support/monitor.js";
import type { Warn } from "../../support/problems.js";
import { entitiesOf, homeOf, impliedOntologyIri, prefixesFor, Refusals } from "../common/exporting.js";
import { iriInNamespace, localNameOf, type Prefixes } from "../common/name-index.js";
import { headingOf, SECTIONS, type Section } from "./sections.js";
import { axiomText, bound, checkVariableNames, settingsText } from "./write.js";
import { AnnotationWriter } from "./write-annotations.js";
import { definitionTexts, writableDefinitions } from "./write-definitions.js";
import { FeatureWriter } from "./write-features.js";
import { mappingText } from "./write-mapping.js";
import { isWritableIri, NamedTermWriter } from "./write-named.js";
import { questionText, showText } from "./write-questions.js";
import { list } from "./write-terms.js";

const SECTION_OF: Record<Exclude<Axiom["kind"], "nonLogical" | "crisp">, Section> = {
  instance: "Facts",
  related: "Facts",
  notRelated: "Facts",
  value: "Facts",
  notValue: "Facts",
  compare: "Facts",
  variableBound: "Facts",
  constraint: "Facts",
  variable: "Facts",
  same: "Facts",
  different: "Facts",
  inclusion: "Concepts",
  equivalent: "Concepts",
  disjoint: "Concepts",
  disjointUnion: "Concepts",
  key: "Concepts",
  rule: "Concepts",
  roleInclusion: "Roles and features",
  equivalentRoles: "Roles and features",
  disjointRoles: "Roles and features",
  domain: "Roles and features",
  range: "Roles and features",
  trait: "Roles and features",
  modifiedRole: "Roles and features",
  dataInclusion: "Roles and features",
  equivalentData: "Roles and features",
  disjointData: "Roles and features",
  dataDomain: "Roles and features",
  dataRange: "Roles and features",
  functionalData: "Roles and features",
  modifiedData: "Roles and features",
  datatypeDefinition: "Roles and features",
};

const LINES_PER_CHUNK = 1024;

export async function* writeDocument(ontology: FuzzyOntology, monitor: Monitor, warn: Warn): AsyncIterable<string> {
  const lines = await fuzzyDlLines(ontology, monitor, warn);
  for (let start = 0; start < lines.length; start += LINES_PER_CHUNK)
    yield `${lines.slice(start, start + LINES_PER_CHUNK).join("\n")}\n`;
}

/** Throws all that fuzzyDL cannot hold. */
async function fuzzyDlLines(given: FuzzyOntology, monitor: Monitor, warn: Warn): Promise<string[]> {
  const definitions = writableDefinitions(given.definitions);
  const ontology = { ...given, definitions };
  const usual = homeOf(ontology);
  const home = isWritableIri(usual) ? usual : LOCAL_NAMESPACE;
  const prefixes = writablePrefixes(prefixesFor(ontology, entitiesOf(ontology), home), home);
  const localName = (iri: Iri): string | undefined => {
    const name = localNameOf(iri).normalize();
    return name !== "" && !name.includes("\r") && iriInNamespace(home, name) === iri ? name : undefined;
  };
  const write = new NamedTermWriter(ontology, { localName, prefixes });
  const refusals = new Refusals("fuzzyDL");
  const annotations = new AnnotationWriter(ontology, write);
  const sections = new Map(SECTIONS.map((section) => [section, new Set<string>()]));
  const add = (section: Section, text: () => string | readonly string[]): void => {
    for (const line of [refusals.attempt(text) ?? []].flat()) sections.get(section)?.add(line);
  };

  refusals.attempt(() => checkVariableNames(ontology, write));
  add("Shapes and modifiers", () => definitionTexts(definitions, write));
  add("Annotations", () => annotations.ofOntology());
  const features = new FeatureWriter(ontology.axioms, write);
  const used = signatureOfAxioms(ontology.axioms.filter(({ kind }) => kind !== "nonLogical"));
  for (const iri of signatureOf(ontology).dataProperties) add("Roles and features", () => features.declaration(iri));
  for (const axiom of ontology.axioms) {
    refusals.origin = axiom.origin;
    if (monitor.step()) await monitor.pause();
    if (axiom.kind !== "nonLogical") {
      const section =
        axiom.kind !== "crisp" ? SECTION_OF[axiom.kind] : axiom.entity === "Class" ? "Concepts" : "Roles and features";
      add(section, () => annotations.around(axiom, features.text(axiom) ?? statementText(axiom, write)));
      continue;
    }
    const { axiom: inner } = axiom;
    if (inner.kind === "Declaration" && inner.entity === "Class" && !used.classes.has(inner.iri))
      add("Concepts", () => list("define-primitive-concept", write.name(inner.iri), "*top*"));
    else if (inner.kind === "Declaration" && inner.entity === "ObjectProperty" && !used.roles.has(inner.iri))
      add("Roles and features", () => axiomText(axiom, write));
    else if (inner.kind === "Declaration" && inner.entity === "NamedIndividual" && !used.individuals.has(inner.iri))
      add("Facts", () => axiomText(axiom, write));
    add("Annotations", () => annotations.nonLogical(axiom));
  }
  for (const mapping of ontology.mappings ?? []) {
    refusals.origin = mapping.origin;
    add("Mappings", () => mappingText(mapping, write));
  }
  // A question may be asked twice, so these are no set.
  const asked = [
    ...ontology.questions.map((question) => [question.origin, () => questionText(question, write)] as const),
    ...(ontology.shows ?? []).map((show) => [show.origin, () => showText(show, write)] as const),
  ].flatMap(([origin, text]) => {
    refusals.origin = origin;
    return refusals.attempt(text) ?? [];
  });
  refusals.origin = undefined;
  const header = headerTexts(ontology, home, prefixes, write, refusals);
  refusals.throwIfAny();
  annotations.report(warn);
  const body = [...sections].flatMap(([title, lines]) => {
    const own = title === "Questions" ? asked : [...lines];
    return own.length === 0 ? [] : ["", headingOf(title)].concat(own);
  });
  return header.concat(settingsText(ontology.settings), body);
}

/** The namespaces of XML, of SWRL and of crispify itself, which a file in fuzzyDL has no use for. */
const OF_SYNTAX = /^http:\/\/www\.w3\.org\/(XML\/1998|2003\/11)\/|^urn:crispify:(vocabulary|variable)#$/;

/** Without those that every file has, or that the namespace makes needless. */
const writablePrefixes = (prefixes: Prefixes, home: Iri): Prefixes =>
  Object.fromEntries(
    Object.entries(prefixes).filter(
      ([name, namespace]) =>
        /^(\p{L}[\p{L}\p{N}_.-]*)?$/u.test(name) &&
        isWritableIri(namespace) &&
        !Object.hasOwn(STANDARD_PREFIXES, name) &&
        !OF_SYNTAX.test(namespace) &&
        !(namespace === home && (name === "" || home === LOCAL_NAMESPACE)),
    ),
  );

function headerTexts(
  { iri, versionIri }: FuzzyOntology,
  home: Iri,
  prefixes: Prefixes,
  write: NamedTermWriter,
  refusals: Refusals,
): string[] {
  const isImplied = iri === undefined || (iri === impliedOntologyIri(LOCAL_NAMESPACE) && versionIri === undefined);
  const names = isImplied ? [] : [iri, versionIri ?? []].flat();
  for (const name of names) if (!isWritableIri(name)) refusals.add(`the ontology's IRI <${name}>`);
  const scopes = Object.entries(prefixes).map(([name, namespace]) =>
    list("define-prefix", `${name}:`, `<${namespace}>`),
  );
  if (home !== LOCAL_NAMESPACE) scopes.push(list("define-namespace", `<${home}>`));
  if (scopes.length === 0 && write.usesIris) scopes.push("(use-iris)");
  return isImplied ? scopes : [list("define-ontology", ...names.map((name) => `<${name}>`)), ...scopes];
}

function statementText(axiom: Axiom, write: NamedTermWriter): string {
  if (axiom.kind === "value") {
    const { subject, property, value } = axiom;
    return list("instance", write.name(subject), list("=", write.name(property), write.value(value)), bound(axiom));
  }
  if (axiom.kind === "equivalent" && axiom.concepts.length === 2 && axiom.concepts[0].kind === "name")
    return list("define-concept", axiom.concepts.map(write.concept, write));
  if (axiom.kind === "inclusion") {
    const { implication, sub, sup, degree } = axiom;
    if (implication === "zadeh" && degree === "1" && sub.kind === "name" && sup !== TOP)
      return list("define-primitive-concept", write.concept(sub), write.concept(sup));
  }
  return axiomText(axiom, write);
}
