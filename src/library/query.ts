import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import type { Warn } from "../support/problems.js";
import type { Source } from "../syntax/source.js";
import { sourceOf } from "./read.js";

/** Rules or SPARQL, as text or already parsed. */
export type QueryInput = string | Source | Query;

export async function queryOf(
  query: QueryInput,
  ontology: FuzzyOntology,
  options: { readonly newIndividuals?: boolean } = {},
): Promise<Query> {
  if (typeof query === "object" && "rules" in query) return query;
  return (await import("../syntax/query/parse.js")).parseQuery(sourceOf(query, "<query>"), ontology, options);
}

/** Warns of filters and shapes that miss the data. */
export async function warnOfSlips(query: Query, ontology: FuzzyOntology, warn: Warn | undefined): Promise<void> {
  if (!warn || !query.rules.some((rule) => rule.filters?.length || rule.shapes?.length || rule.optionals?.length))
    return;
  for (const slip of (await import("../syntax/query/slips.js")).slipsIn(query, ontology)) warn(slip);
}

/** Parses a query and looks up its names, without reasoning. */
export const readQuery = (query: string | Source, ontology: FuzzyOntology): Promise<Query> => queryOf(query, ontology);
