// What a rule adds to the triples of its atoms when it is rewritten.
import { type Compilation, rangeCuts } from "../../../compile/index.js";
import {
  substitutedRule,
  testedVariablesOf,
  variable,
  variablesOfAnnotations,
  variablesOfAtoms,
  variablesOfFilter,
  variablesOfOptional,
} from "../../../fuzzy/filters.js";
import type { OptionalPattern, Query, QueryRule, ShapeAtom } from "../../../fuzzy/queries.js";
import { classExpression, type DataRange, NOTHING, THING } from "../../../owl/expressions.js";
import { TOP_DATA_PROPERTY } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { InputError } from "../../../support/problems.js";
import { planOf } from "../../select/plan.js";
import { NO_VALUE } from "../../values/ranges.js";
import { withTestedValuesHeld } from "../../values/settling.js";
import { heightOf } from "../../values/shapes.js";
import type { CutsBackEnd } from "../cuts.js";
import { type Body, bodiesOf, type Part, usedPartsOf } from "./body.js";
import { hasUnstatedValues, rangeFor } from "./restrictions.js";
import { annotationText, filterText, operandText, tableText } from "./sparql-filters.js";
import { iriText } from "./sparql-terms.js";

export interface RewrittenRule {
  /** The heads hold all that must be a variable in SPARQL, and not a blank node. */
  readonly bodies: readonly Body[];
  readonly variables: readonly string[];
  /** The look-ups and filters. */
  readonly rest: readonly string[];
  /** The variables that are written as restrictions, each with the values that pass its filters. */
  readonly ranges: ReadonlyMap<string, DataRange>;
  /** Whether a variable that may match something without a name has become one that may not. */
  readonly namesMore: boolean;
}

/** The rule with the query's own names for its answer variables, and with none that SPARQL cannot spell. */
function renamed(rule: QueryRule, { variables, parts = [] }: Query): { rule: QueryRule; spare(): string } {
  const { atoms, annotations = [], filters = [], optionals = [], tables = [] } = rule;
  const taken = new Set([
    ...variables,
    ...variablesOfAtoms(atoms),
    ...variablesOfAnnotations(annotations),
    ...filters.flatMap(variablesOfFilter),
    ...optionals.flatMap(variablesOfOptional),
    ...tables.flatMap((table) => table.variables),
  ]);
  let count = 0;
  const spare = (): string => (taken.has(`v${count++}`) ? spare() : `v${count - 1}`);
  const names = new Map<string, string>();
  const nameFor = (name: string): string =>
    variables[rule.head.indexOf(name)] ??
    entry(names, name, () => (variables.includes(name) || /[^\p{L}\p{M}\p{N}_]/u.test(name) ? spare() : name));
  const own = substitutedRule(rule, (name) => variable(nameFor(name)));
  const head = rule.head.map((name, at) => (parts.includes(variables[at]) ? name : nameFor(name)));
  return {
    rule: { ...own, head, tables: tables.map((table) => ({ ...table, variables: table.variables.map(nameFor) })) },
    spare,
  };
}

/** A shape is a class whose cuts are ranges of the value itself. */
function shapePart({ range, subject, origin }: ShapeAtom, { semantics: { truth, real } }: Compilation): Part {
  if (real || !truth.isChain) {
    const hint = "give a number of degrees with --degrees";
    throw new InputError({ message: "a shape can be rewritten only on a finite chain of degrees", origin, hint });
  }
  const cuts = rangeCuts(truth, range);
  return {
    kind: "class",
    subject: { variable: subject.kind === "variable" ? subject.name : "" },
    cut(level) {
      if (subject.kind === "literal")
        return heightOf(range, subject.value).gte(truth.value(level) ?? 1) ? THING : NOTHING;
      const cut = cuts(level);
      return cut === NO_VALUE
        ? NOTHING
        : classExpression({ kind: "DataSomeValuesFrom", property: TOP_DATA_PROPERTY, range: cut });
    },
  };
}

function optionalText(
  { atoms, annotations, filters }: OptionalPattern,
  compilation: Compilation,
  spare: () => string,
): string {
  const { irreducibles, isChain } = compilation.semantics.truth;
  const triples = atoms.map(({ subject, property, object }) => {
    const cuts = new Set(
      (isChain ? irreducibles.slice(0, 1) : irreducibles).map((level) => iriText(compilation.dataCut(property, level))),
    );
    const start = `${operandText(subject)} ${[...cuts].join("|")}`;
    if (object.kind !== "literal") return `${start} ${operandText(object)} .`;
    const name = spare();
    return `${start} ?${name} . FILTER(?${name} = ${operandText(object)})`;
  });
  const lookUps = annotations.map((atom) => annotationText(atom, spare()));
  return `OPTIONAL { ${[...triples, ...lookUps, ...filters.map((filter) => `FILTER(${filterText(filter)})`)].join(" ")} }`;
}

/**
 * A value that is tested and not selected may give two forms. A FILTER finds the values that a store has, and a
 * restriction lets a reasoner find those that only lie in a range.
 */
export function rewrittenForms(given: QueryRule, query: Query, cuts: CutsBackEnd): RewrittenRule[] {
  const { compilation, premises } = cuts;
  const { rule, spare } = renamed(given, query);
  const { core, wanted, annotations, tables, optionals, filters } = planOf(rule, query);
  const hidden = testedVariablesOf(core).filter((name) => !core.head.includes(name));
  const named = [...new Set([...core.head, ...hidden, ...wanted])];
  const shapes = (core.shapes ?? []).flatMap((shape) =>
    usedPartsOf(shapePart(shape, compilation), shape, core, compilation),
  );
  const lookUps = [
    ...annotations.map((atom) => annotationText(atom, spare())),
    ...tables.map(tableText),
    ...optionals.map((optional) => optionalText(optional, compilation, spare)),
  ];
  const formWith = (ranges: RewrittenRule["ranges"]): RewrittenRule => {
    const head = named.filter((name) => !ranges.has(name));
    const bodies = bodiesOf({ ...withTestedValuesHeld(core, named), head }, compilation);
    const left = (core.filters ?? []).filter((filter) => !variablesOfFilter(filter).some((name) => ranges.has(name)));
    return {
      bodies: bodies.map((body) => ({ ...body, parts: [...body.parts, ...shapes] })),
      variables: head.map((name) => `?${name}`),
      rest: [...lookUps, ...[...left, ...filters].map((filter) => `FILTER(${filterText(filter)})`)],
      ranges,
      namesMore: head.length > core.head.length,
    };
  };
  const ranges = new Map<string, DataRange>();
  for (const name of hidden.length > 0 && hasUnstatedValues(premises.ontology.axioms) ? hidden : []) {
    const range = wanted.includes(name) ? undefined : rangeFor(name, core, cuts);
    if (range) ranges.set(name, range);
  }
  return [formWith(new Map()), ...(ranges.size > 0 ? [formWith(ranges)] : [])];
}
