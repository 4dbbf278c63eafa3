import type { OutputFormat } from "../../src/index.js";
import { ONTOLOGY_FORMATS } from "../formats.js";
import { choice, wholeNumber } from "../options.js";
import { type Definition, refuseUnless } from "./definition.js";

export interface CompileTask {
  readonly command: "compile";
  readonly format: OutputFormat;
  readonly stats: boolean;
  readonly materialize: boolean;
  readonly only?: "terminology" | "facts";
}

export interface BatchFlags {
  readonly outDir?: string;
  readonly jobs?: number;
}

export const compile: Definition<BatchFlags & Partial<Pick<CompileTask, "stats" | "materialize" | "only">>> = {
  summary: "write the classical OWL 2 DL ontology",
  examples: ["servers.fdl -o servers.ttl --stats", "models/ --out-dir crisp/ --format functional"],
  formats: ONTOLOGY_FORMATS,
  options(command) {
    command
      .option("--stats", "show the size before and after")
      .option("--materialize", "add every entailed assertion about named individuals")
      .addOption(choice("--only <part>", "write one shard of the ontology", ["terminology", "facts"]))
      .option("--out-dir <folder>", "compile each file, and each file in a folder, on its own")
      .option("--jobs <n>", "threads for --out-dir (default: one for each core)", wholeNumber(1));
  },
  task(flags) {
    const { stats = false, materialize = false, only, outDir, output, jobs } = flags;
    refuseUnless(
      !(only && (materialize || stats)),
      "--materialize and --stats need the whole ontology, not --only a part",
    );
    refuseUnless(outDir === undefined || output === undefined, "give either -o or --out-dir");
    refuseUnless(outDir !== undefined || jobs === undefined, "--jobs goes with --out-dir");
    return { command: "compile", format: flags.format as OutputFormat, stats, materialize, only };
  },
};
