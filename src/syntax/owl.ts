// Classical OWL 2 in every syntax. Each reader and writer, and the library under it, is loaded when first needed.
import type { Quad } from "@rdfjs/types";
import type { Axiom, Ontology } from "../owl/axioms.js";
import { Monitor } from "../support/monitor.js";
import { InputError, type Problem, type Warn } from "../support/problems.js";
import { functionalWriter } from "./functional/write.js";
import { ImportsClosure } from "./imports/closure.js";
import type { Loader } from "./imports/folders.js";
import type { Surroundings } from "./jsonld/contexts.js";
import type { Base } from "./owl/base.js";
import { detectOwlSyntax } from "./owl/detect.js";
import { type Document, Reading } from "./owl/document.js";
import { type Entities, EntityTypes } from "./owl/entity-types.js";
import { prefixesWithRules } from "./owl/swrl.js";
import { checkWrittenSize } from "./owl/term-limits.js";
import { isVacuous } from "./owl/terms.js";
import type { TurtleStyle, Writer } from "./owl/writer.js";
import type { QuadFactory, QuadSource } from "./rdf/quads.js";
import type { Source } from "./source.js";

export { functionalText } from "./functional/write.js";
export type { OwlSyntax } from "./owl/detect.js";
export type { Loader, QuadFactory, QuadSource };
export { detectOwlSyntax };

export type OwlFormat = "turtle" | "ntriples" | "functional" | "rdfxml" | "owlxml";

export interface ReadOwlOptions {
  readonly warn?: Warn;
  readonly monitor?: Monitor;
  readonly loader?: Loader;
  /** An import that is not found is a warning, not an error. */
  readonly ignoreImports?: boolean;
  /** Entities that are known already, such as a premise's when its conclusion is read. */
  readonly context?: Entities;
}

export interface ReadOntology extends Ontology {
  /** Set on an input that no other document imports. */
  readonly isRoot?: boolean;
  /** What was left out of all the documents. The first has the list. */
  readonly ignored?: readonly Problem[];
}

export interface WriteOwlOptions {
  readonly monitor?: Monitor;
  /** Further axioms, which are written as they arrive. */
  readonly more?: AsyncIterable<readonly Axiom[]>;
  /** False leaves the owl:Ontology node out of Turtle and N-Triples, for a shard of a larger ontology. */
  readonly header?: boolean;
  readonly style?: TurtleStyle;
}

/** An ontology for each different source, then those that they import. Declarations in one hold for all. */
export const readOwl = (sources: readonly Source[], options: ReadOwlOptions = {}): Promise<ReadOntology[]> =>
  readClosure(sources, options, async (closure) => {
    for (const source of sources) await closure.add(source);
  });

export const readQuads = (quads: QuadSource, options: ReadOwlOptions = {}): Promise<ReadOntology[]> =>
  readClosure([], options, async (closure, reading) => {
    const [{ graphOfQuads }, { rdfDocument }] = await Promise.all([import("./rdf/quads.js"), import("./rdf/read.js")]);
    const graph = await graphOfQuads(quads, reading.monitor);
    await closure.add({ name: graph.file, text: "" }, rdfDocument(graph, reading));
  });

async function readClosure(
  inputs: readonly Source[],
  { warn = () => {}, monitor = new Monitor(), loader, ignoreImports = false, context }: ReadOwlOptions,
  start: (closure: ImportsClosure, reading: Reading) => Promise<void>,
): Promise<ReadOntology[]> {
  const reading = new Reading(warn, monitor, context !== undefined);
  const closure = new ImportsClosure(
    (source, base) => parse(source, base, reading, { inputs, loader }),
    reading,
    loader,
  );
  await start(closure, reading);
  await closure.resolve(ignoreImports);
  const types = new EntityTypes();
  types.declareAll(context ?? {});
  const documents = closure.documents();
  if (documents.some(({ document }) => document.needsTypes))
    for (const { document } of documents) document.declare(types);
  types.infer();
  const ontologies: ReadOntology[] = [];
  for (const { document, isRoot } of documents) ontologies.push({ ...(await document.ontology(types)), isRoot });
  return ontologies.map((ontology, index) => (index === 0 ? { ...ontology, ignored: reading.ignored } : ontology));
}

