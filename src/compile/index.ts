// The compiler's one door: nothing outside this folder imports another of its files.
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Method, Semantics } from "../fuzzy/semantics.js";
import { signatureOf } from "../fuzzy/signature.js";
import type { Axiom, Ontology } from "../owl/axioms.js";
import type { CompileOptions } from "./cuts/compilation.js";
import { reduceByCuts } from "./cuts/compile.js";
import { type OrderStats, reduceByOrder } from "./order/order.js";
import { semanticsOf } from "./semantics/choose.js";
import { type MethodOptions, Methods } from "./semantics/methods.js";
import { type Stats, sizeAfter, sizeBefore } from "./stats.js";

export { type Admission, admissionOf } from "./cuts/admission.js";
export type { Compilation, CompileOptions } from "./cuts/compilation.js";
export { rangeCuts, valuesWith } from "./cuts/data/ranges.js";
export { chooseSemantics } from "./semantics/choose.js";
export { counterexamplesOf } from "./semantics/counterexamples.js";
export type { Asked } from "./semantics/methods.js";
export { checkRealDegrees } from "./semantics/real.js";
export { type Regime, regimeOf } from "./semantics/regime.js";
export { type Extra, type Survey, surveyOf } from "./semantics/survey.js";
export { Methods, reduceByCuts, reduceByOrder, semanticsOf };

export interface ReductionStats extends Stats {
  readonly method: Method;
  readonly order?: OrderStats;
}

interface Reduction {
  readonly method: Method;
  readonly semantics: Semantics;
  readonly axioms: readonly Axiom[];
  ontology(): Ontology;
  stats(): ReductionStats;
}

export interface ReduceOptions extends CompileOptions, MethodOptions {}

/** A classical ontology that has a model exactly when the fuzzy one has. */
export function reduce(source: FuzzyOntology, options: ReduceOptions = {}): Reduction {
  const semantics = options.semantics ?? semanticsOf(source, options);
  const method = new Methods(source.axioms, semantics, options).choose();
  const sizes = (axioms: readonly Axiom[]): Stats => ({
    before: sizeBefore(source.axioms, signatureOf(source)),
    after: sizeAfter(axioms),
  });
  switch (method) {
    case "cuts": {
      const { axioms, ontology } = reduceByCuts(source, { ...options, semantics });
      return { method, semantics, axioms, ontology, stats: () => ({ ...sizes(axioms), method }) };
    }
    case "order concepts": {
      const { axioms, ontology, stats } = reduceByOrder(source, semantics, [], options);
      return { method, semantics, axioms, ontology, stats: () => ({ ...sizes(axioms), method, order: stats() }) };
    }
  }
}
