// Rules with shapes and filters, answered by plain ones.
import type { Compilation } from "../../../compile/index.js";
import { keyOfTerms } from "../../../datatypes/values.js";
import { isVariable, testedVariablesOf, valueFiltersOf, variablesOfFilter } from "../../../fuzzy/filters.js";
import type { QueryAtom, QueryRule } from "../../../fuzzy/queries.js";
import { type Iri, type Literal, literal } from "../../../owl/expressions.js";
import { XSD } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { valueOn } from "../../../truth/chain.js";
import { fraction } from "../../../truth/numbers.js";
import type { Truth } from "../../../truth/truth.js";
import { type Row, type Rows, raiseRow } from "../../rows.js";
import { truthOf } from "../../values/filter.js";
import { isJoint, Lowering, type LoweringContext } from "../../values/lowering.js";
import type { Side } from "../../values/ranges.js";
import { type Grades, prepared, relaxed, specialised, withTestedValuesHeld } from "../../values/settling.js";
import type { CutsBackEnd } from "../cuts.js";
import type { PlainRows } from "./answer.js";
import type { MatchedRule } from "./body.js";

const A_DOUBLE = literal("0", `${XSD}double`);

export const isFeature = (compilation: Compilation, property: Iri): boolean =>
  compilation.dataValue(property, A_DOUBLE).datatype !== A_DOUBLE.datatype;

function loweringContextOf({ premises, compilation }: CutsBackEnd): LoweringContext {
  const { truth } = premises.semantics;
  // On a lattice the only shapes are those without a slope.
  const levels = truth.isChain ? truth.levels : [truth.bottom, truth.top];
  const degrees = levels.map((level, at) => (truth.isChain ? valueOn(truth, level) : fraction(at)));
  return {
    axioms: premises.ontology.axioms,
    chain: { degrees, texts: levels.map((level) => truth.text(level)) },
    isFeature: (property) => isFeature(compilation, property),
  };
}

/** The rule with its comparisons between values left to the matching, in which just the constants have a value. */
function comparedInMatches(rule: QueryRule, side: Side, grades: Grades): MatchedRule[] {
  const filters = valueFiltersOf(rule);
  const names = [...new Set(filters.filter(isJoint).flatMap(variablesOfFilter))];
  if (names.length === 0) return [rule];
  const tests = filters.filter((filter) => variablesOfFilter(filter).some((name) => names.includes(name)));
  const shapes = (rule.shapes ?? []).filter(({ subject }) => names.some((name) => isVariable(subject, name)));
  if (side === "lower" && shapes.length > 0) return [];
  const passes = (values: readonly (Literal | undefined)[]) =>
    values.includes(undefined)
      ? side === "upper"
      : tests.every((test) => truthOf(test, (name) => values[names.indexOf(name)]));
  return [
    {
      ...relaxed({ ...withTestedValuesHeld(rule, names), shapes }, grades),
      shapes: rule.shapes?.filter((shape) => !shapes.includes(shape)),
      filters: filters.filter((filter) => !tests.includes(filter)),
      test: { terms: names.map((variable) => ({ variable })), passes },
    },
  ];
}

export async function rowsWithTests(
  cuts: CutsBackEnd,
  given: readonly QueryRule[],
  top: number | undefined,
  plainRows: PlainRows,
): Promise<Rows> {
  const { truth } = cuts.premises.semantics;
  const context = loweringContextOf(cuts);
  const lowered = (own: readonly QueryRule[], options: LoweredOptions) =>
    loweredRows(truth, context, own, options, plainRows);
  const rules = given.map(prepared);
  const comparesHidden = (rule: QueryRule) =>
    valueFiltersOf(rule).some(
      (own) => isJoint(own) && variablesOfFilter(own).some((name) => !rule.head.includes(name)),
    );
  if (!rules.some(comparesHidden)) return lowered(rules, { top });

  // Matching settles the tuples whose values are stated. Only the others are split into cases.
  const on = (side: Side) =>
    lowered(
      rules.flatMap((rule) => comparedInMatches(rule, side, context)),
      {},
    );
  const { certain } = await on("lower");
  const upper = await on("upper");
  const open = [...upper.certain, ...upper.possible].filter(([key, { value }]) => value !== certain.get(key)?.value);
  const rest = await lowered(rules, { candidates: open.map(([, row]) => row) });
  for (const row of rest.certain.values()) raiseRow(truth, certain, row);
  return { certain, possible: rest.possible };
}

