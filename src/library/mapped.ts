// An ontology with its database: answered by rewriting into SQL where that is exact, and otherwise loaded.
import { InconsistentOntology, type QueryOptions } from "../answer/back-end.js";
import type { Consistency, QueryResult, Run } from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import { valueVariablesOf, variablesOfAtoms } from "../fuzzy/filters.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import { columnsOf } from "../fuzzy/sql-mappings.js";
import type { Individual, Literal } from "../owl/expressions.js";
import { typedByCells } from "../sql/cell-types.js";
import { BadRows, type Database, type Dialect } from "../sql/database.js";
import { checkRows, load } from "../sql/load.js";
import { inSnapshot, type Watch } from "../sql/load-access.js";
import { bearersOf, requireIndividuals, requireLoadedIndividuals, secondNames } from "../sql/load-names.js";
import { prepare, prepareUnseen } from "../sql/load-prepare.js";
import { NeedsLoading, rewritingOf, type SqlRewriting } from "../sql/rewriting.js";
import { InputError, type Problem } from "../support/problems.js";
import { cellNamesOf } from "../syntax/common/cell-names.js";
import type { Spelling } from "./explain.js";
import { requireLoaded } from "./loaded.js";

export interface SqlText extends Scoped {
  readonly sql: string;
}

const refusal = (obstacle: Problem): InputError =>
  new InputError({
    ...obstacle,
    message: `this cannot be answered in SQL: ${obstacle.message}`,
    hint: obstacle.hint ?? "--method load answers it",
  });

function unless(obstacle: Problem | undefined): void {
  if (obstacle) throw new NeedsLoading(obstacle);
}

export const loadRows = (ontology: FuzzyOntology, database: Database, watch: Watch): Promise<FuzzyOntology> =>
  inSnapshot(database, watch, async (view) => load(await prepare(ontology, view), view, watch.monitor));

export function sqlText(ontology: FuzzyOntology, query: Query, dialect: Dialect, options: QueryOptions): SqlText {
  const rewriting = rewritingOf(prepareUnseen(ontology, dialect), dialect);
  if ("obstacle" in rewriting) throw refusal(rewriting.obstacle);
  const obstacle = rewriting.obstacleTo(query);
  if (obstacle) throw refusal(obstacle);
  return { sql: rewriting.statement(query, options), scope: rewriting.scope };
}

interface Plan {
  readonly prepared: FuzzyOntology;
  readonly rewriting: ReturnType<typeof rewritingOf>;
  /** Those of the columns, for which the rewriting is made. */
  readonly types: string;
  readonly version: string;
}

/** Which answers are to be explained. */
export interface Focus extends QueryOptions, Spelling {
  readonly values?: readonly (string | Literal | null)[];
}

/** Whether an answer that lacks some of its rows cannot get ahead of the others. A filter may ask for a missing value. */
const isBestFirst = ({ rules, offset, order = [] }: Query): boolean =>
  !offset &&
  order.every(({ by, descending }) => !by && descending) &&
  !rules.some(({ optionals, filters }) => optionals?.length && filters?.length);

const holdsIndividuals = ({ rules }: Query, column: number): boolean =>
  rules.some(
    ({ head, atoms }) => variablesOfAtoms(atoms).includes(head[column]) && !valueVariablesOf(atoms).has(head[column]),
  );

type Work<Result> = (rewriting: SqlRewriting, view: Database, prepared: FuzzyOntology) => Promise<Result>;

/** A result is undefined where the rows must be loaded to find it. */
export class Mapped {
  readonly #ontology: FuzzyOntology;
  readonly #database: Database;
  readonly #insistsOnSql: boolean;
  #plan: Plan | undefined;
  #answersBySql = 0;
  #versionLoaded: string | undefined;

  constructor(ontology: FuzzyOntology, database: Database | undefined, insistsOnSql: boolean) {
    if (!database) {
      requireLoaded(ontology);
      throw new InputError({ message: "the method sql needs a database" });
    }
    this.#ontology = ontology;
    this.#database = database;
    this.#insistsOnSql = insistsOnSql;
  }

