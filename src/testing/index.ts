// crispify/testing: the fuzzy semantics on finite interpretations, and random input for property-based tests.
export type { ModelledOntology } from "./arbitraries.js";
export * as arbitrary from "./arbitraries.js";
export type { EvaluatedAnswer } from "./evaluate-query.js";
export { Evaluator } from "./evaluator.js";
export type { Interpretation } from "./interpretation.js";
export type { Structure } from "./random/settings.js";
export type { ArbitraryOptions, Feature } from "./random/vocabulary.js";
export { show } from "./show.js";
