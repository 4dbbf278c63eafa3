// Rules that differ in their look-ups are answered apart. Yet a row that several of them would give may hold by cases.
import { keyOfTerms } from "../../datatypes/values.js";
import { substitutedRule, valueVariablesOf, variablesOfFilter, variablesOfOptional } from "../../fuzzy/filters.js";
import { type Query, type QueryRule, type QueryValue, termOf } from "../../fuzzy/queries.js";
import { signatureOf } from "../../fuzzy/signature.js";
import { isAnonymous } from "../../owl/expressions.js";
import { entry } from "../../support/collections.js";
import { LimitError } from "../../support/problems.js";
import type { QueryOptions } from "../back-end.js";
import { type QueryAnswer, UNBOUND } from "../results.js";
import type { GradeOrder } from "./grades.js";
import { among, extended, joinOf, passes } from "./look-ups.js";
import type { Plan } from "./plan.js";
import { type Context, coreQuery, flagged, keyOf, narrowed, type Solution, solutionsOf } from "./solutions.js";

const MOST_OFFERS = 100_000;
const OFFERS_PER_TUPLE = 10;
const MOST_QUESTIONS = 200;

/** What the look-ups of a union make of a tuple, if its core should hold. */
interface Offer extends Solution {
  readonly union: number;
}

/** The cores that would each give the same row, and the rows that hang on just these. */
interface Question {
  readonly rules: readonly QueryRule[];
  readonly rows: Map<string, { readonly tuple: readonly QueryValue[]; readonly solutions: Solution[] }>;
}

/** A column is undefined where it would take the core to fill it. */
const rowOf = ({ plans: [{ columns, core }], bindings }: Solution): (QueryValue | undefined)[] =>
  columns.map((name) => bindings.get(name) ?? (core.head.includes(name) ? undefined : UNBOUND));

/** Undefined if a filter fails. It is open if a filter, an OPTIONAL or a column needs a name that nothing has given. */
function checked(offer: Offer, row: readonly (QueryValue | undefined)[]): Offer | undefined {
  const [{ columns, core, filters, optionals }] = offer.plans;
  const own = rowOf(offer);
  if (own.some((value, at) => value !== undefined && keyOf([value]) !== keyOf([row[at]]))) return undefined;
  const filled = row.map((value) => (value === UNBOUND ? undefined : value));
  const bindings = extended(offer.bindings, columns, filled) ?? offer.bindings;
  if (own.some((value, at) => value === undefined && row[at] === UNBOUND)) return undefined;
  const isMissing = (name: string) => core.head.includes(name) && !bindings.has(name);
  const known = filters.filter((filter) => !variablesOfFilter(filter).some(isMissing));
  if (!passes(known, bindings)) return undefined;
  const isLate = (name: string) => core.head.includes(name) && !offer.bindings.has(name);
  const isOpen = offer.isOpen || core.head.some(isMissing) || optionals.flatMap(variablesOfOptional).some(isLate);
  return { ...offer, bindings, isOpen };
}

