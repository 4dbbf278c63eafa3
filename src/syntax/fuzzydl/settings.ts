import type { Logic } from "../../fuzzy/ontology.js";
import { numericDegree } from "../common/numbers.js";
import { choiceOf, degreesNamed, inclusionNamed, isTrue, negationNamed } from "../common/settings.js";
import { forms } from "./forms.js";
import { HEADER } from "./owl-header.js";
import type { Scope } from "./scope.js";
import { isAtom, keywordOf, type List, type Node } from "./tree.js";

const named = <Result>(scope: Scope, node: Node, meaning: (name: string) => Result): Result =>
  scope.at(node, () => meaning(scope.name(node)));

const names = (scope: Scope, nodes: readonly Node[]): string[] => nodes.map((node) => scope.name(node));

/** Names of degrees may be declared further down, so only the compiler can tell whether one exists. */
const degrees = (scope: Scope, nodes: readonly Node[]): string[] =>
  nodes.map((node) => named(scope, node, (name) => numericDegree(name) ?? name));

function compositeLogic(scope: Scope, list: List): Logic {
  const parts = list.items.slice(1);
  if (list.keyword === "ordinal-sum") return { ordinalSum: degrees(scope, parts) };
  if (list.keyword !== "table")
    throw scope.expected(list, "a logic's name, (ordinal-sum d ...) or (table (row d ...) ...)");
  const rows = parts.map((row) => scope.items(row, "(row d ...)").slice(keywordOf(row) === "row" ? 1 : 0));
  return { table: rows.map((row) => degrees(scope, row)) };
}

const SEMANTICS = forms<void>({
  "define-fuzzy-logic name": (scope, [logic], list) => {
    const { settings } = scope.reading;
    if (isAtom(logic)) named(scope, logic, (name) => settings.declareLogic(name, scope.origin(list)));
    else settings.declare("logic", compositeLogic(scope, logic), scope.origin(list));
  },
  "define-degrees n ...": (scope, words, list) => {
    const origin = scope.origin(list);
    scope.reading.settings.declare(
      "degrees",
      scope.at(list, () => degreesNamed(names(scope, words), origin)),
      origin,
    );
  },
  "define-lattice (d ...) ...": (scope, chains, list) => {
    const lattice = chains.map((chain) => names(scope, scope.items(chain, "an ascending chain such as (no p yes)")));
    scope.reading.settings.declare("degrees", { lattice }, scope.origin(list));
  },
  "define-negation name ...": (scope, [kind, ...swaps], list) => {
    const { settings } = scope.reading;
    const negation = named(scope, kind, negationNamed);
    settings.declare("negation", negation, scope.origin(list));
    if (swaps.length === 0) return;
    if (negation !== "involutive") throw scope.error(swaps[0], "only an involutive negation swaps pairs of degrees");
    const pairs = swaps.map((swap) => names(scope, scope.pair(swap, "a pair of degrees")));
    settings.declare(
      "negationPairs",
      pairs.map(([first, second]) => [first, second] as const),
      scope.origin(list),
    );
  },
  "define-inclusion name": (scope, [name], list) =>
    scope.reading.settings.declare("inclusion", named(scope, name, inclusionNamed), scope.origin(list)),
  "define-rounding direction": (scope, [direction], list) => {
    const round = named(scope, direction, (name) => choiceOf(name, ["down", "up", "nearest"], "direction"));
    scope.reading.settings.declare("round", round, scope.origin(list));
  },
  "define-unique-names true|false": (scope, [flag], list) =>
    scope.reading.settings.declare("uniqueNames", named(scope, flag, isTrue), scope.origin(list)),
  "use-iris": (scope) => {
    scope.usesIris = true;
  },
});

export const SETTINGS = new Map([...SEMANTICS, ...HEADER]);
