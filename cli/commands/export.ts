import { ONTOLOGY_FORMATS } from "../formats.js";
import type { Definition } from "./definition.js";

export interface ExportTask {
  readonly command: "export";
}

export const exportCommand: Definition = {
  summary: "write the fuzzy ontology itself, as fuzzyDL or Fuzzy OWL 2",
  examples: ["servers.fdl -o servers.owl"],
  formats: ONTOLOGY_FORMATS,
  task: () => ({ command: "export" }),
};