export async function solutionsByCases(
  unions: readonly Plan[][],
  apart: readonly Solution[],
  { variables }: Query,
  context: Context,
  { minDegree, grades }: QueryOptions & { readonly grades: GradeOrder },
): Promise<Solution[]> {
  const shared = [...variables.keys()].filter((at) =>
    unions.every(([{ core, columns }]) => core.head.includes(columns[at])),
  );
  const headOf = ({ columns }: Plan) => shared.map((at) => columns[at]);
  const tupleOf = ({ plans, bindings }: Solution) => headOf(plans[0]).flatMap((name) => bindings.get(name) ?? []);
  const projected = (plan: Plan): QueryRule => ({ ...plan.core, head: headOf(plan) });
  const { individuals } = signatureOf(context.ontology);

  /** With the offer's values for the variables that the others lack. Empty if one is of the wrong sort. */
  const rulesOf = ({ plans, bindings }: Offer): QueryRule[] =>
    plans.flatMap((plan) => {
      let rule = projected(plan);
      const values = valueVariablesOf(rule.atoms);
      for (const [at, name] of plan.core.head.entries()) {
        const value = rule.head.includes(name) ? undefined : bindings.get(plans[0].core.head[at]);
        if (value === undefined) continue;
        if (values.has(name)) rule = { ...rule, filters: [...(rule.filters ?? []), among(name, [value])] };
        else if (typeof value !== "string" || isAnonymous(value) || !individuals.has(value)) return [];
        else rule = substitutedRule(rule, (own) => (own === name ? termOf(value) : undefined));
      }
      return [rule];
    });

  const reached = new Map<string, Solution[]>();
  for (const own of apart) if (!own.isOpen) entry(reached, keyOfTerms(tupleOf(own)), () => []).push(own);
  const isReached = (grade: QueryAnswer): boolean =>
    reached.get(keyOfTerms(grade.values))?.some((own) => grades.compare(own.grade, grade) >= 0) ?? false;

  const { answers, possible } = await context.evaluate(coreQuery(unions.flat().map(projected)), { minDegree });
  const highest = new Map([...answers, ...possible].map((own) => [keyOfTerms(own.values), own]));
  const tuples = [...highest.values()].filter((own) => shared.length < variables.length || !isReached(own));

  /** Where there is too much to ask, each tuple is possible, with whatever values in the other columns. */
  const leftOpen = (): Solution[] => {
    // Such a row would look as if it were settled.
    if (shared.length < variables.length && apart.some((own) => rowOf(own).includes(UNBOUND))) {
      const message = "the branches of this union differ in too many look-ups to reason by cases between them";
      throw new LimitError({ message, hint: "ask for each branch by itself" });
    }
    const [plans] = unions;
    return tuples.map((grade) => {
      const bindings = new Map(headOf(plans[0]).map((name, at) => [name, grade.values[at]]));
      return { plans, bindings, grade, isOpen: true };
    });
  };

  const offers = new Map<string, Offer[]>();
  let spare = MOST_OFFERS + OFFERS_PER_TUPLE * tuples.length;
  for (const [union, plans] of unions.entries()) {
    const loose: Plan = { ...plans[0], core: projected(plans[0]), filters: [], wanted: [] };
    // A look-up that is not about the tuple gives each one all that there is.
    const join = joinOf(loose, context.ontology);
    for (const { values } of tuples) {
      spare -= join(new Map(loose.core.head.map((name, at) => [name, values[at]]))).length;
      if (spare < 0) return leftOpen();
    }
    for (const own of await solutionsOf([loose], { answers: tuples, possible: [] }, context, {}))
      entry(offers, keyOfTerms(tupleOf(own)), () => []).push({ ...own, plans, union });
  }

  const questions = new Map<string, Question>();
  for (const [key, all] of offers) {
    const byRow = new Map<string, Offer[]>();
    for (const offer of all) entry(byRow, keyOf(rowOf(offer)), () => []).push(offer);
    const unfilled = all.filter((offer) => rowOf(offer).includes(undefined));
    for (const same of byRow.values()) {
      const members = [...new Set([...same, ...unfilled])].flatMap((own) => checked(own, rowOf(same[0])) ?? []);
      // What is certain may not rest on an offer that is open.
      for (const some of [members.filter(({ isOpen }) => !isOpen), members]) {
        if (some.every(({ union }) => union === some[0].union)) continue;
        const hidden = ({ union, plans: [plan], bindings }: Offer) =>
          `${union} ${keyOf(plan.core.head.filter((name) => !headOf(plan).includes(name)).map((name) => bindings.get(name)))}`;
        const { rows } = entry(questions, JSON.stringify(some.map(hidden)), () => ({
          rules: some.flatMap(rulesOf),
          rows: new Map(),
        }));
        entry(rows, key, () => ({ tuple: tupleOf(some[0]), solutions: [] })).solutions.push({
          ...some[0],
          isOpen: some.some(({ isOpen }) => isOpen),
          isPartial: some.some(({ plans }) => plans.some(({ wanted }) => wanted.length > 0)),
        });
        if (some.length === members.length) break;
      }
    }
  }

  if (questions.size > MOST_QUESTIONS) return leftOpen();
  const found: Solution[] = [];
  for (const { rules, rows } of questions.values()) {
    if (rules.length === 0) continue;
    const asked = [...rows.values()].map(({ tuple }) => tuple);
    const bounds = await context.evaluate(coreQuery(rules.map((rule) => narrowed(rule, asked))), { minDegree });
    for (const [grade, isOpen] of flagged(bounds)) {
      const key = keyOfTerms(grade.values);
      // As within one union, a row for which OPTIONAL lacks a name stands only for a degree that no other row has.
      for (const own of rows.get(key)?.solutions ?? [])
        if (!(own.isPartial && isReached(grade))) found.push({ ...own, grade, isOpen: isOpen || own.isOpen });
    }
  }
  return found;
}
