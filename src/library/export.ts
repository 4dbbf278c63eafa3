import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { InputError } from "../support/problems.js";
import type { OwlFormat } from "../syntax/owl.js";
import { type Control, watch } from "./control.js";

/** fuzzyDL, or Fuzzy OWL 2 in a syntax of OWL. */
export type ExportFormat = "fuzzydl" | OwlFormat;

export interface ExportOptions extends Control {
  /** Turtle by default. */
  readonly format?: ExportFormat;
  /** How Turtle and N-Triples write the degree of an axiom that is one triple. By default as a `fuzzyLabel`. */
  readonly annotate?: "labels" | "rdf12";
}

const FORMATS: readonly ExportFormat[] = ["fuzzydl", "turtle", "ntriples", "functional", "rdfxml", "owlxml"];

/** The text of `exportOntology`, piece by piece. What the format cannot hold is refused before the first. */
export async function* exportChunks(ontology: FuzzyOntology, options: ExportOptions = {}): AsyncIterable<string> {
  const { format = "turtle", annotate = "labels" } = options;
  const { monitor, warn = () => undefined } = watch(options);
  if (!FORMATS.includes(format))
    throw new InputError({ message: `unknown format ${format}`, hint: `use one of ${FORMATS.join(", ")}` });
  const annotatesTriples = annotate === "rdf12";
  if (annotatesTriples && format !== "turtle" && format !== "ntriples")
    throw new InputError({
      message: `annotations of RDF 1.2 are written in turtle and ntriples, and not in ${format}`,
    });
  if (format === "fuzzydl")
    yield* (await import("../syntax/fuzzydl/write-document.js")).writeDocument(ontology, monitor, warn);
  else
    yield* (await import("../syntax/fuzzy-owl/write/ontology.js")).writeFuzzyOwl(ontology, {
      format,
      annotatesTriples,
      monitor,
      warn,
    });
  if (ontology.firstComment) {
    const hint = 'a remark that is to stay can be written as (annotate NAME rdfs:comment "...")';
    warn({ message: "comments are not exported", origin: ontology.firstComment, hint });
  }
}

/** The fuzzy ontology itself, as a file that reads back as the same. Rejects with all that the format cannot hold. */
export async function exportOntology(ontology: FuzzyOntology, options: ExportOptions = {}): Promise<string> {
  let text = "";
  for await (const chunk of exportChunks(ontology, options)) text += chunk;
  return text;
}
