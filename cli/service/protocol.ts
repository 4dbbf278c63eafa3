// The questions that the server and the page's own worker both answer, and their JSON.
import type { Derivation, ExportFormat, OutputFormat, ReportedDegree, Scope } from "../../src/index.js";

export interface Requests {
  readonly ontology: Record<never, never>;
  readonly query: { readonly query: string; readonly top?: number; readonly minDegree?: string | number };
  /** With neither a query nor a class it is about an inconsistency. */
  readonly explain: { readonly query?: string; readonly answer?: AnswerJson["values"]; readonly class?: string };
  readonly classify: Record<never, never>;
  readonly compile: { readonly format?: OutputFormat };
  readonly export: { readonly format?: ExportFormat };
}

export type Operation = keyof Requests;

export const OPERATIONS: readonly Operation[] = ["query", "explain", "classify", "compile", "export", "ontology"];

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
}

export interface LocatedProblem extends Place {
  readonly message: string;
  readonly hint?: string;
}

/** What every result says of its degrees, and of input that was left out. */
export interface ScopeJson extends Omit<Scope, "ignored"> {
  readonly ignored: readonly LocatedProblem[];
  /** The same in one line, for people. */
  readonly scopeText: string;
}

export interface AnswerJson {
  /** Null where an optional value is missing, and a number for a part of the score. */
  readonly values: readonly (string | number | null)[];
  /** The same for people: by label, or else by short name. */
  readonly shown: readonly string[];
  readonly degree: ReportedDegree;
  readonly fraction?: string;
}

export interface SubsumptionJson {
  readonly sub: string;
  readonly super: string;
  readonly degree: ReportedDegree;
  readonly fraction?: string;
}

export interface ShapeJson {
  readonly name: string;
  /** The corners of a line that is level before the first and after the last. */
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Outside it the degree is 0. */
  readonly domain?: readonly [min: number, max: number];
}

export interface Results {
  /** Its names, spelt as a query takes them. */
  readonly ontology: {
    readonly classes: readonly string[];
    readonly roles: readonly string[];
    readonly dataProperties: readonly string[];
    readonly shapes: readonly ShapeJson[];
    readonly individuals: number;
    readonly axioms: number;
    /** What they make of a database's rows is not counted above. */
    readonly mappings: number;
  };
  readonly query: ScopeJson & {
    readonly variables: readonly string[];
    /** Those of the variables that show a part of the score. */
    readonly parts?: readonly string[];
    readonly answers: readonly AnswerJson[];
    readonly complete: boolean;
    readonly possible?: readonly AnswerJson[];
  };
  readonly explain: ScopeJson & {
    readonly holds: boolean;
    readonly answer?: AnswerJson;
    readonly axioms: readonly (Place & { readonly text: string })[];
    readonly derivation?: Derivation;
    /** What could be neither proved nor refuted, with the highest degree that it may have. */
    readonly possible?: readonly AnswerJson[];
  };
  readonly classify: ScopeJson & {
    readonly subsumptions: readonly SubsumptionJson[];
    readonly unsatisfiable: readonly string[];
    readonly complete?: boolean;
    readonly possible?: readonly SubsumptionJson[];
    /** For people, each name that occurs above. */
    readonly shown: Readonly<Record<string, string>>;
  };
  readonly compile: ScopeJson & { readonly format: OutputFormat; readonly text: string };
  /** The fuzzy ontology itself. */
  readonly export: { readonly format: ExportFormat; readonly text: string };
}

export interface Refusal {
  readonly error: "input" | "limit" | "inconsistent" | "unavailable" | "fault";
  readonly problems: readonly LocatedProblem[];
}

export type Reply<Name extends Operation> =
  (Results[Name] & { readonly warnings: readonly LocatedProblem[] }) | Refusal;
