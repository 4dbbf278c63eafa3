import { type Individual, type Literal, literal } from "../../../owl/expressions.js";
import { combinations } from "../../../support/collections.js";
import { LimitError } from "../../../support/problems.js";
import type { PatternTerm } from "../../../tableau/joins/patterns.js";
import type { Answers } from "../../../tableau/questions/answers.js";
import { InconsistentOntology } from "../../back-end.js";
import type { Row } from "../../rows.js";
import type { CutsBackEnd } from "../cuts.js";
import { type Body, equated, termKey, withAliasAt } from "./body.js";
import { patternsOf, type Ranking } from "./ranking.js";
import { rolledUp, unravelled } from "./rolling.js";

/** Where the two differ, the true value lies between them. */
interface RowBounds {
  readonly certain: readonly Row[];
  readonly possible: readonly Row[];
}

/** The most queries that one query is split into where it cannot be matched whole. */
const MOST_SPLITS = 100_000;

const asTerm = (value: Individual | Literal): PatternTerm =>
  typeof value === "string" ? { individual: value } : { literal: value };

/** Answers a union of bodies under one ranking. */
export class Evaluation {
  constructor(
    private readonly cuts: CutsBackEnd,
    private readonly individuals: readonly Individual[],
    private readonly ranking: Ranking,
  ) {}

  /** Matching finds every answer, unless a match could run through parts of a model that blocking hides. */
  async bounds(bodies: readonly Body[], top: number | undefined): Promise<RowBounds> {
    const { rows, exact } = await this.#match(bodies, false, top);
    return exact
      ? { certain: rows, possible: [] }
      : this.#boundsByClasses(bodies.flatMap((body) => this.#unscored(body)));
  }

  async #match(bodies: readonly Body[], wholly: boolean, top?: number): Promise<Answers> {
    const { ranking, individuals } = this;
    const patterns = bodies.flatMap((body) => patternsOf(rolledUp(body, ranking.truth, wholly), ranking));
    const answers = await this.cuts.tableau().answers(patterns, { individuals, least: ranking.least, top });
    if (!answers) throw new InconsistentOntology();
    return answers;
  }

  /** With all answer variables but one filled in, a forest rolls up into classes, which blocking never hides. */
  async #boundsByClasses(bodies: readonly Body[]): Promise<RowBounds> {
    const positions = [...bodies[0].head.keys()];
    const free = this.#freePosition(bodies, positions);
    const candidates: PatternTerm[][] = [];
    for (const position of positions)
      candidates.push(position === free ? [{ variable: "" }] : await this.#candidates(bodies, position));
    requireFew(candidates.reduce((count, terms) => count * terms.length, 1));
    const certain: Row[] = [];
    const possible: Row[] = [];
    const bindings = combinations(candidates);
    for (const [done, binding] of bindings.entries()) {
      this.cuts.premises.monitor.report("trying answers", done, bindings.length);
      const filled = bodies.flatMap((body) => filledIn(body, binding, free) ?? []);
      const fits = (row: Row) =>
        row.terms.every((term, at) => at === free || termKey(asTerm(term)) === termKey(binding[at]));
      const lower = await this.#match(filled, true);
      for (const row of lower.rows.filter(fits)) certain.push(row);
      if (lower.exact) continue;
      for (const row of (await this.#match(filled.map(unravelled), true)).rows.filter(fits)) possible.push(row);
    }
    return { certain, possible };
  }

  #freePosition(bodies: readonly Body[], positions: readonly number[]): number | undefined {
    const anyValue = (body: Body, position: number): PatternTerm =>
      isValue(body, body.head[position]) ? { literal: literal("") } : { individual: "_: any" };
    const rollsUp = (free: number | undefined): boolean =>
      bodies.every((body) => {
        const filled = filledIn(
          body,
          positions.map((position) => anyValue(body, position)),
          free,
        );
        return !filled || rolledUp(filled, this.ranking.truth, true).parts.every((part) => part.kind === "class");
      });
    const ofIndividuals = positions.filter((position) => bodies.every((body) => !isValue(body, body.head[position])));
    return ofIndividuals.find(rollsUp) ?? (rollsUp(undefined) ? undefined : ofIndividuals[0]);
  }

  /** All that an answer could hold at one position, by a weaker query that is easy. */
  async #candidates(bodies: readonly Body[], position: number): Promise<PatternTerm[]> {
    const weaker = bodies.map((body): Body => {
      const term = body.head[position];
      if (!isValue(body, term)) return unravelled({ ...body, head: [term] });
      const source = body.parts
        .filter((part) => part.kind === "data" && termKey(part.object) === termKey(term))
        .slice(0, 1);
      return { ...body, head: [term], parts: source, test: undefined };
    });
    return (await this.#match(weaker, true)).rows.map(({ terms }) => asTerm(terms[0]));
  }

  /** A score over levels that are fixed is a constant, which leaves nothing in the way of rolling up. */
  #unscored(body: Body): Body[] {
    let bodies = [body];
    for (const { alias, least = 0, cut, kind } of body.parts) {
      if (alias === undefined) continue;
      const levels = this.ranking.truth.levels.filter((level, index, all) => {
        if (level === 0) return least === 0 && kind === "class";
        return level >= least && (index === all.length - 1 || cut(level) !== cut(all[index + 1]));
      });
      requireFew(bodies.length * levels.length);
      bodies = bodies.flatMap((each) => levels.map((level) => withAliasAt(each, alias, level)));
    }
    return bodies;
  }
}

const isValue = (body: Body, term: PatternTerm): boolean =>
  "literal" in term || body.parts.some((part) => part.kind === "data" && termKey(part.object) === termKey(term));

function filledIn(body: Body, binding: readonly PatternTerm[], free: number | undefined): Body | undefined {
  let filled: Body | undefined = body;
  for (const [position, term] of binding.entries())
    if (filled && position !== free) filled = equated(filled, filled.head[position], term);
  return filled;
}

function requireFew(count: number): void {
  if (count <= MOST_SPLITS) return;
  throw new LimitError({
    message: `the query would have to be split into ${count} queries, and the limit is ${MOST_SPLITS}`,
    hint: "use fewer answer variables or scored atoms, or fewer degrees",
  });
}
