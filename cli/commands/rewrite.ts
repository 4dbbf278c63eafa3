import type { Dialect } from "../../src/index.js";
import type { QueryInput } from "../job.js";
import { choice, wholeNumber } from "../options.js";
import { type Definition, NO_QUERY, refuseUnless } from "./definition.js";

export interface RewriteTask {
  readonly command: "rewrite";
  readonly query: QueryInput;
  readonly minDegree?: string;
  readonly sql?: Dialect;
  readonly top?: number;
  /** The output, if its extension is that of the other language. */
  readonly misnamed?: string;
}

const DIALECTS: readonly Dialect[] = ["sqlite", "postgresql"];

export const rewrite: Definition<Pick<RewriteTask, "minDegree" | "sql" | "top">> = {
  summary: "print the classical SPARQL query to run against the compiled ontology, or the SQL query for mappings",
  examples: [
    "servers.fdl -q 'q(?s) <- AtRisk(?s) >= 0.5'",
    "hotels.fdl -q 'q(?h) <- Bargain(?h)' --sql postgresql --top 10",
  ],
  formats: ["sparql", "json"],
  asks: true,
  options(command) {
    command
      .option("--min-degree <degree>", "ask for the answers of at least this degree")
      .addOption(choice("--sql <dialect>", "write SQL over the mappings' tables, without connecting", DIALECTS))
      .option("--top <k>", "with --sql, ask for the k best answers only", wholeNumber(1));
  },
  task({ minDegree, sql, top, output = "" }, queries) {
    refuseUnless(top === undefined || sql !== undefined, "rewrite takes --top only with --sql");
    refuseUnless(queries.length > 0, ...NO_QUERY);
    refuseUnless(queries.length === 1, "rewrite takes one query");
    const misnamed = (sql ? /\.(rq|sparql)(\.gz)?$/i : /\.sql(\.gz)?$/i).test(output) ? output : undefined;
    return { command: "rewrite", query: queries[0], minDegree, sql, top, misnamed };
  },
};
