// A match among the individuals of a proof is certain, and a certain answer has a match in every model. The tuples on
// which the two differ go to the tableau.

import { constantsOf, type Query } from "../../fuzzy/queries.js";
import { subjectOf } from "../../fuzzy/selection.js";
import { type Individual, isAnonymous, type Literal } from "../../owl/expressions.js";
import type { Attempt } from "../../propagation/elements/attempt.js";
import type { Graph } from "../../propagation/elements/graph.js";
import { Matcher } from "../../propagation/elements/matching.js";
import type { NodeId } from "../../propagation/program/individuals.js";
import type { Term } from "../../propagation/program/term.js";
import { ZERO } from "../../propagation/scale.js";
import { combinations, entry } from "../../support/collections.js";
import type { Level } from "../../truth/truth.js";
import type { QueryOptions } from "../back-end.js";
import { isScored, joinValues, leastLevel, leastScore, type Rows, raiseRow, scoreOf } from "../rows.js";
import { bestModel } from "./best-model.js";
import { conjunctionsOf, type ScoredConjunction, staysAmongIndividuals, type Thresholds } from "./conjunctions.js";
import type { Shortcuts } from "./shortcuts.js";

/** Nodes, and data values as negative numbers. */
type Tuple = readonly number[];

interface Match {
  readonly tuple: Tuple;
  value: number;
}

type Matches = Map<number | string, Match>;

const nodesOf = (tuple: Tuple) => tuple.filter((thing) => thing >= 0) as NodeId[];

export async function queryRows(shortcuts: Shortcuts, query: Query, options: QueryOptions): Promise<Rows> {
  const { propagator, session } = shortcuts;
  const { real, truth, outOfRange, levelAtLeast } = session.semantics;
  const thresholds: Thresholds = {
    hasScores: truth.isChain && !real,
    levelOf: (threshold, origin) => (outOfRange(threshold) > 0 ? undefined : levelAtLeast(threshold, origin)),
  };
  const each = query.rules.map((rule) => conjunctionsOf(rule, propagator, thresholds));
  if (each.includes(undefined) || !shortcuts.isComplete) return byTableau(shortcuts, query, options, "all");
  return new Answering(
    shortcuts,
    query,
    options,
    each.flatMap((own) => own ?? []),
  ).rows();
}

class Answering {
  readonly #least: number;

  constructor(
    private readonly shortcuts: Shortcuts,
    private readonly query: Query,
    private readonly options: QueryOptions,
    private readonly conjunctions: readonly ScoredConjunction[],
  ) {
    const { semantics } = shortcuts.session;
    const least = isScored(query) ? leastScore(options.minDegree) : leastLevel(semantics, options.minDegree);
    this.#least = semantics.truth.isChain ? least : 0;
  }

  async rows(): Promise<Rows> {
    const { shortcuts, query, options } = this;
    const { assertions, program } = shortcuts.propagator;
    await shortcuts.rejectClash();
    const { model, faulty } = await bestModel(shortcuts.propagator);
    const isNear = this.conjunctions.every(({ isNearAnswer }) => isNearAnswer);
    if (faulty.length === program.individuals.count || (faulty.length > 0 && !isNear))
      return byTableau(shortcuts, query, options, "all");

    const proof = await assertions.proof();
    const certain = this.#matches(proof, "individuals");
    const isWhole =
      model.graph === proof && (proof.size === proof.individuals || staysAmongIndividuals(this.conjunctions, program));
    const open = isWhole ? [] : await this.#openTuples(certain, model);
    const rows = this.#rowsOf(certain);
    if (open.length + faulty.length === 0) {
      await shortcuts.requireModel();
      return { ...rows, isCaseFree: isWhole };
    }
    const among = shortcuts.propagator.namesOf(new Set([...faulty, ...open.flatMap(({ tuple }) => nodesOf(tuple))]));
    const found = await byTableau(shortcuts, query, options, isNear ? among : "all", among);
    for (const row of found.certain.values()) raiseRow(shortcuts.session.semantics.truth, rows.certain, row);
    return { certain: rows.certain, possible: found.possible };
  }

