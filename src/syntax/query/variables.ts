import {
  conjunctsOf,
  isVariable,
  testedVariablesOf,
  variablesOfAnnotations,
  variablesOfAtoms,
  variablesOfFilter,
} from "../../fuzzy/filters.js";
import type { Filter, QueryAtom, QueryRule, QueryTerm } from "../../fuzzy/queries.js";
import { InputError } from "../../support/problems.js";

type Sort = "individual" | "literal";

/** What each variable stands for, as far as the atoms tell. */
export function sortsOf(atoms: readonly QueryAtom[]): Map<string, Sort> {
  const sorts = new Map<string, Sort>();
  const sortOf = (term: QueryTerm): Sort | undefined => (term.kind === "variable" ? sorts.get(term.name) : term.kind);
  const settle = (term: QueryTerm, sort: Sort | undefined, { origin }: QueryAtom): void => {
    if (sort === undefined) return;
    if ((sortOf(term) ?? sort) !== sort) {
      const message =
        term.kind === "variable"
          ? `?${term.name} stands for an individual in one place and for a data value in another`
          : `expected ${sort === "literal" ? "a data value, found an individual" : "an individual, found a data value"}`;
      throw new InputError({ message, origin });
    }
    if (term.kind === "variable") sorts.set(term.name, sort);
  };
  for (const atom of atoms) {
    if (atom.kind === "equal") continue;
    settle(atom.subject, "individual", atom);
    if (atom.kind !== "concept") settle(atom.object, atom.kind === "data" ? "literal" : "individual", atom);
  }
  for (let known = -1; known < sorts.size; ) {
    known = sorts.size;
    for (const atom of atoms) {
      if (atom.kind !== "equal") continue;
      settle(atom.object, sortOf(atom.subject), atom);
      settle(atom.subject, sortOf(atom.object), atom);
    }
  }
  return sorts;
}

/** The variables that a match gives a value, if need be by OPTIONAL. */
export const boundVariablesOf = ({
  atoms,
  annotations = [],
  tables = [],
  optionals = [],
}: Omit<QueryRule, "head">): Set<string> =>
  new Set([
    ...variablesOfAtoms(atoms),
    ...variablesOfAnnotations(annotations),
    ...tables.flatMap(({ variables }) => variables),
    ...optionals.flatMap((optional) => [...boundVariablesOf(optional)]),
  ]);

/** Every variable must be bound by an atom, and to one sort of thing. `parts` are the columns that are no variables. */
export function checkVariables(rule: QueryRule, parts: readonly string[] = []): void {
  const { head, atoms, origin } = rule;
  const sorts = sortsOf(atoms);
  for (const atom of atoms) {
    if (atom.kind !== "equal" || atom.subject.kind !== "variable" || sorts.has(atom.subject.name)) continue;
    throw new InputError({ message: `?${atom.subject.name} occurs only in equalities`, origin: atom.origin });
  }
  const bound = boundVariablesOf(rule);
  const unbound = head.find((name) => !bound.has(name) && !parts.includes(name));
  if (unbound !== undefined)
    throw new InputError({ message: `the answer variable ?${unbound} is in no atom of this pattern`, origin });
  const repeated = head.find((name, index) => head.indexOf(name) < index);
  if (repeated !== undefined)
    throw new InputError({ message: `the answer variable ?${repeated} is listed twice`, origin });
  checkTestedValues(rule, sorts);
}

/** A data value that may have no name, in a filter that can only be applied to what is looked up. */
export function unseenValueOf(filter: Filter, rule: QueryRule): string | undefined {
  const sorts = sortsOf(rule.atoms);
  const named = new Set([...rule.head, ...boundVariablesOf({ ...rule, atoms: [], optionals: [] })]);
  const variables = variablesOfFilter(filter);
  const values = variables.filter((name) => sorts.get(name) === "literal");
  return values.length < variables.length ? values.find((name) => !named.has(name)) : undefined;
}

function checkTestedValues(rule: QueryRule, sorts: ReadonlyMap<string, Sort>): void {
  const { atoms, shapes = [], filters = [] } = rule;
  for (const { subject, origin } of shapes) {
    if (subject.kind === "literal" || (subject.kind === "variable" && sorts.get(subject.name) === "literal")) continue;
    throw new InputError({ message: "a shape applies to the value of a data property", origin });
  }
  const tested = testedVariablesOf(rule);
  for (const atom of atoms) {
    if (atom.kind !== "data" || Number(atom.threshold) !== 0 || !tested.some((name) => isVariable(atom.object, name)))
      continue;
    throw new InputError({ message: "a value that is tested needs a threshold above 0, or none", origin: atom.origin });
  }
  for (const filter of filters.flatMap(conjunctsOf)) {
    const hidden = unseenValueOf(filter, rule);
    if (hidden === undefined) continue;
    throw new InputError({
      message: `this filter is also about names, annotations or optional values, so it cannot see a ?${hidden} that is not stated`,
      origin: filter.origin,
      hint: `make ?${hidden} an answer variable`,
    });
  }
}
