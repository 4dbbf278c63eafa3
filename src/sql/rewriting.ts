import type { QueryOptions } from "../answer/back-end.js";
import type { QueryResult } from "../answer/results.js";
import type { Scope } from "../answer/scope.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import type { Monitor } from "../support/monitor.js";
import type { Problem } from "../support/problems.js";
import type { Database, Dialect } from "./database.js";

export interface Watched {
  readonly monitor?: Monitor;
}

/** The rows hold something that only loading can judge. The problem says what, for those who insist on SQL. */
export class NeedsLoading extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** Answers about one ontology by queries to its database. Nothing that was read from the rows outlives a call. */
export interface SqlRewriting {
  readonly scope: Scope;
  isConsistent(database: Database, options?: Watched): Promise<boolean>;
  obstacleTo(query: Query): Problem | undefined;
  /** Rejects with InconsistentOntology if there is no model. */
  query(database: Database, query: Query, options?: QueryOptions & Watched): Promise<QueryResult>;
  sql(query: Query, dialect: Dialect, options?: QueryOptions): string;
}

export function rewritingOf(_ontology: FuzzyOntology): SqlRewriting | { readonly obstacle: Problem } {
  return { obstacle: { message: "no ontology is rewritten into SQL yet" } };
}
