import type { QueryInput } from "../job.js";
import { append, type Definition, refuseUnless, TABLE_FORMATS } from "./definition.js";

export interface ExplainTask {
  readonly command: "explain";
  readonly query?: QueryInput;
  readonly answer?: readonly string[];
  readonly unsatisfiable?: string;
}

export const explain: Definition<{ answer?: string[]; class?: string }> = {
  summary: "find a minimal set of axioms behind an inconsistency, an empty class or an answer",
  examples: ["servers.fdl incident.fdl", "servers.fdl -q 'q(?s) <- AtRisk(?s)' --answer web"],
  formats: TABLE_FORMATS,
  asks: true,
  options(command) {
    command
      .option("--answer <value>", "the answer to explain, once for each variable (default: the best)", append)
      .option("--class <name>", "explain why this class can have no member");
  },
  task({ answer, class: unsatisfiable }, queries) {
    refuseUnless(queries.length + (unsatisfiable === undefined ? 0 : 1) <= 1, "explain takes one query or one class");
    refuseUnless(answer === undefined || queries.length === 1, "--answer goes with -q or --query-file");
    return { command: "explain", query: queries[0], answer, unsatisfiable };
  },
};