  /** Those whose value in every model that is tried is above the certain one, and high enough to be reported. */
  async #openTuples(certain: Matches, first: Attempt): Promise<Match[]> {
    const { assertions } = this.shortcuts.propagator;
    const { truth } = this.shortcuts.session.semantics;
    const values = [...certain.values()].map(({ value }) => value);
    const { top } = this.options;
    const cutOff = top !== undefined && truth.isChain ? (values.sort((x, y) => y - x)[top - 1] ?? 0) : 0;
    const isOpen = ([key, { value }]: [number | string, Match]) =>
      value >= cutOff && value >= this.#least && value !== (certain.get(key)?.value ?? 0);
    let open = [...this.#matches(first.graph, "anywhere")].filter(isOpen);
    const narrowBy = async (attempts: AsyncIterable<Attempt>): Promise<void> => {
      if (open.length === 0) return;
      for await (const attempt of attempts) {
        if (attempt === first || !this.#isUsable(attempt)) continue;
        const other = this.#matches(attempt.graph, "anywhere");
        for (const [key, match] of open) {
          const value = other.get(key)?.value ?? 0;
          if (nodesOf(match.tuple).some((node) => attempt.isFaulty(node))) continue;
          match.value = truth.isChain ? Math.min(match.value, value) : truth.meet(match.value as Level, value as Level);
        }
        open = open.filter(isOpen);
        if (open.length === 0) return;
      }
    };
    await narrowBy(assertions.attempts());
    await narrowBy(assertions.steeredAttempts(open.flatMap(([, { tuple }]) => this.#targetsOf(tuple))));
    return open.map(([, match]) => match);
  }

  /** A model of some of the individuals bounds only the matches that stay among them. */
  #isUsable(attempt: Attempt): boolean {
    if (this.conjunctions.every(({ isNearAnswer }) => isNearAnswer)) return true;
    return this.shortcuts.propagator.program.individuals.names.every((_, node) => !attempt.isFaulty(node as NodeId));
  }

  /** The concepts that the query asks of the individuals in a tuple. */
  #targetsOf(tuple: Tuple): [NodeId, Term][] {
    return this.conjunctions.flatMap(({ atoms, head, constants }) =>
      atoms.flatMap((atom): [NodeId, Term][] => {
        const node = head.includes(atom.subject) ? tuple[head.indexOf(atom.subject)] : constants[atom.subject];
        return atom.kind === "concept" && node >= 0 ? [[node as NodeId, atom.term]] : [];
      }),
    );
  }

  /** The best value of each tuple. */
  #matches(graph: Graph, among: "individuals" | "anywhere"): Matches {
    const { truth } = this.shortcuts.session.semantics;
    const matcher = new Matcher(graph, among);
    const numeric = isScored(this.query);
    const best: Matches = new Map();
    for (const conjunction of this.conjunctions) {
      const { head, isValue } = conjunction;
      const thingAt = (slots: readonly number[], at: number) => (isValue[at] ? -1 - slots[head[at]] : slots[head[at]]);
      const tupleOf = (slots: readonly number[]): Tuple => head.map((_, at) => thingAt(slots, at));
      const keyOf = (slots: readonly number[]) => (head.length === 1 ? thingAt(slots, 0) : tupleOf(slots).join());
      const worthOf = numeric ? this.#scorer(conjunction) : (_: unknown, degree: Level) => degree;
      matcher.match(
        conjunction,
        (slots, levels, degree) => {
          const [key, value] = [keyOf(slots), worthOf(levels, degree)];
          const known = best.get(key);
          if (known) known.value = joinValues(truth, known.value, value);
          else if (value > 0 && value >= this.#least) best.set(key, { tuple: tupleOf(slots), value });
        },
        (slots, degree) => numeric || !truth.leq(degree, (best.get(keyOf(slots))?.value ?? ZERO) as Level),
      );
    }
    return best;
  }

  #scorer({ score, aliases }: ScoredConjunction): (levels: readonly Level[], degree: Level) => number {
    const { number } = this.shortcuts.propagator.program.scale;
    if (!score) return (_, degree) => number(degree).valueOf();
    const positions = [...aliases.values()];
    const known = new Map<string, number>();
    return (levels) =>
      entry(known, positions.map((at) => levels[at]).join(), () =>
        scoreOf(score, (alias) => number(levels[aliases.get(alias) ?? -1] ?? ZERO)).valueOf(),
      );
  }

  /** Every way to name each tuple: an element may have several names, or none. */
  #rowsOf(matches: Matches): Rows {
    const { individuals, values } = this.shortcuts.propagator.program;
    const { truth } = this.shortcuts.session.semantics;
    const namesOf = (thing: number): (Individual | Literal)[] =>
      thing < 0 ? [values.literals[-1 - thing]] : individuals.names[thing].filter((name) => !isAnonymous(name));
    const rows: Rows = { certain: new Map(), possible: new Map() };
    for (const { tuple, value } of matches.values()) {
      const names = tuple.map(namesOf);
      const isPlain = names.every(({ length }) => length === 1);
      for (const terms of isPlain ? [names.map(([name]) => name)] : combinations(names))
        raiseRow(truth, rows.certain, { terms, value });
    }
    return rows;
  }
}

/** Asks the part around some individuals. `among` are those that an answer may hold. */
function byTableau(
  shortcuts: Shortcuts,
  query: Query,
  options: QueryOptions,
  near: readonly Individual[] | "all",
  among?: readonly Individual[],
): Promise<Rows> {
  const constants = constantsOf(query.rules.flatMap((rule) => rule.atoms));
  const subject = { ...subjectOf(query), individuals: near === "all" ? near : near.concat(constants) };
  return shortcuts.askPart(subject, ({ session, unfold }) => {
    const rules = query.rules.map((rule) => ({
      ...rule,
      atoms: rule.atoms.map((atom) => (atom.kind === "concept" ? { ...atom, concept: unfold(atom.concept) } : atom)),
    }));
    return session.cuts.rows(
      { ...query, rules },
      options,
      among?.filter((name) => !isAnonymous(name)),
    );
  });
}
