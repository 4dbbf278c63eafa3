// Conjunctive queries over the reals. Propagation bounds the tuples where it has a model, a model from the constraints
// shows the candidates elsewhere, and each tuple that is still open is solved for.
import type Fraction from "fraction.js";
import { keyOfTerms } from "../../datatypes/values.js";
import type { Query } from "../../fuzzy/queries.js";
import { subjectOf } from "../../fuzzy/selection.js";
import type { Individual, Literal } from "../../owl/expressions.js";
import { ascending } from "../../support/collections.js";
import { InputError } from "../../support/problems.js";
import { approximate, parseNumeral } from "../../truth/numbers.js";
import type { QueryBounds, QueryOptions } from "../back-end.js";
import type { QueryAnswer } from "../results.js";
import { isScored } from "../rows.js";
import { propagatedTuples } from "./matches.js";
import type { Reals } from "./reals.js";

/** Without an upper bound nothing is known above the lower one. */
export interface Candidate {
  readonly values: readonly (Individual | Literal)[];
  lower: Fraction;
  upper?: Fraction;
}

export const isOpenTuple = ({ lower, upper }: Candidate): boolean => lower !== upper && !upper?.lte(lower);

export async function queryBounds(
  reals: Reals,
  query: Query,
  { top, minDegree = "0" }: QueryOptions,
): Promise<QueryBounds> {
  const numberIn = (degree: string, mayExceed: boolean): Fraction => {
    const number = parseNumeral(degree)?.value;
    if (number && (mayExceed || number.lte(1))) return number;
    throw new InputError({
      message: number ? `no degree reaches ${degree}` : `${degree} is no number, as a real degree must be`,
    });
  };
  const least = numberIn(minDegree, isScored(query));
  for (const { threshold } of query.rules.flatMap(({ atoms, shapes = [] }) => [...atoms, ...shapes]))
    if (threshold !== undefined) numberIn(threshold, false);
  for (const concept of subjectOf(query).concepts ?? []) reals.admission.admit(concept);

  const { candidates, unsettled, isCaseFree } = await propagatedTuples(reals, query);
  const solving = () => import("./tuples.js");
  if (unsettled === "all" || unsettled.length > 0)
    await (await solving()).addCandidates(reals, query, candidates, unsettled);
  let open = [...candidates.values()].filter(isOpenTuple);
  if (open.length > 0) {
    const lowers =
      top === undefined ? [] : [...candidates.values()].map(({ lower }) => lower).sort((x, y) => y.compare(x));
    const cutOff = lowers[(top ?? 0) - 1] ?? least;
    open = open.filter(({ upper }) => !upper?.lt(least) && !upper?.lt(cutOff));
    await (await solving()).solveTuples(reals, query, open);
  }
  const isReported = (degree: Fraction) => degree.n > 0n && (least.n === 0n || degree.gte(least));
  const listed = (all: Iterable<Candidate>, end: "lower" | "upper"): QueryAnswer[] => {
    const rows = [...all].flatMap((own) => {
      const exact = own[end];
      return exact && isReported(exact)
        ? [{ values: own.values, exact, degree: approximate(exact), key: keyOfTerms(own.values) }]
        : [];
    });
    rows.sort(
      (x, y) =>
        ascending(y.degree, x.degree) ||
        (x.exact === y.exact ? 0 : y.exact.compare(x.exact)) ||
        (x.key < y.key ? -1 : 1),
    );
    return rows.map(({ values, degree, exact }) => ({ values, degree, fraction: exact.toFraction() }));
  };
  return {
    answers: listed(candidates.values(), "lower"),
    possible: listed(open.filter(isOpenTuple), "upper"),
    hasCases: !isCaseFree,
  };
}