async function parse(source: Source, base: Base, reading: Reading, around: Surroundings): Promise<Document> {
  const syntax = detectOwlSyntax(source.text);
  switch (syntax) {
    case "turtle":
    case "rdfxml": {
      const parseRdf =
        syntax === "turtle"
          ? (await import("./rdf/parse-turtle.js")).parseTurtle
          : (await import("./rdf/parse-xml.js")).parseRdfXml;
      return (await import("./rdf/read.js")).rdfDocument(await parseRdf(source, base, reading.monitor), reading);
    }
    case "jsonld": {
      const graph = await (await import("./jsonld/parse.js")).parseJsonLd(source, base, reading, around);
      return (await import("./rdf/read.js")).rdfDocument(graph, reading);
    }
    case "functional":
      return (await import("./functional/read.js")).readFunctional(source, reading);
    case "owlxml":
      return (await import("./owlxml/read.js")).readOwlXml(source, base, reading);
    case "manchester":
      return (await import("./manchester/read.js")).readManchester(source, reading);
    case undefined:
      throw new InputError({
        message: "this is not an OWL document",
        origin: { file: source.name, line: 1 },
        hint: "the OWL syntaxes are Turtle, N-Triples, TriG, RDF/XML, JSON-LD, OWL/XML, functional and Manchester syntax",
      });
  }
}

const AXIOMS_PER_CHUNK = 256;

/** The text of an ontology, in chunks. The same ontology gives the same text. */
export async function* writeOwl(
  ontology: Ontology,
  format: OwlFormat,
  { monitor, more, header = true, style }: WriteOwlOptions = {},
): AsyncIterable<string> {
  checkWrittenSize(ontology.axioms);
  const writer = await writerFor({ ...ontology, prefixes: prefixesWithRules(ontology) }, format, header, style);
  async function* chunksOf(axioms: readonly Axiom[]): AsyncIterable<string> {
    for (let start = 0; start < axioms.length; start += AXIOMS_PER_CHUNK) {
      if (!more) monitor?.report("writing", start, axioms.length);
      if (monitor?.check()) await monitor.pause();
      yield writer.batch(axioms.slice(start, start + AXIOMS_PER_CHUNK).filter((axiom) => !isVacuous(axiom)));
    }
  }
  yield writer.head();
  yield* chunksOf(ontology.axioms);
  for await (const axioms of more ?? []) yield* chunksOf(axioms);
  yield writer.tail();
}

async function writerFor(
  ontology: Ontology,
  format: OwlFormat,
  hasHeader: boolean,
  style?: TurtleStyle,
): Promise<Writer> {
  switch (format) {
    case "turtle":
      return (await import("./rdf/write-turtle.js")).turtleWriter(ontology, hasHeader, style);
    case "ntriples":
      return (await import("./rdf/write-turtle.js")).nTriplesWriter(ontology, hasHeader, style);
    case "functional":
      return functionalWriter(ontology);
    case "rdfxml":
      return (await import("./rdf/write-xml.js")).rdfXmlWriter(ontology);
    case "owlxml":
      return (await import("./owlxml/write.js")).owlXmlWriter(ontology);
  }
}

/** RDF/JS quads in the default graph, made by n3 unless another factory is given. */
export async function toQuads(ontology: Ontology, factory?: QuadFactory): Promise<Quad[]> {
  checkWrittenSize(ontology.axioms);
  const { quadsOf } = await import("./rdf/quads.js");
  return quadsOf(ontology, factory ?? (await import("n3")).DataFactory);
}
