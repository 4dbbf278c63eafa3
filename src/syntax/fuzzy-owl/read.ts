import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import { signatureOf } from "../../fuzzy/signature.js";
import type { Ontology } from "../../owl/axioms.js";
import { InputError, type Origin } from "../../support/problems.js";
import { Locator } from "../common/locator.js";
import type { Reading } from "../common/reading.js";
import { missingHeader } from "../csv/header.js";
import { detectOwlSyntax, type Loader, type ReadOntology, type ReadOwlOptions, readOwl } from "../owl.js";
import type { Source } from "../source.js";
import { liftOwl } from "./lift.js";

export interface OwlOptions {
  /** Finds the files that `owl:imports` names. */
  readonly loader?: Loader;
  readonly ignoreImports?: boolean;
  /** OWL ontologies that have been read already, such as those from quads. They are merged with the sources. */
  readonly ontologies?: readonly ReadOntology[];
}

/** Adds OWL files, in any syntax and with their imports, to a fuzzy ontology. */
export async function readFuzzyOwl(sources: readonly Source[], reading: Reading, options: OwlOptions): Promise<void> {
  const { loader, ignoreImports, ontologies = [] } = options;
  const { warn, monitor, context, problems } = reading;
  for (const source of sources) problems.attempt(() => checkFormat(source));
  problems.throwIfAny();
  const read = await readOwl(sources, {
    warn,
    monitor,
    loader,
    ignoreImports,
    context: context && entitiesOf(context),
  });
  const all = [...ontologies, ...read];
  for (const problem of all.flatMap(({ ignored = [] }) => ignored)) reading.omissions.add(problem);
  await liftOwl(all, reading, (ontology, sought) => labelOrigin(ontology, sources, sought));
}

function checkFormat({ name, text }: Source): void {
  const start = text.slice(0, 4096);
  const isTable = /\.[ct]sv(\.gz)?$/i.test(name) || /^\s*[^\s<@#,;]+([,;\t])[^\n]+\1/.test(start);
  if (detectOwlSyntax(text) !== undefined) return;
  if (isTable) throw new InputError(missingHeader(name));
  throw new InputError({
    message: "the format of this file is not recognised",
    origin: { file: name, line: 1 },
    hint: "expected fuzzyDL, CSV facts, or OWL as Turtle, N-Triples, RDF/XML, OWL/XML, functional or Manchester syntax",
  });
}

function entitiesOf(premise: FuzzyOntology): ReadOwlOptions["context"] {
  const { classes, roles, dataProperties, individuals } = signatureOf(premise);
  const datatypes = new Set(premise.definitions?.shapes.keys());
  const annotationProperties: string[] = [];
  for (const axiom of premise.axioms) {
    if (axiom.kind === "datatypeDefinition") datatypes.add(axiom.datatype);
    if (axiom.kind !== "nonLogical" || axiom.axiom.kind !== "Declaration") continue;
    if (axiom.axiom.entity === "Datatype") datatypes.add(axiom.axiom.iri);
    if (axiom.axiom.entity === "AnnotationProperty") annotationProperties.push(axiom.axiom.iri);
  }
  return {
    Class: classes,
    ObjectProperty: roles,
    DataProperty: dataProperties,
    NamedIndividual: individuals,
    Datatype: datatypes,
    AnnotationProperty: annotationProperties,
  };
}

const ONTOLOGY_LABEL = /fuzzyType\s*=[^>]{0,12}?(ontology|order)/i;

/** The annotations of an ontology keep no place, so its label is looked for in the text. */
function labelOrigin({ axioms }: Ontology, sources: readonly Source[], sought = ONTOLOGY_LABEL): Origin | undefined {
  const file = axioms.find(({ origin }) => origin)?.origin?.file;
  for (const source of sources.filter(({ name }) => file === undefined || name === file)) {
    const label = sought.exec(source.text) ?? /fuzzyLabel/i.exec(source.text);
    if (!label) continue;
    const end = label.index + label[0].length;
    return new Locator({ name: source.name, text: source.text.slice(0, end) }).origin(label.index, end);
  }
  return file === undefined ? undefined : { file, line: 1 };
}
