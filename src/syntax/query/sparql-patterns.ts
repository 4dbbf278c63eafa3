// How the parts of a SPARQL pattern combine into rules.
import {
  conjunctsOf,
  listedBy,
  substitutedFilter,
  substitutedRule,
  valuesFor,
  variable,
  variablesOfAtoms,
  variablesOfFilter,
  variablesOfOptional,
} from "../../fuzzy/filters.js";
import type { Filter, InlineTable, OptionalPattern, QueryRule } from "../../fuzzy/queries.js";
import { InputError, LimitError, type Origin } from "../../support/problems.js";
import { boundVariablesOf, sortsOf, unseenValueOf } from "./variables.js";

/** One alternative of a pattern. */
export type Branch = Required<Pick<QueryRule, "atoms" | "shapes" | "filters" | "annotations" | "tables" | "optionals">>;

export const EMPTY: Branch = { atoms: [], shapes: [], filters: [], annotations: [], tables: [], optionals: [] };

/** Unions side by side multiply. */
const MOST_RULES = 10_000;

function requireFew(count: number, origin: Origin | undefined): void {
  if (count <= MOST_RULES) return;
  throw new LimitError({ message: `the unions of a query may give at most ${MOST_RULES} alternatives`, origin });
}

export const merged = (branches: readonly Partial<Branch>[]): Branch => ({
  atoms: branches.flatMap(({ atoms = [] }) => atoms),
  shapes: branches.flatMap(({ shapes = [] }) => shapes),
  filters: branches.flatMap(({ filters = [] }) => filters),
  annotations: branches.flatMap(({ annotations = [] }) => annotations),
  tables: branches.flatMap(({ tables = [] }) => tables),
  optionals: branches.flatMap(({ optionals = [] }) => optionals),
});

/** An OPTIONAL is applied last, which is the same unless something outside it binds or tests what it may leave open. */
function checkOptionals(branch: Branch, others: ReadonlySet<string>): void {
  const required = boundVariablesOf({ ...branch, optionals: [] });
  for (const optional of branch.optionals) {
    const shared = variablesOfOptional(optional).find((name) => !required.has(name) && others.has(name));
    if (shared === undefined) continue;
    throw new InputError({
      message: `?${shared} is optional here, and is used in another part of the pattern`,
      origin: optional.origin,
      hint: "put OPTIONAL after all that is required, in the outermost group",
    });
  }
}

export function joined(left: readonly Branch[], right: readonly Branch[], origin: Origin): Branch[] {
  requireFew(left.length * right.length, origin);
  return left.flatMap((first) =>
    right.map((second) => {
      if (first.optionals.length > 0) checkOptionals(first, boundVariablesOf(second));
      if (second.optionals.length > 0) checkOptionals(second, boundVariablesOf(first));
      return merged([first, second]);
    }),
  );
}

export function withOptional(branch: Branch, optional: OptionalPattern): Branch {
  const { atoms, annotations, filters, origin } = optional;
  const known = boundVariablesOf(branch);
  const tested = branch.filters.flatMap(variablesOfFilter);
  checkOptionals(branch, new Set(variablesOfOptional(optional).filter((name) => tested.includes(name))));
  const values = annotations.flatMap(({ object }) => (object.kind === "variable" ? [object.name] : []));
  for (const { subject } of [...atoms, ...annotations]) {
    if (subject.kind !== "variable" || known.has(subject.name) || values.includes(subject.name)) continue;
    throw new InputError({
      message: `OPTIONAL is about ?${subject.name}, which nothing before it binds`,
      origin,
      hint: "put OPTIONAL after all that is required, in the outermost group",
    });
  }
  const scope = new Set([...known, ...boundVariablesOf(optional)]);
  const scoped = filters.map((filter) => inScope(filter, scope));
  return merged([branch, { optionals: [{ ...optional, filters: scoped }] }]);
}

