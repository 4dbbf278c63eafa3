import type { QueryInput } from "../job.js";
import { wholeNumber } from "../options.js";
import { type Definition, NO_QUERY, refuseUnless, TABLE_FORMATS } from "./definition.js";

export interface QueryTask {
  readonly command: "query";
  readonly queries: readonly QueryInput[];
  readonly top?: number;
  readonly minDegree?: string;
}

export const query: Definition<Pick<QueryTask, "top" | "minDegree">> = {
  summary: "answer conjunctive queries, given as rules or in SPARQL",
  examples: [
    "servers.fdl -q 'q(?s) <- hasPart(?s, ?p), Overused(?p)' --top 3",
    "hotels.ttl hotels.csv --query-file cheap.rq --format csv",
  ],
  formats: [...TABLE_FORMATS, "sparql-json"],
  asks: true,
  options(command) {
    command
      .option("--top <k>", "only the k best answers", wholeNumber(1))
      .option("--min-degree <degree>", "only answers of at least this degree");
  },
  task({ top, minDegree }, queries) {
    refuseUnless(queries.length > 0, ...NO_QUERY);
    return { command: "query", queries, top, minDegree };
  },
};
