// What is left of a rule's shapes and filters once some of its values are known.
import type Fraction from "fraction.js";
import { concept, type Degree } from "../../fuzzy/concepts.js";
import {
  isVariable,
  substitutedAtom,
  substitutedFilter,
  substitutedRule,
  testedVariablesOf,
  valueFiltersOf,
  valuesFor,
  valueVariablesOf,
  variable,
  variablesOfFilter,
} from "../../fuzzy/filters.js";
import type { QueryAtom, QueryRule, QueryTerm, QueryValue, ShapeAtom } from "../../fuzzy/queries.js";
import { firstIndex, fraction } from "../../truth/numbers.js";
import { truthOf } from "./filter.js";
import { heightOf } from "./shapes.js";

export interface Grades {
  /** The degrees that a shape is rounded down to, ascending, and how each is written. Unset over the reals. */
  readonly chain?: { readonly degrees: readonly Fraction[]; readonly texts: readonly Degree[] };
}

/** An atom that stands for a shape whose value has this real degree. */
export function constantAtom(shape: ShapeAtom, height: Fraction, subject: QueryTerm, { chain }: Grades): QueryAtom {
  const { threshold, alias, origin } = shape;
  const degree = chain
    ? chain.texts[firstIndex(chain.degrees.length, (at) => chain.degrees[at].gt(height)) - 1]
    : height.toFraction();
  return { kind: "concept", concept: concept({ kind: "constant", degree }), subject, threshold, alias, origin };
}

/** A constant holds of anything, but is cheapest at a term that the rule has anyway. */
const anchorOf = ({ atoms }: QueryRule): QueryTerm =>
  atoms.find(({ kind }) => kind !== "equal")?.subject ?? variable("any element");

/** Without the shapes and filters that have no variable. Undefined if such a filter fails. */
export function settled(rule: QueryRule, grades: Grades): QueryRule | undefined {
  const filters = valueFiltersOf(rule);
  const closed = filters.filter((filter) => variablesOfFilter(filter).length === 0);
  if (!closed.every((filter) => truthOf(filter, () => undefined))) return undefined;
  const { shapes = [] } = rule;
  const constants = shapes.flatMap((shape) =>
    shape.subject.kind === "literal"
      ? [constantAtom(shape, heightOf(shape.range, shape.subject.value), anchorOf(rule), grades)]
      : [],
  );
  return {
    ...rule,
    atoms: [...rule.atoms, ...constants],
    shapes: shapes.filter(({ subject }) => subject.kind !== "literal"),
    filters: filters.filter((filter) => !closed.includes(filter)),
  };
}

/** A plain rule that matches wherever this one does, and at least as well. */
export const relaxed = (rule: QueryRule, grades: Grades): QueryRule => ({
  ...rule,
  atoms: [
    ...rule.atoms,
    ...(rule.shapes ?? []).map((shape) => constantAtom(shape, fraction(1), anchorOf(rule), grades)),
  ],
  shapes: undefined,
  filters: undefined,
});

/** The same rule without equalities for data values that are no answers, so that each such value has one name. */
export function prepared(rule: QueryRule): QueryRule {
  const values = valueVariablesOf(rule.atoms);
  for (const atom of rule.atoms) {
    if (atom.kind !== "equal" || atom.alias !== undefined || atom.threshold !== undefined) continue;
    for (const [from, to] of [
      [atom.subject, atom.object],
      [atom.object, atom.subject],
    ]) {
      if (from.kind !== "variable" || !values.has(from.name) || rule.head.includes(from.name)) continue;
      const rest = { ...rule, atoms: rule.atoms.filter((other) => other !== atom) };
      return prepared(
        substitutedRule(withTestedValuesHeld(rest, [from.name]), (name) => (name === from.name ? to : undefined)),
      );
    }
  }
  return rule;
}

/** With an alias an atom may be 0, but a value that is tested must be one that the property has. */
export function withTestedValuesHeld(rule: QueryRule, names: readonly string[]): QueryRule {
  if (!rule.score) return rule;
  const tested = testedVariablesOf(rule).filter((name) => names.includes(name));
  const held = rule.atoms.filter(
    (atom) => atom.kind === "data" && atom.alias !== undefined && tested.some((name) => isVariable(atom.object, name)),
  );
  return { ...rule, atoms: [...rule.atoms, ...held.map((atom) => ({ ...atom, alias: undefined }))] };
}

/** The rule with its shapes and filters, but not its atoms, applied to one tuple. */
export function specialised(rule: QueryRule, tuple: readonly QueryValue[], grades: Grades): QueryRule | undefined {
  const by = valuesFor(rule.head, tuple);
  const shapes = rule.shapes?.map((shape) => substitutedAtom(shape, by));
  const filters = valueFiltersOf(rule).map((filter) => substitutedFilter(filter, by));
  return settled({ ...withTestedValuesHeld(rule, rule.head), shapes, filters }, grades);
}
