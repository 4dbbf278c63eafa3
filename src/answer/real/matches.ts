// The tuples of a query in the graphs of propagation: certain in its proof, and bounded by its models.
import type Fraction from "fraction.js";
import { keyOfTerms } from "../../datatypes/values.js";
import type { Query } from "../../fuzzy/queries.js";
import { type Individual, isAnonymous, type Literal } from "../../owl/expressions.js";
import type { Graph } from "../../propagation/elements/graph.js";
import { Matcher } from "../../propagation/elements/matching.js";
import type { NodeId } from "../../propagation/program/individuals.js";
import { ZERO } from "../../propagation/scale.js";
import { combinations } from "../../support/collections.js";
import { fraction } from "../../truth/numbers.js";
import { scoreOf } from "../rows.js";
import { bestModel } from "../shortcuts/best-model.js";
import { conjunctionsOf, type ScoredConjunction, staysAmongIndividuals } from "../shortcuts/conjunctions.js";
import type { Candidate } from "./queries.js";
import type { Reals } from "./reals.js";

export interface Tuples {
  /** By the key of their values. */
  readonly candidates: Map<string, Candidate>;
  /** The individuals whose tuples are not all among them. */
  readonly unsettled: readonly Individual[] | "all";
  /** Set if one model has just the certain matches. */
  readonly isCaseFree?: boolean;
}

type Found = (values: readonly (Individual | Literal)[], nodes: readonly NodeId[], degree: Fraction) => void;

const NONE = fraction(0);

export async function propagatedTuples(reals: Reals, query: Query): Promise<Tuples> {
  const early = reals.propagator;
  const each = query.rules.map(
    (rule) => early && conjunctionsOf(rule, early, { hasScores: true, levelOf: early.program.reading.bound }),
  );
  await reals.requireModel();
  const { propagator } = reals;
  const candidates = new Map<string, Candidate>();
  if (!propagator || each.includes(undefined)) return { candidates, unsettled: "all" };
  const conjunctions = each.flatMap((own) => own ?? []);
  const { model, faulty } = await bestModel(propagator);
  const isBounded = faulty.length === 0 || conjunctions.every(({ isNearAnswer }) => isNearAnswer);

  const proof = await propagator.assertions.proof();
  const isWhole =
    model.graph === proof &&
    (proof.size === proof.individuals || staysAmongIndividuals(conjunctions, propagator.program));
  const isModelled = (own: readonly NodeId[]) =>
    isBounded && (faulty.length === 0 || !own.some((node) => model.isFaulty(node)));
  const raise =
    (ends: readonly ("lower" | "upper")[]): Found =>
    (values, own, degree) => {
      const key = keyOfTerms(values);
      const candidate = candidates.get(key) ?? { values, lower: NONE, upper: isModelled(own) ? NONE : undefined };
      candidates.set(key, candidate);
      for (const end of ends) if (candidate[end] === NONE || candidate[end]?.lt(degree)) candidate[end] = degree;
    };
  forEachTuple(proof, "individuals", conjunctions, raise(isWhole ? ["lower", "upper"] : ["lower"]));
  if (!isWhole && isBounded) forEachTuple(model.graph, "anywhere", conjunctions, raise(["upper"]));
  const isCaseFree = isWhole && faulty.length === 0;
  return { candidates, unsettled: isBounded ? propagator.namesOf(faulty) : "all", isCaseFree };
}

function forEachTuple(
  graph: Graph,
  among: "individuals" | "anywhere",
  conjunctions: readonly ScoredConjunction[],
  found: Found,
): void {
  const { individuals, values, scale } = graph.program;
  const matcher = new Matcher(graph, among);
  for (const conjunction of conjunctions) {
    const { head, isValue, score, aliases } = conjunction;
    matcher.match(
      conjunction,
      (slots, levels, level) => {
        const degree = score
          ? scoreOf(score, (alias) => scale.number(levels[aliases.get(alias) ?? -1] ?? ZERO))
          : scale.number(level);
        const nodes = head.filter((_, at) => !isValue[at]).map((slot) => slots[slot] as NodeId);
        const names = head.map((slot, at): (Individual | Literal)[] =>
          isValue[at]
            ? [values.literals[slots[slot]]]
            : individuals.names[slots[slot]].filter((name) => !isAnonymous(name)),
        );
        const isPlain = names.every(({ length }) => length === 1);
        for (const tuple of isPlain ? [names.map(([name]) => name)] : combinations(names)) found(tuple, nodes, degree);
      },
      () => true,
    );
  }
}
