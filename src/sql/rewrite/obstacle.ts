import type { Origin, Problem } from "../../support/problems.js";

/** Something that SQL cannot answer exactly, so that the rows must be loaded. */
export class Obstacle extends Error {
  readonly problem: Problem;

  /** `what` names what the ontology or the query has. */
  constructor(what: string, origin?: Origin) {
    super(`it has ${what}`);
    this.problem = { message: this.message, origin };
  }
}

/** Does some work, whose obstacles point at `origin` unless they point somewhere already. */
export function obstaclesAt<Result>(origin: Origin | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Obstacle && !error.problem.origin) Object.assign(error.problem, { origin });
    throw error;
  }
}

/** The rows hold something that only loading can judge. The problem says what, for those who insist on SQL. */
export class NeedsLoading extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}
