import type { EntityType } from "../../owl/axioms.js";
import type { Token } from "../owl/scanner.js";

export const ENTITY_FRAMES: ReadonlyMap<string, EntityType> = new Map([
  ["Class:", "Class"],
  ["Datatype:", "Datatype"],
  ["ObjectProperty:", "ObjectProperty"],
  ["DataProperty:", "DataProperty"],
  ["AnnotationProperty:", "AnnotationProperty"],
  ["Individual:", "NamedIndividual"],
]);

export const FRAMES: readonly string[] = [
  ...ENTITY_FRAMES.keys(),
  "EquivalentClasses:",
  "DisjointClasses:",
  "EquivalentProperties:",
  "DisjointProperties:",
  "SameIndividual:",
  "DifferentIndividuals:",
  "Rule:",
];

const OPERATORS = new Set([
  "and",
  "or",
  "not",
  "that",
  "inverse",
  "some",
  "only",
  "value",
  "Self",
  "min",
  "max",
  "exactly",
]);

export const isFrame = ({ kind, text }: Token): boolean => kind === "word" && FRAMES.includes(text);

/** Any word that ends in a colon is taken for a keyword, so that a misspelt one is reported as such. */
export const isName = ({ kind, text }: Token): boolean =>
  kind === "iri" || (kind === "word" && !text.endsWith(":") && !text.startsWith("_:") && !OPERATORS.has(text));
