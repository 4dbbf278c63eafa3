// Rules with shapes and filters, answered by plain ones.
import { keyOfTerms } from "../../../datatypes/values.js";
import { testedVariablesOf } from "../../../fuzzy/filters.js";
import type { QueryAtom, QueryRule } from "../../../fuzzy/queries.js";
import { literal } from "../../../owl/expressions.js";
import { XSD } from "../../../owl/vocabulary.js";
import { entry } from "../../../support/collections.js";
import { valueOn } from "../../../truth/chain.js";
import { fraction } from "../../../truth/numbers.js";
import { type Row, type Rows, raiseRow } from "../../rows.js";
import { Lowering, type LoweringContext } from "../../values/lowering.js";
import { prepared, relaxed, specialised } from "../../values/settling.js";
import type { CutsBackEnd } from "../cuts.js";
import type { PlainRows } from "./answer.js";

const A_DOUBLE = literal("0", `${XSD}double`);

export function loweringContextOf({ premises, compilation }: CutsBackEnd): LoweringContext {
  const { truth } = premises.semantics;
  // On a lattice the only shapes are those without a slope.
  const levels = truth.isChain ? truth.levels : [truth.bottom, truth.top];
  const degrees = levels.map((level, at) => (truth.isChain ? valueOn(truth, level) : fraction(at)));
  return {
    axioms: premises.ontology.axioms,
    chain: { degrees, texts: levels.map((level) => truth.text(level)) },
    isFeature: (property) => compilation.dataValue(property, A_DOUBLE).datatype !== A_DOUBLE.datatype,
  };
}

export async function rowsWithTests(
  cuts: CutsBackEnd,
  given: readonly QueryRule[],
  top: number | undefined,
  plainRows: PlainRows,
): Promise<Rows> {
  const { truth } = cuts.premises.semantics;
  const context = loweringContextOf(cuts);
  const lowering = new Lowering(context);
  const rowsOf: PlainRows = async (rules, options) => {
    const { lower, upper } = lowering.bounds(rules);
    if (!upper) return plainRows(lower, options);
    // What `top` left out of the lower bounds would look undecided.
    const all = { ...options, top: undefined };
    const { certain, possible } = await plainRows(upper, all);
    for (const row of certain.values()) raiseRow(truth, possible, row);
    return { certain: (await plainRows(lower, all)).certain, possible };
  };
  const rules = given.map(prepared);
  if (!rules.some((rule) => testedVariablesOf(rule).some((name) => rule.head.includes(name))))
    return rowsOf(rules, { top });

  // The values in an answer settle its tests. Tuples for which they come out alike are asked together.
  const candidates = await plainRows(
    rules.map((rule) => relaxed(rule, context)),
    {},
  );
  const groups = new Map<string, { rules: QueryRule[]; tuples: Map<string, Row["terms"]> }>();
  for (const { terms } of [...candidates.certain.values(), ...candidates.possible.values()]) {
    const own = rules.map((rule) => specialised(rule, terms, context));
    const key = JSON.stringify(
      own.map((rule) => rule && [rule.atoms.map(constantIn), rule.filters]),
      (field, value) => (field === "origin" ? undefined : value),
    );
    const group = entry(groups, key, () => ({ rules: own.filter((rule) => rule !== undefined), tuples: new Map() }));
    group.tuples.set(keyOfTerms(terms), terms);
  }
  const rows: Rows = { certain: new Map(), possible: new Map() };
  for (const { rules: own, tuples } of groups.values()) {
    if (own.length === 0) continue;
    const individuals = [...new Set([...tuples.values()].flat().filter((term) => typeof term === "string"))];
    const found = await rowsOf(own, { individuals });
    for (const kind of ["certain", "possible"] as const)
      for (const [key, row] of found[kind]) if (tuples.has(key)) rows[kind].set(key, row);
  }
  return rows;
}

const constantIn = (atom: QueryAtom): string =>
  atom.kind === "concept" && atom.concept.kind === "constant" ? atom.concept.degree : "";
