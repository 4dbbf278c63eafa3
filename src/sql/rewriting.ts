// Answering by SQL alone, for ontologies that have a least model. docs/sql-rewriting.md describes the method.
import { InconsistentOntology, type QueryOptions } from "../answer/back-end.js";
import { resultOf } from "../answer/query.js";
import type { QueryResult } from "../answer/results.js";
import { isScored, leastScore } from "../answer/rows.js";
import type { Scope } from "../answer/scope.js";
import { isJustCore, unionsOf } from "../answer/select/plan.js";
import { selectAnswers } from "../answer/select/select.js";
import { coreQuery, type Evaluate } from "../answer/select/solutions.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import { logicName } from "../fuzzy/semantics.js";
import { InputError, type Problem } from "../support/problems.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import { BadRows, type Database, type Dialect } from "./database.js";
import { Checks } from "./rewrite/checks.js";
import { Extents } from "./rewrite/extents.js";
import { type Context, contextOf } from "./rewrite/join.js";
import { Keys } from "./rewrite/keys.js";
import { NeedsLoading, Obstacle } from "./rewrite/obstacle.js";
import { Ranking } from "./rewrite/ranking.js";
import { faultsIn } from "./rewrite/row-checks.js";
import { Statements } from "./rewrite/statements.js";
import { Terminology } from "./rewrite/terminology.js";
import { PLACES, TOLERANCE } from "./rewrite/terms.js";

export { NeedsLoading };

function obstacleIn(work: () => unknown): Problem | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Obstacle) return error.problem;
    throw error;
  }
}

/** The least computed degree that is an answer. */
function leastOf(query: Query, { minDegree }: QueryOptions): number {
  const least = leastScore(minDegree);
  if (least > 1 && !isScored(query)) throw new InputError({ message: `no degree reaches ${minDegree}` });
  return Math.max(TOLERANCE, least - TOLERANCE);
}

/** Answers about one ontology by queries to its database. Nothing that was read from the rows outlives a call. */
export class SqlRewriting {
  readonly scope: Scope;
  readonly #ontology: FuzzyOntology;
  readonly #terminology: Terminology;
  readonly #extents: Extents;

  /** Throws an Obstacle if the ontology is outside the fragment. */
  constructor(ontology: FuzzyOntology, dialect: Dialect) {
    this.#ontology = ontology;
    this.#terminology = new Terminology(ontology);
    this.#extents = new Extents(ontology, this.#terminology, dialect);
    new Checks(this.#contexts()).rehearse();
    const [{ logic, negation }, { ignored }] = [this.#terminology.operators, ontology];
    this.scope = {
      logic: logicName(logic),
      negation,
      degrees: "real",
      method: "sql",
      rounded: false,
      places: PLACES,
      holdsOverReals: true,
      ...(ignored?.length ? { ignored } : {}),
    };
  }

  async isConsistent(database: Database): Promise<boolean> {
    const checks = new Checks(this.#contexts());
    await checks.findKeys(database);
    return checks.isConsistent(database);
  }

  obstacleTo(query: Query): Problem | undefined {
    const newContext = this.#contexts();
    return obstacleIn(() => {
      for (const plans of unionsOf(query)) new Statements(newContext(), coreQuery(plans.map(({ core }) => core)));
    });
  }

  /** Rejects with InconsistentOntology if there is no model. */
  async query(database: Database, query: Query, options: QueryOptions = {}): Promise<QueryResult> {
    const newContext = this.#contexts();
    const checks = new Checks(newContext);
    await checks.findKeys(database);
    let isChecked = false;
    const evaluate: Evaluate = async (core, own) => {
      const statements = new Statements(newContext(), core);
      const least = leastOf(core, own);
      // If the query scans a source anyway, that scan also looks for its faulty rows.
      const left = isChecked ? undefined : statements.scan?.source;
      if (!isChecked && !(await checks.isConsistent(database, left))) throw new InconsistentOntology();
      isChecked = true;
      const suspect = left && faultsIn(left, newContext()).suspect;
      const ranking = new Ranking(database, statements, cellNamesOf(this.#ontology));
      const answers = await ranking.answers({ least, suspect }, own.top);
      if (answers) return { answers, possible: [] };
      if (left && !(await checks.areInRanges(database, left))) throw new InconsistentOntology();
      // A value of degree 0 may lie outside its range.
      const all = await ranking.answers({ least }, own.top);
      if (!all) throw new BadRows("a score is too large for floating point");
      return { answers: all, possible: [] };
    };
    try {
      const bounds = await selectAnswers(evaluate, query, this.#ontology, options);
      if (!isChecked && !(await checks.isConsistent(database))) throw new InconsistentOntology();
      return resultOf(query, bounds, this.scope);
    } catch (error) {
      throw error instanceof Obstacle ? new NeedsLoading(error.problem) : error;
    }
  }

  /** One statement that takes consistency for granted. Precondition: there is no obstacle to the query. */
  statement(query: Query, options: QueryOptions = {}): string {
    const [plans = [], ...others] = unionsOf(query);
    if (others.length > 0 || !plans.every(isJustCore) || query.order?.some(({ by, descending }) => by || !descending)) {
      throw new InputError({
        message: "one SQL statement cannot do the look-ups, score columns or order of this query",
        origin: query.rules[0]?.origin,
        hint: "`crispify query` answers it",
      });
    }
    const limits = [options.top, query.limit].filter((limit) => limit !== undefined);
    const statements = new Statements(this.#contexts()(), { ...query, rules: plans.map(({ core }) => core) });
    const top = limits.length > 0 ? Math.min(...limits) : undefined;
    return statements.standalone({ least: leastOf(query, options) }, top, query.offset);
  }

  /** Makes the contexts of one call, which share what is found out about keys. */
  #contexts(): () => Context {
    const keys = new Keys();
    return () => contextOf(this.#terminology, this.#extents, keys);
  }
}

/** The rewriting for that dialect, or else the first thing that puts the ontology outside the fragment. */
export function rewritingOf(ontology: FuzzyOntology, dialect: Dialect): SqlRewriting | { readonly obstacle: Problem } {
  try {
    return new SqlRewriting(ontology, dialect);
  } catch (error) {
    if (error instanceof Obstacle) return { obstacle: error.problem };
    throw error;
  }
}
