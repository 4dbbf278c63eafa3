import type { FuzzyOntology, Settings } from "../fuzzy/ontology.js";
import type { TableOptions } from "../syntax/csv/options.js";
import type { Loader, QuadSource } from "../syntax/owl.js";
import { read as readSources } from "../syntax/read.js";
import { decode as decodeBytes, type Source } from "../syntax/source.js";
import { type Control, watch } from "./control.js";

export interface ReadOptions extends Control {
  /** These override what the input declares. */
  readonly settings?: Settings;
  /** Finds the files that `owl:imports` names. Without one, imports resolve against the other inputs alone. */
  readonly loader?: Loader;
  readonly ignoreImports?: boolean;
  /** An ontology whose names, definitions and degrees the input uses, as a conclusion uses its premise's. */
  readonly context?: FuzzyOntology;
  /** How tables with one row for each thing are read. */
  readonly tables?: TableOptions;
}

export interface DecodeOptions extends Pick<Control, "onWarning"> {
  /** The encoding, such as "windows-1251", of bytes that are not UTF-8 and name none themselves. */
  readonly encoding?: string;
  /** Its `sheet` chooses among the sheets of a workbook. */
  readonly tables?: TableOptions;
}

/** The text of a file as people save them: gzipped or not, in UTF-8, UTF-16 or a code page. An .xlsx sheet becomes CSV. */
export const decode = (name: string, bytes: Uint8Array, options: DecodeOptions = {}): Promise<Source> =>
  decodeBytes(name, bytes, { encoding: options.encoding, warn: options.onWarning, tables: options.tables });

export const sourceOf = (given: string | Source, name: string): Source =>
  typeof given === "string" ? { name, text: given } : given;

/** Merges texts into one ontology. Their formats are recognised from the content. */
export async function read(
  input: string | Source | readonly (string | Source)[],
  options: ReadOptions = {},
): Promise<FuzzyOntology> {
  const { settings, loader, ignoreImports, context, tables } = options;
  const sources = [input]
    .flat()
    .map((given, index, all) => sourceOf(given, all.length === 1 ? "<input>" : `<input ${index + 1}>`));
  return readSources(sources, { ...watch(options), settings, loader, ignoreImports, context, tables });
}

/** Reads OWL 2 or Fuzzy OWL 2 from RDF/JS quads, or from a store of n3 or rdflib. All graphs are merged. */
export async function fromQuads(quads: QuadSource, options: Omit<ReadOptions, "context"> = {}): Promise<FuzzyOntology> {
  const { settings, loader, ignoreImports } = options;
  const watched = watch(options);
  const { readQuads } = await import("../syntax/owl.js");
  const ontologies = await readQuads(quads, { ...watched, loader, ignoreImports });
  return readSources([], { ...watched, settings, ontologies });
}
