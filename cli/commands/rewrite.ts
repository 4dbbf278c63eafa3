import type { QueryInput } from "../job.js";
import { type Definition, NO_QUERY, refuseUnless } from "./definition.js";

export interface RewriteTask {
  readonly command: "rewrite";
  readonly query: QueryInput;
  readonly minDegree?: string;
}

export const rewrite: Definition<Pick<RewriteTask, "minDegree">> = {
  summary: "print the classical SPARQL query to run against the compiled ontology",
  examples: ["servers.fdl -q 'q(?s) <- AtRisk(?s) >= 0.5'"],
  formats: ["sparql", "json"],
  asks: true,
  options: (command) => command.option("--min-degree <degree>", "ask for the answers of at least this degree"),
  task({ minDegree }, queries) {
    refuseUnless(queries.length > 0, ...NO_QUERY);
    refuseUnless(queries.length === 1, "rewrite takes one query");
    return { command: "rewrite", query: queries[0], minDegree };
  },
};
