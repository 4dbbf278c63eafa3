// A rule of a query, reduced to patterns in which every atom between two terms must be matched.
import { concept, hasAnyValue } from "../../fuzzy/concepts.js";
import { variablesOfFilter } from "../../fuzzy/filters.js";
import { type QueryAtom, type QueryRule, type QueryTerm, type ShapeAtom, termsOf } from "../../fuzzy/queries.js";
import { dataRange, inverseOf } from "../../owl/expressions.js";
import { checkProperty, numberOfDegree, someEdge } from "./basics.js";
import { Obstacle, obstaclesAt } from "./obstacle.js";

/** Variables start with `?`, and individuals with `=`. */
export const keyOf = (term: QueryTerm): string =>
  term.kind === "variable" ? `?${term.name}` : term.kind === "individual" ? `=${term.individual}` : "";

/** The terms that a rule uses outside its atoms: in its head, shapes and filters. */
export const namedIn = ({ head, shapes = [], filters = [] }: QueryRule): string[] => [
  ...[...head, ...filters.flatMap(variablesOfFilter)].map((name) => `?${name}`),
  ...shapes.map(({ subject }) => keyOf(subject)),
];

/** Whether a match is worth nothing unless the atom is above 0. */
const isNeeded = ({ score }: QueryRule, { threshold, alias }: QueryAtom | ShapeAtom): boolean =>
  threshold === undefined ? !score || alias === undefined : numberOfDegree(threshold).gt(0);

/** An atom with a literal, or with a variable that nothing else uses, only says something of its other term. */
function rolledUp(atom: QueryAtom, isLone: (term: QueryTerm) => boolean): QueryAtom {
  if (atom.kind === "role") {
    checkProperty(atom.role.iri);
    if (isLone(atom.object)) return { ...atom, kind: "concept", concept: someEdge(atom.role) };
    if (isLone(atom.subject))
      return { ...atom, kind: "concept", concept: someEdge(inverseOf(atom.role)), subject: atom.object };
  }
  if (atom.kind !== "data") return atom;
  const { property, object } = atom;
  checkProperty(property);
  if (object.kind !== "literal")
    return isLone(object) ? { ...atom, kind: "concept", concept: hasAnyValue(property) } : atom;
  const range = { kind: "crisp", range: dataRange({ kind: "DataOneOf", literals: [object.value] }) } as const;
  return { ...atom, kind: "concept", concept: concept({ kind: "dataSome", property, range }) };
}

export interface Pattern {
  readonly rule: QueryRule;
  /** The atoms that count, and those that are taken to be 0. */
  readonly matched: readonly QueryAtom[];
  readonly unmatched: readonly QueryAtom[];
  /** The keys of the variables that stand for data values. */
  readonly values: ReadonlySet<string>;
}

/** An atom with an alias may be unmatched, so each subset of those gives a pattern. */
export function* patternsOf(rule: QueryRule): Generator<Pattern> {
  const uses = [...rule.atoms.flatMap(termsOf).map(keyOf), ...namedIn(rule)];
  const isLone = (term: QueryTerm) =>
    term.kind === "variable" && uses.indexOf(keyOf(term)) === uses.lastIndexOf(keyOf(term));
  const atoms = rule.atoms.map((atom) => obstaclesAt(atom.origin, () => rolledUp(atom, isLone)));
  const values = new Set(atoms.flatMap((atom) => (atom.kind === "data" ? [keyOf(atom.object)] : [])));
  for (const atom of atoms) {
    const isValue = (term: QueryTerm) => term.kind === "literal" || values.has(keyOf(term));
    const isMixed =
      atom.kind === "data" ? isValue(atom.subject) || atom.object.kind !== "variable" : termsOf(atom).some(isValue);
    if (isMixed) throw new Obstacle("a term that may be an individual or a value", atom.origin);
  }
  const optional = atoms.filter((atom) => atom.kind !== "concept" && !isNeeded(rule, atom));
  for (let subset = 0; subset < 2 ** optional.length; subset++) {
    const unmatched = optional.filter((_, at) => Math.floor(subset / 2 ** at) % 2 === 1);
    yield { rule, matched: atoms.filter((atom) => !unmatched.includes(atom)), unmatched, values };
  }
}

/** For each term, one that stands for all that are equal to it: an individual if there is one. Undefined if two are. */
export function unifierOf(pairs: readonly (readonly [string, string])[]): ((term: string) => string) | undefined {
  const parents = new Map<string, string>();
  const rootOf = (term: string): string => (parents.has(term) ? rootOf(parents.get(term) as string) : term);
  for (const pair of pairs) {
    const [kept, merged] = pair.map(rootOf).sort();
    if (kept === merged) continue;
    if (merged.startsWith("=")) return undefined;
    parents.set(merged, kept);
  }
  return rootOf;
}
