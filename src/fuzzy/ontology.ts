import type { Annotation } from "../owl/axioms.js";
import type { Iri } from "../owl/expressions.js";
import type { Origin, Problem } from "../support/problems.js";
import type { Axiom } from "./axioms.js";
import type { BrokenLine, Degree, FuzzyRange, Implication } from "./concepts.js";
import type { Question, Show } from "./questions.js";
import type { Mapping } from "./sql-mappings.js";

export type Logic =
  | "classical"
  | "zadeh"
  | "goedel"
  | "lukasiewicz"
  /** It has no finite chain, and so implies real degrees. */
  | "product"
  /** Łukasiewicz blocks between the listed degrees. */
  | { readonly ordinalSum: readonly Degree[] }
  /** A t-norm with a row and a column for each degree, ascending. */
  | { readonly table: readonly (readonly Degree[])[] };

export type Degrees =
  /** A uniform chain of that many degrees. */
  | number
  | "real"
  | { readonly names: readonly string[] }
  /** A distributive lattice, given by ascending chains. */
  | { readonly lattice: readonly (readonly string[])[] };

/** What a file may declare and an option may override. */
export interface Settings {
  readonly logic?: Logic;
  readonly degrees?: Degrees;
  readonly negation?: "residual" | "involutive";
  /** The degrees that an involutive negation on a lattice swaps. */
  readonly negationPairs?: readonly (readonly [string, string])[];
  /** How an inclusion with the implication `logic` is read. */
  readonly inclusion?: Exclude<Implication, "logic">;
  readonly uniqueNames?: boolean;
  readonly round?: "down" | "up" | "nearest";
}

/** What a file has given a name. Axioms hold the things themselves: these serve files that are read against it. */
export interface Definitions {
  readonly shapes: ReadonlyMap<Iri, FuzzyRange>;
  readonly modifiers: ReadonlyMap<Iri, BrokenLine>;
  readonly truthConstants: ReadonlyMap<Iri, Degree>;
}

export interface FuzzyOntology {
  readonly iri?: Iri;
  readonly versionIri?: Iri;
  readonly prefixes: Readonly<Record<string, Iri>>;
  readonly annotations: readonly Annotation[];
  /** Readers fill in their format's defaults. With no logic it is Łukasiewicz; names are not unique unless stated. */
  readonly settings: Settings;
  readonly settingOrigins?: { readonly [Key in keyof Settings]?: Origin };
  readonly definitions?: Definitions;
  readonly axioms: readonly Axiom[];
  /** More facts, which are in a database. */
  readonly mappings?: readonly Mapping[];
  readonly questions: readonly Question[];
  readonly shows?: readonly Show[];
  /** What the sources say or import and the axioms leave out, so that an answer may differ from the one for all of it. */
  readonly ignored?: readonly Problem[];
  /** Where the sources in fuzzyDL first have a comment, so that an export can say that it has none of them. */
  readonly firstComment?: Origin;
}
