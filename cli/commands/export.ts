import type { ExportFormat, ExportOptions } from "../../src/index.js";
import { ONTOLOGY_FORMATS } from "../formats.js";
import { choice } from "../options.js";
import { type Definition, refuseUnless } from "./definition.js";

export interface ExportTask extends Pick<ExportOptions, "annotate"> {
  readonly command: "export";
  readonly format: ExportFormat;
}

export const exportCommand: Definition<Pick<ExportTask, "annotate">> = {
  summary: "write the fuzzy ontology itself, as fuzzyDL or Fuzzy OWL 2",
  examples: ["servers.fdl -o servers.owl", "hotels.ttl hotels.csv -o hotels.fdl"],
  formats: [...ONTOLOGY_FORMATS, "fuzzydl"],
  options(command) {
    const description = "how Turtle and N-Triples write the degree of a triple (default: labels)";
    command.addOption(choice("--annotate <way>", description, ["labels", "rdf12"]));
  },
  task({ format, annotate, json }) {
    refuseUnless(!json, "export writes an ontology, and has no JSON", "choose a syntax with --format");
    refuseUnless(
      annotate !== "rdf12" || format === "turtle" || format === "ntriples",
      `--annotate rdf12 goes with turtle and ntriples, and not with ${format}`,
    );
    return { command: "export", format: format as ExportFormat, annotate };
  },
};
