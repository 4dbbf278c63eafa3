import type { Origin } from "../../support/problems.js";
import { numericDegree } from "../common/numbers.js";
import {
  choiceOf,
  type DeclaredSettings,
  degreesNamed,
  inclusionNamed,
  isTrue,
  negationNamed,
} from "../common/settings.js";
import { allAttributes, type LabelElement, labelError, onlyChild } from "./label.js";

const ATTRIBUTES = [
  "logic",
  "degrees",
  "lattice",
  "negation",
  "swaps",
  "inclusion",
  "uniqueNames",
  "round",
  "ordinalSum",
  "table",
] as const;

const words = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const groups = (text: string): string[][] => text.split(";").map(words);
const degree = (word: string): string => numericDegree(word) ?? word;

function pair(names: readonly string[]): readonly [string, string] {
  if (names.length !== 2) throw labelError('expected pairs of degrees, as in swaps="p q; r s"');
  return [names[0], names[1]];
}

/** Only `logic` is Fuzzy OWL 2's own; the other attributes are additions. */
export function declareSettings(root: LabelElement, settings: DeclaredSettings, origin: Origin | undefined): void {
  const declare: Record<(typeof ATTRIBUTES)[number], (value: string) => void> = {
    logic: (value) => settings.declareLogic(value, origin),
    degrees: (value) => settings.declare("degrees", degreesNamed(words(value), origin), origin),
    lattice: (value) => settings.declare("degrees", { lattice: groups(value) }, origin),
    negation: (value) => settings.declare("negation", negationNamed(value), origin),
    swaps: (value) => settings.declare("negationPairs", groups(value).map(pair), origin),
    inclusion: (value) => settings.declare("inclusion", inclusionNamed(value), origin),
    uniqueNames: (value) => settings.declare("uniqueNames", isTrue(value), origin),
    round: (value) => settings.declare("round", choiceOf(value, ["down", "up", "nearest"], "direction"), origin),
    ordinalSum: (value) => settings.declare("logic", { ordinalSum: words(value).map(degree) }, origin),
    table: (value) => settings.declare("logic", { table: groups(value).map((row) => row.map(degree)) }, origin),
  };
  for (const [name, value] of allAttributes(onlyChild(root, "FuzzyLogic"))) {
    if (value !== "") declare[choiceOf(name, ATTRIBUTES, "attribute of FuzzyLogic")](value);
  }
}
