import type { QueryInput } from "../job.js";
import { wholeNumber } from "../options.js";
import { append, type Definition, refuseUnless, TABLE_FORMATS } from "./definition.js";

export interface ExplainTask {
  readonly command: "explain";
  readonly query?: QueryInput;
  readonly answer?: readonly string[];
  readonly top?: number;
  readonly unsatisfiable?: string;
}

export const explain: Definition<{ answer?: string[]; top?: number; class?: string }> = {
  summary: "show how an answer got its degree, or which axioms clash or empty a class",
  examples: [
    "servers.fdl -q 'q(?s) <- AtRisk(?s)' --top 3",
    "servers.fdl -q 'q(?s) <- AtRisk(?s)' --answer web",
    "servers.fdl incident.fdl",
  ],
  formats: TABLE_FORMATS,
  asks: true,
  options(command) {
    command
      .option("--answer <value>", "the answer to explain, once for each column (default: the best)", append)
      .option("--top <k>", "explain each of the k best answers", wholeNumber(1))
      .option("--class <name>", "explain why this class can have no member");
  },
  task({ answer, top, class: unsatisfiable }, queries) {
    refuseUnless(queries.length + (unsatisfiable === undefined ? 0 : 1) <= 1, "explain takes one query or one class");
    refuseUnless(answer === undefined || queries.length === 1, "--answer goes with -q or --query-file");
    refuseUnless(top === undefined || queries.length === 1, "--top goes with -q or --query-file");
    refuseUnless(top === undefined || answer === undefined, "explain takes --top or --answer, not both");
    return { command: "explain", query: queries[0], answer, top, unsatisfiable };
  },
};
