// What the page and its worker say to each other.
import type { LocatedProblem, Operation, Refusal } from "../cli/service/protocol.js";
import type { Source, TableOptions } from "../src/index.js";

export interface Input {
  readonly sources: readonly Source[];
  readonly tables: TableOptions;
}

export interface Decoding {
  readonly tables: TableOptions;
  readonly encoding?: string;
}

export type Task =
  | ({ readonly kind: "decode"; readonly file: File } & Decoding)
  /** Without an input it is about the last one. */
  | { readonly kind: "ask"; readonly input?: Input; readonly operation: Operation; readonly request: object };

export type Decoded = { readonly source: Source; readonly warnings: readonly LocatedProblem[] } | Refusal;
