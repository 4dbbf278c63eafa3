// The commands that ask about the ontology as a whole.
import { append, type Definition, refuseUnless, TABLE_FORMATS } from "./definition.js";

export type ReasoningTask =
  | { readonly command: "check"; readonly model: boolean }
  | { readonly command: "run" | "realize" | "classify" }
  | { readonly command: "entails"; readonly conclusions: readonly string[] };

export const check: Definition<{ model?: boolean }> = {
  summary: "decide whether the ontology is consistent",
  examples: ["servers.fdl", "servers.fdl --model --logic goedel"],
  formats: TABLE_FORMATS,
  options: (command) => command.option("--model", "show degrees that satisfy the ontology"),
  task({ model = false, format }) {
    refuseUnless(!model || format === "table" || format === "json", `a model has no ${format} form`, "use JSON");
    return { command: "check", model };
  },
};

export const run: Definition = {
  summary: "answer the queries written in a fuzzyDL file",
  examples: ["servers.fdl"],
  formats: TABLE_FORMATS,
  task: () => ({ command: "run" }),
};

export const classify: Definition = {
  summary: "list the entailed inclusions between named classes, with their degrees",
  examples: ["servers.fdl", "servers.fdl --format dot | dot -Tsvg > classes.svg"],
  formats: [...TABLE_FORMATS, "dot"],
  task: () => ({ command: "classify" }),
};

export const realize: Definition = {
  summary: "list the best degree of each individual in each named class",
  examples: ["hotels.ttl hotels.csv"],
  formats: TABLE_FORMATS,
  task: () => ({ command: "realize" }),
};

export const entails: Definition<{ conclusion: string[] }> = {
  summary: "decide whether all axioms of other files follow",
  examples: ["servers.fdl --conclusion claim.fdl"],
  formats: TABLE_FORMATS,
  options: (command) =>
    command.requiredOption("--conclusion <file>", "the axioms that should follow; repeat it for more files", append),
  task: ({ conclusion }) => ({ command: "entails", conclusions: conclusion }),
};
