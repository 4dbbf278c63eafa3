// A fuzzy ontology as Fuzzy OWL 2: the inverse of lifting.
import type { Concept } from "../../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../../fuzzy/ontology.js";
import { signatureOf } from "../../../fuzzy/signature.js";
import type * as owl from "../../../owl/axioms.js";
import { type Iri, literal } from "../../../owl/expressions.js";
import type { Monitor } from "../../../support/monitor.js";
import type { Warn } from "../../../support/problems.js";
import { entitiesOf, prefixesFor, withPrefix } from "../../common/exporting.js";
import { localNameOf, namespaceOf } from "../../common/name-index.js";
import { degreeNamesOf } from "../../common/settings.js";
import { truthConstantTexts } from "../../fuzzydl/write-definitions.js";
import { NamedTermWriter } from "../../fuzzydl/write-named.js";
import { questionTexts } from "../../fuzzydl/write-questions.js";
import { valueText } from "../../fuzzydl/write-terms.js";
import { type OwlFormat, writeOwl } from "../../owl.js";
import { DEGREE_PROPERTY } from "../degree-annotation.js";
import { isLabelProperty } from "../label.js";
import { ADDITION, CRISPIFY, QUESTIONS } from "../vocabulary.js";
import { AxiomWriter, type Lowered } from "./axioms.js";
import { checkAnnotation, checkSyntax, repeatsMember } from "./checks.js";
import { ClassWriter } from "./classes.js";
import { DatatypeWriter } from "./datatypes.js";
import { withDegrees } from "./degrees.js";
import { Document } from "./document.js";
import { element, label, settingAttributes } from "./labels.js";
import { arranged } from "./layout.js";

interface LoweringOptions {
  readonly format: OwlFormat;
  /** Whether the degree of an axiom that is one triple is a `crispify:degree`, and not a label. */
  readonly annotatesTriples: boolean;
  readonly monitor: Monitor;
  readonly warn: Warn;
}

export async function* writeFuzzyOwl(ontology: FuzzyOntology, options: LoweringOptions): AsyncIterable<string> {
  const { format, annotatesTriples, monitor } = options;
  const style = { isForPeople: true, annotating: annotatesTriples ? DEGREE_PROPERTY : undefined };
  yield* writeOwl(await fuzzyOwlOf(ontology, options), format, { monitor, style });
}

