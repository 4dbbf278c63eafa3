// One choice of the Ontology menu. Each keeps its files and its query while another is shown.
import type { EditorState } from "@codemirror/state";
import type { Source } from "../src/index.js";
import { type Finding, fileState } from "./editor.js";
import type { Example } from "./examples.js";
import type { Input } from "./messages.js";

export class OpenFile {
  readonly name: string;
  /** The text, with its selection and its history. */
  state: EditorState;
  /** The text as it was opened or last saved. */
  #kept;

  /** `origin` is the user's file that it was decoded from, and `warnings` are those of the decoding. */
  constructor(
    source: Source,
    readonly origin?: File,
    readonly warnings: readonly Finding[] = [],
  ) {
    this.name = source.name;
    this.state = fileState(source);
    this.#kept = this.state.doc;
  }

  get isEdited(): boolean {
    return !this.state.doc.eq(this.#kept);
  }

  get source(): Source {
    return { name: this.name, text: this.state.doc.toString() };
  }

  markSaved(): void {
    this.#kept = this.state.doc;
  }
}

export const READING_OPTIONS = ["idColumn", "rowClass", "sheet", "encoding"] as const;

export class Workspace {
  files: OpenFile[] = [];
  shown: OpenFile | undefined;
  /** The files that could not be opened last time, which another sheet or encoding may mend. */
  refused: readonly File[] = [];
  query = "";
  /** The query that the page wrote. Any other is the user's. */
  offeredQuery = "";
  reading: { [Name in (typeof READING_OPTIONS)[number]]?: string } = {};
  #input: Input | undefined;

  /** With `api` the ontology is the server's, and there are no files. */
  constructor(
    readonly title: string,
    readonly from: { readonly example?: Example; readonly api?: string } = {},
  ) {
    this.reset();
  }

  get hasOwnQuery(): boolean {
    return this.query.trim() !== "" && this.query !== this.offeredQuery;
  }

  get hasEdits(): boolean {
    return this.hasOwnQuery || this.files.some((file) => file.isEdited);
  }

  /** The same object until something changes, so that the worker reads it once. */
  get input(): Input {
    const { idColumn, rowClass } = this.reading;
    this.#input ??= { sources: this.files.map((file) => file.source), tables: { idColumn, rowClass } };
    return this.#input;
  }

  changed(): void {
    this.#input = undefined;
  }

  reset(): void {
    const { files = {}, query = "" } = this.from.example ?? {};
    this.files = Object.entries(files).map(([name, text]) => new OpenFile({ name, text }));
    this.shown = this.files.at(0);
    this.query = this.offeredQuery = query;
    this.reading = {};
    this.refused = [];
    this.changed();
  }

  named(name: string | undefined): OpenFile | undefined {
    return this.files.find((file) => file.name === name);
  }

  /** It takes the place of a file of the same name. */
  add(file: OpenFile): void {
    const old = this.named(file.name);
    this.files = old ? this.files.with(this.files.indexOf(old), file) : [...this.files, file];
    this.shown = file;
    this.changed();
  }

  remove(file: OpenFile): void {
    this.files = this.files.filter((other) => other !== file);
    if (this.shown === file) this.shown = this.files.at(0);
    this.changed();
  }
}
