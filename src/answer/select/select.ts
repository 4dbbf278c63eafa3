// From the answers to a query's core to its rows: look-ups, columns, order, and the page that is asked for.
import { keyOfTerms } from "../../datatypes/values.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Query, QueryValue } from "../../fuzzy/queries.js";
import type { Semantics } from "../../fuzzy/semantics.js";
import type { QueryBounds, QueryOptions } from "../back-end.js";
import { degreeLiteral, type Graded, type QueryAnswer, UNBOUND } from "../results.js";
import { operandValue } from "../values/filter.js";
import { ascendingValues, readValue } from "../values/order.js";
import { type GradeOrder, gradeOrder } from "./grades.js";
import { isJustCore, type Plan, unionsOf } from "./plan.js";
import { type Context, coreAnswers, type Evaluate, type Solution, solutionsOf } from "./solutions.js";

export interface SelectOptions extends QueryOptions {
  /** Needed where degrees have names. */
  readonly semantics?: Semantics;
}

/** All the solutions that have the same values in the query's columns. */
interface Row {
  readonly values: readonly QueryValue[];
  grade: Graded;
  /** One with the highest degree. */
  best: Solution;
  /** The values of the order's keys, from the solution that comes first. */
  keys: readonly (QueryValue | undefined)[];
  hasPartialKeys?: boolean;
}

/** If look-ups drop too many of the best answers, this many times more are asked for. */
const GROWTH = 32;

export async function selectAnswers(
  evaluate: Evaluate,
  query: Query,
  ontology: FuzzyOntology,
  options: SelectOptions = {},
): Promise<QueryBounds> {
  const { offset = 0, order = [], parts = [] } = query;
  const count = Math.min(options.top ?? Number.POSITIVE_INFINITY, query.limit ?? Number.POSITIVE_INFINITY);
  const end = Number.isFinite(count) ? offset + count : undefined;
  const unions = unionsOf(query);
  const context: Context = { evaluate, ontology };
  const isBestFirst = order.every(({ by, descending }) => !by && descending);
  if (unions.length === 1 && isBestFirst && unions[0].every(isJustCore)) {
    const { answers, possible } = await coreAnswers(unions[0], context, { top: end, minDegree: options.minDegree });
    return { answers: answers.slice(offset, end), possible };
  }
  const grades = gradeOrder(options.semantics);
  const solutions = await enoughSolutions(unions, context, { ...options, top: isBestFirst ? end : undefined }, query);
  const certain = rowsOf(
    solutions.filter(({ isOpen }) => !isOpen),
    query,
    grades,
  );
  const open = [
    ...rowsOf(
      solutions.filter(({ isOpen }) => isOpen),
      query,
      grades,
    ),
  ].flatMap(([key, row]) => {
    const known = certain.get(key)?.grade;
    const grade = known ? grades.join(known, row.grade) : row.grade;
    return known && grades.compare(grade, known) === 0 ? [] : [{ ...row, grade }];
  });
  // The answers to one union come with their ties in order.
  const ordered = (rows: Iterable<Row>) => sorted(unions.length > 1 ? byNames(rows) : rows, query, grades);
  const page = ordered(certain.values()).slice(offset, end);
  const degrees =
    parts.length > 0 &&
    (await (
      await import("./parts.js")
    ).partsOf(
      page.map(({ best }) => best),
      evaluate,
    ));
  const answerOf = (
    { values, grade: { degree, fraction } }: Row,
    degreeAt?: (column: number) => Graded,
  ): QueryAnswer => ({
    values: degreeAt
      ? values.map((value, at) => (parts.includes(query.variables[at]) ? degreeLiteral(degreeAt(at)) : value))
      : values,
    degree,
    ...(fraction === undefined ? {} : { fraction }),
  });
  return {
    answers: page.map((row, at) => answerOf(row, degrees ? degrees[at] : undefined)),
    possible: ordered(open).map((row) => answerOf(row)),
  };
}

/** With `top`, those of at least that many of the best rows. */
async function enoughSolutions(
  unions: readonly Plan[][],
  context: Context,
  { top, minDegree, semantics }: SelectOptions,
  query: Query,
): Promise<Solution[]> {
  const grades = gradeOrder(semantics);
  const isCut = unions.length === 1 && semantics?.truth.isChain !== false;
  const each: Solution[][] = [];
  let hasCases = false;
  for (const plans of unions) {
    for (let asked = isCut ? top : undefined; ; asked = (asked ?? 0) * GROWTH) {
      const found = await coreAnswers(plans, context, { top: asked, minDegree });
      hasCases ||= found.hasCases ?? false;
      const answers = found.answers.slice(0, asked);
      const solutions = await solutionsOf(plans, { ...found, answers }, context, { minDegree });
      const last = asked && answers[asked - 1];
      const safe = last ? solutions.filter(({ isOpen, grade }) => !isOpen && grades.compare(grade, last) >= 0) : [];
      if (last && rowsOf(safe, query, grades).size < (top ?? 0)) continue;
      each.push(solutions);
      break;
    }
  }
  const apart = each.flat();
  if (unions.length === 1 || !hasCases) return apart;
  const { solutionsByCases } = await import("./cases.js");
  return apart.concat(await solutionsByCases(unions, apart, query, context, { minDegree, grades }));
}

const identityOf = (value: QueryValue): string => (typeof value === "string" ? `<${value}` : readValue(value).key);

function rowsOf(
  solutions: readonly Solution[],
  { order = [], parts = [], variables }: Query,
  grades: GradeOrder,
): Map<string, Row> {
  const rows = new Map<string, Row>();
  // Among equals a row stands where its first best solution does, however many of the worse ones are known.
  for (const solution of [...solutions].sort((x, y) => grades.compare(y.grade, x.grade))) {
    const { plans, bindings, grade, isPartial } = solution;
    const values = plans[0].columns.map(
      (name, at) => (parts.includes(variables[at]) ? undefined : bindings.get(name)) ?? UNBOUND,
    );
    const keys = order.map(({ by }) => by && operandValue(by, (name) => bindings.get(name)));
    const identity = values.map(identityOf).join("\0");
    const row = rows.get(identity);
    if (!row) rows.set(identity, { values, grade, best: solution, keys, hasPartialKeys: isPartial });
    else {
      row.grade = grades.join(row.grade, grade);
      const difference = order.reduce(
        (sum, { descending }, at) => sum || signed(ascendingValues(keys[at], row.keys[at]), descending),
        0,
      );
      if (!isPartial && (row.hasPartialKeys || difference < 0)) Object.assign(row, { keys, hasPartialKeys: false });
    }
  }
  return rows;
}

const signed = (difference: number, descending: boolean): number => (descending ? -difference : difference);

const byNames = (rows: Iterable<Row>): Row[] =>
  [...rows]
    .map((row) => ({ row, key: keyOfTerms(row.values) }))
    .sort((x, y) => (x.key < y.key ? -1 : 1))
    .map(({ row }) => row);

function sorted(rows: Iterable<Row>, { order = [] }: Query, grades: GradeOrder): Row[] {
  return [...rows].sort((x, y) => {
    for (const [at, { by, descending }] of order.entries()) {
      const difference = by ? ascendingValues(x.keys[at], y.keys[at]) : grades.compare(x.grade, y.grade);
      if (difference !== 0) return signed(difference, descending);
    }
    return grades.compare(y.grade, x.grade);
  });
}
