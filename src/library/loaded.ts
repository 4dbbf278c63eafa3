import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Database } from "../sql/database.js";
import { InputError } from "../support/problems.js";
import { type Control, watch } from "./control.js";

export const hasMappings = ({ mappings = [] }: Pick<FuzzyOntology, "mappings">): boolean => mappings.length > 0;

/** To go on without the rows would give wrong answers. */
export function requireLoaded({ mappings: [first] = [] }: Pick<FuzzyOntology, "mappings">): void {
  if (!first) return;
  const hint = "give the Reasoner a database, or call loadMappings first";
  throw new InputError({ message: "a mapping needs a database", origin: first.origin, hint });
}

/** The ontology with the facts that its mappings make of the rows as they are now, and without the mappings. */
export async function loadMappings(
  ontology: FuzzyOntology,
  database: Database,
  control: Control = {},
): Promise<FuzzyOntology> {
  if (!hasMappings(ontology)) return ontology;
  return (await import("./mapped.js")).loadRows(ontology, database, { ...control, monitor: watch(control).monitor });
}