/** Throws all that Fuzzy OWL 2, or the format, cannot hold. */
async function fuzzyOwlOf(ontology: FuzzyOntology, options: LoweringOptions): Promise<owl.Ontology> {
  const { monitor, warn } = options;
  const document = new Document(ontology);
  const { refusals } = document;
  const datatypes = new DatatypeWriter(ontology, document, warn);
  const { shapes, modifiers } = datatypes;
  const definitions = { shapes, modifiers, truthConstants: ontology.definitions?.truthConstants ?? new Map() };
  const named = { ...ontology, definitions };
  // Brackets ask for a hash: another export may have a name of the same spelling from yet another namespace.
  const localName = (iri: Iri) => (namespaceOf(iri) === document.home ? localNameOf(iri) : `[${localNameOf(iri)}]`);
  const words = new Words(named, { localName, prefixes: {} });
  const classes = new ClassWriter(ontology.settings, document, datatypes, (given: Concept) => words.concept(given));
  const writer = new AxiomWriter(ontology, document, classes, datatypes);

  declareNames(ontology, document);
  for (const annotation of ontology.annotations) checkAnnotation(annotation, refusals);
  const lowered: Lowered[] = [];
  for (const given of ontology.axioms) {
    if (monitor.step()) await monitor.pause();
    const { origin, annotations } = given;
    refusals.origin = origin;
    if (given.kind === "nonLogical" && given.axiom.kind === "AnnotationAssertion")
      checkAnnotation(given.axiom, refusals);
    const own = writer.lower(given);
    if (own && repeatsMember(own.axiom, classes.operators)) {
      const hint = "the file has it, but Protégé and the OWL API drop it when they save";
      warn({ message: "this axiom repeats an atom or a name, and its meaning rests on that", origin, hint });
    }
    if (own) lowered.push({ ...own, axiom: { ...own.axiom, origin, ...(annotations && { annotations }) } });
  }
  for (const { origin } of ontology.mappings ?? []) {
    refusals.origin = origin;
    refusals.add("a mapping to a database", "export to fuzzyDL, or give --database to write its rows as facts");
  }
  refusals.origin = undefined;
  const grading = { ...options, labelProperty: document.labelProperty, degreeNames: degreeNamesOf(ontology.settings) };
  const axioms = withDegrees(lowered, grading).concat(document.axioms);

  const asking = new NamedTermWriter(named, { localName: (iri) => document.localName(iri), prefixes: {} });
  const asked = truthConstantTexts(definitions).concat(refusals.attempt(() => questionTexts(ontology, asking)) ?? []);
  refusals.origin = ontology.settingOrigins?.degrees;
  const annotations = [
    ...ontology.annotations,
    ...settingLabels(ontology, document, axioms, writer.additions),
    ...writer.additions,
    ...(asked.length > 0 ? [{ property: QUESTIONS, value: literal(asked.join("\n")) }] : []),
  ];
  await checkSyntax({ axioms, annotations }, signatureOf(ontology), refusals, options);
  refusals.throwIfAny();

  const all = arranged(axioms, annotations);
  const usesVocabulary = all.some((axiom) => axiom.kind === "Declaration" && axiom.iri.startsWith(CRISPIFY));
  const prefixes = prefixesFor(
    { ...ontology, prefixes: withPrefix(ontology.prefixes, "", document.home) },
    entitiesOf(ontology),
    document.home,
  );
  return {
    iri: document.iri,
    versionIri: ontology.versionIri,
    imports: [],
    prefixes: usesVocabulary ? withPrefix(prefixes, "crispify", CRISPIFY) : prefixes,
    annotations,
    axioms: all,
  };
}

/** For the names of auxiliary classes, which nothing reads as fuzzyDL. */
class Words extends NamedTermWriter {
  override value = valueText;
}

/** Some names occur only in labels and questions. */
function declareNames(ontology: FuzzyOntology, document: Document): void {
  const { classes, roles, dataProperties, individuals } = signatureOf(ontology);
  const kinds = { Class: classes, ObjectProperty: roles, DataProperty: dataProperties, NamedIndividual: individuals };
  for (const [entity, iris] of Object.entries(kinds) as [owl.EntityType, ReadonlySet<Iri>][]) {
    for (const iri of iris) {
      if (entity.endsWith("Property") && isLabelProperty(iri))
        document.refusals.add(`a role that is called ${localNameOf(iri)}`);
      document.declare(entity, iri);
    }
  }
}

/** A classical ontology without labels needs none to say so. */
function settingLabels(
  { settings }: FuzzyOntology,
  document: Document,
  axioms: readonly owl.Axiom[],
  additions: readonly owl.Annotation[],
): owl.Annotation[] {
  const { own, added } = settingAttributes(settings, document.refusals);
  const isLabel = ({ property }: owl.Annotation): boolean =>
    [document.labelProperty, ADDITION, DEGREE_PROPERTY].includes(property);
  const hasLabel = (axiom: owl.Axiom) =>
    (axiom.kind === "AnnotationAssertion" && axiom.property !== DEGREE_PROPERTY && isLabel(axiom)) ||
    axiom.annotations?.some(isLabel);
  if (Object.keys(added).join() === "logic" && additions.length === 0 && !axioms.some(hasLabel)) return [];
  return [[document.labelProperty, own] as const, [ADDITION, added] as const]
    .filter(([, attributes]) => Object.keys(attributes).length > 0)
    .map(([property, attributes]) => ({ property, value: label("ontology", element("FuzzyLogic", attributes)) }));
}
