// The contexts that a JSON-LD document refers to. They come from local files, and are never fetched.
import type { Iri } from "../../owl/expressions.js";
import { InputError, type Origin } from "../../support/problems.js";
import { isAbsolute } from "../common/iri.js";
import { excerpt } from "../common/problem-list.js";
import { CATALOG, Folders, type Loader, type PlacedFile } from "../imports/folders.js";
import { type Base, pathOf } from "../owl/base.js";
import { checkLimit, fileName } from "../owl/terms.js";
import type { Source } from "../source.js";
import { entriesOf, Json, type JsonNode } from "./json.js";

export interface Surroundings {
  readonly inputs: readonly Source[];
  readonly loader?: Loader;
}

interface Reference {
  readonly written: string;
  readonly from: PlacedFile;
  readonly origin: Origin;
}

/** The library remembers contexts from one document to the next, by when a file may have changed. */
let documents = 0;

const DRAFT_KEYWORDS = ["@annotation", "@reifies"];

/** To pass over a keyword of a draft, as JSON-LD 1.1 does, would make a graded fact hold fully. */
function refuseAnnotation(json: Json, entries: readonly [string, JsonNode][]): void {
  for (const [key, node] of entries) {
    const keyword = DRAFT_KEYWORDS.find((draft) => draft === key || draft === node.value);
    if (keyword === undefined) continue;
    throw new InputError({
      message: `"${keyword}" is no part of JSON-LD 1.1, and is not read`,
      origin: json.originOf(node),
      hint: "give the degree on an owl:Axiom node",
    });
  }
}

export class Contexts {
  readonly prefixes = new Map<string, Iri>();
  /** Why a context was not loaded. The library passes on only a message. */
  failure: unknown;
  readonly #inputs: readonly Source[];
  readonly #folders: Folders;
  readonly #document = documents++;
  /** By the stand-in that the library sees, since it knows nothing of folders. */
  readonly #references = new Map<string, Reference>();

  constructor({ inputs, loader }: Surroundings) {
    this.#inputs = inputs;
    this.#folders = new Folders(loader);
  }

  place(source: Source, base: Base): PlacedFile {
    return { source, base, location: this.#folders.locate(source.name) };
  }

  /** The value for the library. That mixes up the contexts that `@import` names, so they are merged here. */
  async prepare(json: Json, from: PlacedFile, depth = 0): Promise<object> {
    const importers: [context: Record<string, unknown>, imported: Reference][] = [];
    const referenceAt = (node: JsonNode): Reference => ({ written: node.value, from, origin: json.originOf(node) });
    const plain = (node: JsonNode, isContext: boolean): unknown => {
      if (node.type === "array") return node.children?.map((item) => plain(item, isContext));
      if (node.type !== "object")
        return isContext && node.type === "string" ? this.#standIn(referenceAt(node)) : node.value;
      const entries = entriesOf(node);
      refuseAnnotation(json, entries);
      const object = Object.fromEntries(entries.map(([key, value]) => [key, plain(value, key === "@context")]));
      for (const [key, value] of isContext ? entries : []) {
        if (key === "@import" && value.type === "string") importers.push([object, referenceAt(value)]);
        else this.#notePrefix(key, value.value);
      }
      return object;
    };
    const value = plain(json.root, false) as object;
    for (const [context, reference] of importers) {
      checkLimit("nesting", depth, () => reference.origin);
      const { "@context": imported } = await this.#read(reference, depth + 1);
      if (typeof imported !== "object" || Array.isArray(imported))
        throw new InputError({ message: 'an imported "@context" must be one object', origin: reference.origin });
      delete context["@import"];
      Object.assign(context, { ...imported, ...context });
    }
    return value;
  }

  load(standIn: string): Promise<unknown> {
    return this.#read(this.#references.get(standIn) as Reference, 0).catch((failure) => {
      this.failure = failure;
      throw failure;
    });
  }

  async #read(reference: Reference, depth: number): Promise<{ readonly "@context"?: unknown }> {
    const file = await this.#find(reference);
    const json = new Json(file.source);
    if (json.member("@context")) return this.prepare(json, file, depth);
    const origin = { file: file.source.name, line: 1 };
    throw new InputError({ message: 'this file is used as a context, and has no "@context"', origin });
  }

  #standIn(reference: Reference): string {
    const standIn = `context:${this.#document}/${encodeURIComponent(reference.from.location)}/${encodeURIComponent(reference.written)}`;
    if (!this.#references.has(standIn)) this.#references.set(standIn, reference);
    return standIn;
  }

  #notePrefix(key: string, value: unknown): void {
    if (typeof value !== "string" || !isAbsolute(value) || !/[#/]$/.test(value)) return;
    if (key === "@vocab" || /^[a-z][\w-]*$/i.test(key)) this.prefixes.set(key === "@vocab" ? "" : key, value);
  }

  async #find({ written, from, origin }: Reference): Promise<PlacedFile> {
    const input = this.#inputs.find(
      ({ name }) => name !== from.source.name && fileName(name) === fileName(pathOf(written)),
    );
    const file =
      (await this.#folders.follow(written, from)) ??
      (await this.#folders.listed(written, [from])) ??
      (input && this.place(input, from.base));
    if (file) return file;
    throw new InputError({
      message: `the context ${excerpt(written)} was not found, and nothing is fetched from the network`,
      origin,
      hint: `save it as a file and give its path here, or list that file in ${CATALOG}`,
    });
  }
}
