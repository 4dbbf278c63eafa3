// The public library. What is exported here stays: see docs/library.md.
import type { ByteSource, Conversion, ConvertOptions } from "./library/convert.js";

export { InconsistentOntology, Undecided } from "./answer/back-end.js";
export type { Derivation } from "./answer/derivation.js";
export type {
  Answer,
  Classification,
  ClassMembership,
  Consistency,
  Entailment,
  Graded,
  Hierarchy,
  Model,
  QueryAnswer,
  QueryResult,
  Realization,
  Run,
  RunResult,
  Shown,
} from "./answer/results.js";
export { type DegreeLiteral, degreeLiteral, isDegree, isUnbound } from "./answer/results.js";
export type { ReportedDegree, Scope } from "./answer/scope.js";
export type { ReductionStats as Stats } from "./compile/index.js";
export type { Axiom } from "./fuzzy/axioms.js";
export type { Concept, FuzzyRange, Role } from "./fuzzy/concepts.js";
export { nameOfIri as nameOf } from "./fuzzy/names.js";
export type { FuzzyOntology as Ontology, Settings } from "./fuzzy/ontology.js";
export type { Query } from "./fuzzy/queries.js";
export { type Signature as Vocabulary, signatureOf as vocabularyOf } from "./fuzzy/signature.js";
export { axioms, concepts, type Degree, inverse, ontologyOf, shapes } from "./library/build.js";
export { type Compiled, type CompileOptions, compile, toFuzzyDl } from "./library/compile.js";
export type { Control } from "./library/control.js";
export type { Explanation, Explanations, Subject } from "./library/explain.js";
export { type ExportFormat, type ExportOptions, exportChunks, exportOntology } from "./library/export.js";
export { type Label, labelsOf } from "./library/labels.js";
export { loadMappings } from "./library/loaded.js";
export type { SqlText } from "./library/mapped.js";
export { iriOf } from "./library/names.js";
export { readQuery } from "./library/query.js";
export { type DecodeOptions, decode, fromQuads, type ReadOptions, read } from "./library/read.js";
export {
  type QueryOptions,
  Reasoner,
  type ReasonerOptions,
  type RewriteOptions,
  type Rewriting,
  type SqlOptions,
} from "./library/reasoner.js";
export type { Literal } from "./owl/expressions.js";
export type { Cell, Database, Dialect, Rows, Statement } from "./sql/database.js";
export type { Progress } from "./support/monitor.js";
export { CrispifyError, InputError, LimitError, type Origin, type Problem } from "./support/problems.js";
export type { TableOptions } from "./syntax/csv/options.js";
export type { Loader, OwlFormat as OutputFormat } from "./syntax/owl.js";
export type { Source } from "./syntax/source.js";
export type { ByteSource, Conversion, ConvertOptions };

/** Reads, compiles and writes in one pass. Long CSV tables of facts are streamed, in constant memory. */
export const convert = async (files: readonly ByteSource[], options: ConvertOptions = {}): Promise<Conversion> =>
  (await import("./library/convert.js")).convertFiles(files, options);