/** A filter sees only the variables of its own group. */
export const inScope = (filter: Filter, scope: ReadonlySet<string>): Filter =>
  substitutedFilter(filter, (name) => (scope.has(name) ? undefined : variable(`unbound ${name}`)));

/** A filter that lists individuals for a variable that is not selected says what VALUES would. */
function withListsAsTables(rule: QueryRule, kept: readonly string[]): QueryRule {
  const sorts = sortsOf(rule.atoms);
  const tables = [...(rule.tables ?? [])];
  const filters = (rule.filters ?? []).flatMap(conjunctsOf).filter((filter) => {
    const [name] = variablesOfFilter(filter);
    const values = sorts.get(name) === "individual" && !kept.includes(name) && listedBy(filter, name);
    if (!values || values.some((value) => typeof value !== "string")) return true;
    tables.push({ variables: [name], rows: values.map((value) => [value]) });
    return false;
  });
  return { ...rule, filters, tables };
}

/**
 * A row of VALUES becomes a rule of its own, with its constants in place, where that lets reasoning see them: for
 * variables that are not `kept` for the output, and for the bounds in filters.
 */
export function withRowsAsRules(given: QueryRule, kept: readonly string[]): QueryRule[] {
  const rule = withListsAsTables(given, kept);
  const { tables = [], filters = [] } = rule;
  const inAtoms = variablesOfAtoms(rule.atoms);
  const bounds = filters.flatMap(variablesOfFilter).filter((name) => !inAtoms.includes(name));
  const isKept = (name: string) =>
    kept.includes(name) || tables.filter(({ variables }) => variables.includes(name)).length > 1;
  const isSpelt = ({ variables, rows }: InlineTable) =>
    rows.length > 0 && variables.some((name) => !isKept(name) || bounds.includes(name));
  let rules: QueryRule[] = [{ ...rule, tables: tables.filter((table) => !isSpelt(table)) }];
  for (const { variables, rows } of tables.filter(isSpelt)) {
    requireFew(rules.length * rows.length, rule.origin);
    const shown = variables.filter(isKept);
    rules = rules.flatMap((own) =>
      rows.map((row): QueryRule => {
        const by = valuesFor(variables, row);
        const filled = substitutedRule(own, (name) => (isKept(name) ? undefined : by(name)));
        const rest =
          shown.length > 0 ? [{ variables: shown, rows: [shown.map((name) => row[variables.indexOf(name)])] }] : [];
        return {
          ...filled,
          filters: own.filters?.map((filter) => substitutedFilter(filter, by)),
          tables: [...(own.tables ?? []), ...rest],
        };
      }),
    );
  }
  return rules;
}

/** In `?p < 500 || ?optional > 3` one side takes reasoning and the other a look-up, so each needs a rule of its own. */
export function withDisjunctsAsRules(rule: QueryRule): QueryRule[] {
  const filters = (rule.filters ?? []).flatMap(conjunctsOf);
  const mixed = filters.find((filter) => filter.kind === "or" && unseenValueOf(filter, rule) !== undefined);
  if (mixed?.kind !== "or") return [rule];
  const others = filters.filter((filter) => filter !== mixed);
  const rules: QueryRule[] = [];
  for (const operand of mixed.operands) {
    rules.push(...withDisjunctsAsRules({ ...rule, filters: [...others, operand] }));
    requireFew(rules.length, mixed.origin);
  }
  return rules;
}

/** A selected variable that only other branches of a union have is without a value in this one. */
export function withColumnsUnbound(rule: QueryRule, elsewhere: ReadonlySet<string>): QueryRule {
  const bound = boundVariablesOf(rule);
  const variables = rule.head.filter((name) => !bound.has(name) && elsewhere.has(name));
  if (variables.length === 0) return rule;
  return { ...rule, tables: [...(rule.tables ?? []), { variables, rows: [variables.map(() => undefined)] }] };
}
