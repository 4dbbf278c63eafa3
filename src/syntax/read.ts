import type { FuzzyOntology, Settings } from "../fuzzy/ontology.js";
import { signatureOfAxioms } from "../fuzzy/signature.js";
import type { Origin } from "../support/problems.js";
import { Reading, type ReadingOptions } from "./common/reading.js";
import { checkValues } from "./common/value-check.js";
import type { TableOptions } from "./csv/options.js";
import { kindOf, type SourceKind } from "./detect.js";
import type { OwlOptions } from "./fuzzy-owl/read.js";
import { readFuzzyDl } from "./fuzzydl/read.js";
import type { Source } from "./source.js";

export interface ReadOptions extends ReadingOptions, OwlOptions {
  readonly tables?: TableOptions;
}

/**
 * Reads sources in any mix of formats into one ontology. OWL comes first, then fuzzyDL, then CSV, for each may use
 * the local names of those before it.
 */
export async function read(sources: readonly Source[], options: ReadOptions = {}): Promise<FuzzyOntology> {
  const reading = new Reading(options);
  const byKind: Record<SourceKind, Source[]> = { other: [], fuzzydl: [], csv: [], empty: [] };
  for (const source of sources) byKind[await kindOf(source)].push(source);
  for (const { name } of byKind.empty) reading.warn({ message: `${name} holds no statements` });
  reading.monitor.report("reading");

  const hasOwl = byKind.other.length > 0 || (options.ontologies?.length ?? 0) > 0;
  if (hasOwl) await (await import("./fuzzy-owl/read.js")).readFuzzyOwl(byKind.other, reading, options);
  reading.problems.throwIfAny();

  const firstFromFuzzyDl = reading.axioms.length;
  if (byKind.fuzzydl.length > 0) await readFuzzyDl(byKind.fuzzydl, reading);
  reading.problems.throwIfAny();
  if (hasOwl) warnOfSharedNames(reading, firstFromFuzzyDl);

  await checkValues(reading);

  if (byKind.csv.length > 0) await (await import("./csv/read.js")).readCsv(byKind.csv, reading, options.tables ?? {});
  reading.problems.throwIfAny();
  if (reading.context) checkConclusion(reading, reading.context);
  return reading.ontology({ logic: defaultLogic(reading), uniqueNames: byKind.fuzzydl.length > 0 && !hasOwl });
}

function defaultLogic({ isFuzzy, settings }: Reading): Settings["logic"] {
  return isFuzzy || (settings.values.degrees ?? 2) !== 2 ? "lukasiewicz" : "classical";
}

/** Points out what a conclusion states in vain. */
function checkConclusion({ axioms, questions, settings, warn }: Reading, premise: FuzzyOntology): void {
  if (axioms.every(({ kind }) => kind === "nonLogical")) {
    const hint = questions.length > 0 ? "state a bound as an axiom, as in (instance a C 0.8)" : undefined;
    warn({ message: "the conclusion has no logical axiom, so anything entails it", hint });
  }
  for (const [key, origin] of Object.entries(settings.origins ?? {}) as [keyof Settings, Origin | undefined][]) {
    if (JSON.stringify(settings.values[key]) === JSON.stringify(premise.settings[key])) continue;
    warn({ message: "this setting has no effect: a conclusion is read as its premise is", origin });
  }
}

function warnOfSharedNames({ axioms, settings, context, warn }: Reading, firstFromFuzzyDl: number): void {
  if (context || settings.values.uniqueNames !== undefined) return;
  if (signatureOfAxioms(axioms.slice(firstFromFuzzyDl)).individuals.size < 2) return;
  warn({
    message: "names are unique in fuzzyDL but not in OWL; with both, two names may denote one individual",
    hint: "choose with --unique-names or --no-unique-names",
  });
}
