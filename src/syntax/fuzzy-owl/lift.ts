import { signatureOf as fuzzySignatureOf } from "../../fuzzy/signature.js";
import type * as owl from "../../owl/axioms.js";
import { type Signature, signatureOf } from "../../owl/signature.js";
import type { Problem } from "../../support/problems.js";
import type { Reading } from "../common/reading.js";
import type { ReadOntology } from "../owl.js";
import { AxiomLifter } from "./axiom-lifter.js";
import { axiomOfLabel } from "./entity-labels.js";
import { FuzzyDatatypes } from "./fuzzy-datatypes.js";
import { requireAllUsed } from "./label.js";
import { LabelNames } from "./label-names.js";
import { Labels, passOverOwnLogic } from "./labels.js";
import { declareSettings } from "./ontology-label.js";
import { type LocateHeader, placeLabels } from "./placement.js";
import { QUESTIONS } from "./vocabulary.js";

/** Adds OWL ontologies to a fuzzy one, each axiom with the meaning that its Fuzzy OWL 2 labels give it. */
export async function liftOwl(
  ontologies: readonly ReadOntology[],
  reading: Reading,
  locate: LocateHeader,
): Promise<void> {
  const { problems, monitor, settings } = reading;
  const labels = new Labels();
  mergeHeaders(ontologies, labels, reading);
  const { placed, datatypeDefinitions } = placeLabels(ontologies, labels, reading, locate);
  for (const { kind, root, origin } of placed) {
    if (kind === "ontology") problems.attempt(() => declareSettings(root, settings, origin), origin);
  }
  const datatypes = new FuzzyDatatypes(placed, datatypeDefinitions, reading);
  const lifter = new AxiomLifter(labels, datatypes, reading);
  for (const { axioms } of ontologies) {
    for (const axiom of axioms) {
      try {
        lifter.add(axiom);
      } catch (failure) {
        problems.absorb(failure, axiom.origin);
      }
      if (monitor.step()) await monitor.pause();
    }
  }
  const names = new LabelNames(
    (file) => (file === undefined ? namesIn(ontologies, reading) : namesOfFile(ontologies, file)),
    reading.header.prefixes,
    reading.degreeNames(),
  );
  for (const label of placed) {
    const { subject, origin } = label;
    const warn = (warning: Problem): void => reading.warn({ ...warning, origin });
    passOverOwnLogic(label, origin, reading.ignore);
    const axiom = problems.attempt(() => axiomOfLabel(label, { subject, origin, warn, names, datatypes }), origin);
    if (axiom) reading.axioms.push({ ...axiom, origin });
    reading.isFuzzy = true;
  }
  // Of a faulty label, the rest has not been looked at.
  if (problems.isEmpty) for (const { root, origin } of placed) problems.attempt(() => requireAllUsed(root), origin);
  if (problems.isEmpty) await undoExport(ontologies, reading, locate, lifter.hasAuxiliaries);
}

/** Takes back what an export has done to fit an ontology into OWL. */
async function undoExport(
  ontologies: readonly ReadOntology[],
  reading: Reading,
  locate: LocateHeader,
  hasAuxiliaries: boolean,
): Promise<void> {
  if (hasAuxiliaries) {
    const axioms = (await import("./auxiliary.js")).withoutAuxiliaries(reading.axioms.splice(0));
    for (const axiom of axioms) reading.axioms.push(axiom);
  }
  for (const ontology of ontologies) {
    for (const { property, value } of ontology.annotations) {
      if (property !== QUESTIONS) continue;
      const { readQuestions } = await import("./questions.js");
      await readQuestions(value, ontology, locate(ontology, /[:#]questions\b/), reading);
    }
  }
}

/** Of the inputs that nothing imports, the first with a name, or else with anything in its header. */
function mainOf(ontologies: readonly ReadOntology[]): owl.Ontology {
  const roots = ontologies.filter(({ isRoot }) => isRoot);
  const described =
    roots.find(({ iri }) => iri !== undefined) ?? roots.find(({ annotations }) => annotations.length > 0);
  return described ?? roots[0] ?? ontologies[0];
}

/** The header is the main ontology's alone. Prefixes come from all, and the first to declare one has its way. */
function mergeHeaders(ontologies: readonly ReadOntology[], labels: Labels, reading: Reading): void {
  const main = mainOf(ontologies);
  let prefixes = {};
  for (const ontology of ontologies) prefixes = { ...prefixes, ...ontology.prefixes, ...prefixes };
  reading.header = { iri: main.iri, versionIri: main.versionIri, prefixes };
  for (const annotation of main.annotations) {
    if (!labels.isLabelProperty(annotation.property) && annotation.property !== QUESTIONS)
      reading.annotations.push(annotation);
  }
}

const namesOfFile = (ontologies: readonly owl.Ontology[], file: string): Signature =>
  signatureOf(ontologies.flatMap(({ axioms }) => axioms.filter(({ origin }) => origin?.file === file)));

function namesIn(ontologies: readonly owl.Ontology[], { context }: Reading): Signature {
  const signature = signatureOf(ontologies.flatMap(({ axioms }) => axioms));
  const known = context && fuzzySignatureOf(context);
  for (const iri of known?.classes ?? []) signature.Class.add(iri);
  for (const iri of known?.roles ?? []) signature.ObjectProperty.add(iri);
  for (const iri of known?.dataProperties ?? []) signature.DataProperty.add(iri);
  for (const iri of known?.individuals ?? []) signature.NamedIndividual.add(iri);
  return signature;
}
