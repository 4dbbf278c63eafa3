// What a way of answering must offer, in fuzzy terms alone. The tasks of this folder are written against it.
import type { Axiom } from "../fuzzy/axioms.js";
import type { Concept, Degree } from "../fuzzy/concepts.js";
import type { Goal } from "../fuzzy/goals.js";
import type { Query } from "../fuzzy/queries.js";
import type { Individual, Iri } from "../owl/expressions.js";
import { CrispifyError, LimitError } from "../support/problems.js";
import type { Model, QueryAnswer } from "./results.js";
import type { ReportedDegree, Scope } from "./scope.js";

/** A degree of a chain, a lattice or the reals, with all that a task needs to know of it. */
export interface RankedDegree {
  readonly reported: ReportedDegree;
  /** 0 for the bottom. A degree has a higher rank than any below it. */
  readonly rank: number;
  /** Over the reals. Two fractions may then be too near for their ranks to differ. */
  readonly fraction?: string;
}

/** A best degree lies between these. Where they differ, the back end has left it open. */
export interface Bounds {
  readonly lower: RankedDegree;
  readonly upper: RankedDegree;
}

export const isExact = ({ lower, upper }: Bounds): boolean =>
  lower.rank === upper.rank && lower.fraction === upper.fraction;

/** The best degree itself. Bounds that do not meet are no verdict. */
export function exactDegree(bounds: Bounds): RankedDegree {
  if (isExact(bounds)) return bounds.lower;
  const { lower, upper } = bounds;
  throw new LimitError({ message: `a degree is only known to lie between ${lower.reported} and ${upper.reported}` });
}

/** One cell of a table of bounds, by the positions of its row and column. Tables leave out the cells that are 0. */
export type Cell = readonly [row: number, column: number, bounds: Bounds];

export interface Inclusions {
  /** The inclusion of each satisfiable class (the row) in each other one, row by row. */
  readonly cells: readonly Cell[];
  readonly unsatisfiable: readonly Iri[];
}

export interface QueryOptions {
  /** Only this many of the best answers are needed. */
  readonly top?: number;
  readonly minDegree?: Degree;
}

export interface QueryBounds {
  /** Best first, each with a degree that is certain. */
  readonly answers: readonly QueryAnswer[];
  /** The answers that are left open, each with its upper bound. */
  readonly possible: readonly QueryAnswer[];
  /** Whether a union of these rules with others might hold where no member does. */
  readonly hasCases?: boolean;
}

/** A question was asked of an ontology that has no model. */
export class InconsistentOntology extends CrispifyError {
  override readonly name = "InconsistentOntology";

  constructor() {
    super({ message: "the ontology is inconsistent", hint: "`crispify explain` shows which axioms clash" });
  }
}

/** Real degrees were only tried, in place of a chain that rounds, and give no exact answer. */
export class NeedsChain extends Error {}

/** Over the reals, neither a model nor a refutation was found. */
export class Undecided extends LimitError {
  /** What the verdict would have been for. */
  scope?: Scope;
}

/**
 * One way of answering questions about one ontology. Calls come one after another. Those that ask for degrees reject
 * with InconsistentOntology if there is no model, and any call rejects with a LimitError rather than guess.
 */
export interface BackEnd {
  /** The degree 0, as this back end reports it. */
  readonly bottom: RankedDegree;

  isConsistent(): Promise<boolean>;
  /** Undefined if there is a model. Otherwise individuals whose facts clash, as far as the back end can tell. */
  clashingIndividuals(): Promise<ReadonlySet<Individual> | undefined>;
  /** The degrees of the named individuals in one model. */
  model(): Promise<Omit<Model, "scope">>;

  /** The best degree of each goal. */
  bounds(goals: readonly Goal[]): Promise<Bounds[]>;
  /** As `bounds`, for the best lower bound of each individual (the row) in each concept, row by row. */
  memberships(individuals: readonly Individual[], concepts: readonly Concept[]): Promise<Iterable<Cell>>;
  /** As `bounds`, for the inclusions between named classes. */
  inclusions(classes: readonly Iri[]): Promise<Inclusions>;

  query(query: Query, options: QueryOptions): Promise<QueryBounds>;
  /** Whether all these axioms hold in every model. */
  entails(claims: readonly Axiom[]): Promise<boolean>;
}