  check(watch: Watch): Promise<Consistency | undefined> {
    return this.#bySql(watch, async (rewriting, view) => ({
      consistent: await rewriting.isConsistent(view),
      scope: rewriting.scope,
    }));
  }

  async run(watch: Watch): Promise<Run | undefined> {
    const { questions, shows = [] } = this.#ontology;
    const other = questions.find(({ kind }) => kind !== "consistency") ?? shows[0];
    if (other) return this.#giveWay({ message: "it asks more than (sat?)", origin: other.origin });
    const verdict = await this.check(watch);
    if (!verdict) return undefined;
    const results = questions.map(({ text, origin }) => ({ query: text, origin, answer: verdict.consistent }));
    return { results, scope: verdict.scope };
  }

  query(query: Query, options: QueryOptions, watch: Watch): Promise<QueryResult | undefined> {
    return this.#bySql(watch, async (rewriting, view, prepared) => {
      unless(rewriting.obstacleTo(query));
      await requireIndividuals(query, prepared, view);
      return rewriting.query(view, query, options);
    });
  }

  /** The ontology with just the rows that bear on the best answers, or on those that start with the given values. */
  async near(
    query: Query,
    { values = [], spell, ...options }: Focus,
    watch: Watch,
  ): Promise<FuzzyOntology | undefined> {
    if (this.#insistsOnSql || !isBestFirst(query)) return undefined;
    const [{ loadNear }, { columnsFor }] = await Promise.all([
      import("../sql/load-near.js"),
      import("../answer/explain/asked.js"),
    ]);
    return this.#bySql(watch, async (rewriting, view, prepared) => {
      unless(rewriting.obstacleTo(query));
      await requireIndividuals(query, prepared, view);
      if (values.length === 0) {
        const { answers } = await rewriting.query(view, query, options);
        const inColumn = (at: number) => answers.map((own) => own.values[at]).filter((own) => typeof own === "string");
        // That there is no answer rests on all rows.
        if (answers.length === 0) return undefined;
        return loadNear(prepared, view, query, [...query.variables.keys()].map(inColumn));
      }
      if (!(await rewriting.isConsistent(view))) throw new InconsistentOntology();
      const candidates: Individual[][] = [];
      for (const [at, column] of columnsFor(query, values.length).entries()) {
        const written = values[at];
        if (typeof written !== "string" || written === "" || !holdsIndividuals(query, column)) continue;
        candidates[column] = await bearersOf(written, spell, prepared, view);
        // It may be the local name of a full IRI in some row.
        if (candidates[column].length === 0 && cellNamesOf(prepared).namespaces.length > 0) return undefined;
      }
      return loadNear(prepared, view, query, candidates);
    });
  }

  async load(watch: Watch): Promise<FuzzyOntology> {
    this.#giveWay({ message: "--method sql serves only query, check and (sat?)" });
    return inSnapshot(this.#database, watch, async (view) => {
      this.#versionLoaded = await this.#versionOf(view);
      return load(await prepare(this.#ontology, view), view, watch.monitor);
    });
  }

  /** Whether the rows that were loaded may disagree with the answers by SQL. */
  async hasChanged(watch: Watch): Promise<boolean> {
    if (this.#answersBySql === 0) return false;
    return this.#versionLoaded !== (await inSnapshot(this.#database, watch, (view) => this.#versionOf(view)));
  }

  /** If the database does not tell, any answer by SQL may have seen other rows. */
  async #versionOf(view: Database): Promise<string> {
    return (await view.version?.()) ?? `after ${this.#answersBySql} answers`;
  }

  requireIndividuals(query: Query, loaded: FuzzyOntology): void {
    requireLoadedIndividuals(query, this.#ontology, loaded);
  }

  #giveWay(obstacle: Problem): undefined {
    if (this.#insistsOnSql) throw refusal(obstacle);
  }

  async #bySql<Result>(watch: Watch, work: Work<Result>): Promise<Result | undefined> {
    const known = this.#plan?.rewriting;
    if (known && "obstacle" in known) return this.#giveWay(known.obstacle);
    try {
      return await inSnapshot(this.#database, watch, async (view) => {
        const version = await this.#versionOf(view);
        if (this.#plan?.version !== version) this.#plan = { ...(await this.#makePlan(view)), version };
        const { prepared, rewriting } = this.#plan;
        if ("obstacle" in rewriting) throw new NeedsLoading(rewriting.obstacle);
        unless(await secondNames(prepared, view));
        this.#answersBySql++;
        return work(rewriting, view, prepared);
      });
    } catch (error) {
      if (error instanceof NeedsLoading) return this.#giveWay(error.problem);
      if (!(error instanceof BadRows)) throw error;
      // The tables may have been altered, and a failed statement has spoilt its transaction.
      this.#plan = undefined;
      const { monitor } = watch;
      await inSnapshot(this.#database, watch, async (view) =>
        checkRows(await prepare(this.#ontology, view), view, monitor),
      );
      this.#giveWay(error.problems[0]);
      watch.onWarning?.({ message: `the rows are loaded, because the rewritten query failed: ${error.message}` });
      return undefined;
    }
  }

  /** The last one still serves unless a table has been altered. */
  async #makePlan(view: Database): Promise<Omit<Plan, "version">> {
    const prepared = await prepare(this.#ontology, view);
    const typed = await typedByCells(prepared, view);
    const types = JSON.stringify(typed.mappings?.map(({ assertion }) => columnsOf(assertion)));
    return this.#plan?.types === types ? this.#plan : { prepared, types, rewriting: rewritingOf(typed, view.dialect) };
  }
}