interface LoweredOptions {
  readonly top?: number;
  /** The only tuples to ask about. */
  readonly candidates?: readonly Row[];
}

async function loweredRows(
  truth: Truth,
  context: LoweringContext,
  rules: readonly QueryRule[],
  { top, candidates }: LoweredOptions,
  plainRows: PlainRows,
): Promise<Rows> {
  const rows: Rows = { certain: new Map(), possible: new Map() };
  if (rules.length === 0 || candidates?.length === 0) return rows;
  const lowering = new Lowering(context);
  const rowsOf = async (
    rules: readonly QueryRule[],
    options: Parameters<PlainRows>[1],
    likely?: readonly Literal[],
  ) => {
    const { lower, upper } = lowering.bounds(rules, likely);
    if (!upper) return plainRows(lower, options);
    // What `top` left out of the lower bounds would look undecided.
    const all = { ...options, top: undefined };
    const { certain, possible } = await plainRows(upper, all);
    for (const row of certain.values()) raiseRow(truth, possible, row);
    return { certain: (await plainRows(lower, all)).certain, possible };
  };
  const isCrowded = rules.some((rule) => lowering.crowdedIn(rule).length > 0);
  if (
    !candidates &&
    !isCrowded &&
    !rules.some((rule) => testedVariablesOf(rule).some((name) => rule.head.includes(name)))
  )
    return rowsOf(rules, { top });

  // Where there are many values to compare, each tuple is tried with those that it is known to have.
  const known = new Map<string, Literal[]>();
  for (const rule of rules) {
    for (const name of lowering.crowdedIn(rule)) {
      const { certain } = await plainRows([{ ...relaxed(rule, context), head: [...rule.head, name] }], {});
      for (const { terms } of certain.values())
        entry(known, keyOfTerms(terms.slice(0, -1)), () => []).push(terms.at(-1) as Literal);
    }
  }

  // The values in an answer settle its tests. Tuples for which they come out alike are asked together.
  const loose = async (): Promise<Row[]> => {
    const { certain, possible } = await plainRows(
      rules.map((rule) => relaxed(rule, context)),
      {},
    );
    return [...certain.values(), ...possible.values()];
  };
  const groups = new Map<string, { rules: QueryRule[]; likely?: Literal[]; tuples: Map<string, Row["terms"]> }>();
  for (const { terms } of candidates ?? (await loose())) {
    const own = rules.map((rule) => specialised(rule, terms, context));
    const likely = isCrowded ? (known.get(keyOfTerms(terms)) ?? []) : undefined;
    const key = JSON.stringify(
      [likely, own.map((rule) => rule && [rule.atoms.map(constantIn), rule.filters])],
      (field, value) => (field === "origin" ? undefined : value),
    );
    const group = entry(groups, key, () => ({
      rules: own.filter((rule) => rule !== undefined),
      likely,
      tuples: new Map(),
    }));
    group.tuples.set(keyOfTerms(terms), terms);
  }
  for (const { rules: own, likely, tuples } of groups.values()) {
    if (own.length === 0) continue;
    const individuals = [...new Set([...tuples.values()].flat().filter((term) => typeof term === "string"))];
    const found = await rowsOf(own, { individuals }, likely);
    for (const kind of ["certain", "possible"] as const)
      for (const [key, row] of found[kind]) if (tuples.has(key)) rows[kind].set(key, row);
  }
  return rows;
}

const constantIn = (atom: QueryAtom): string =>
  atom.kind === "concept" && atom.concept.kind === "constant" ? atom.concept.degree : "";
