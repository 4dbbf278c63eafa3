import type { Axiom } from "../../../fuzzy/axioms.js";
import type { Individual } from "../../../owl/expressions.js";
import { InputError, type Origin, type Problem } from "../../../support/problems.js";
import type { Lexicon } from "../../common/lexicon.js";
import { excerpt } from "../../common/problem-list.js";
import type { Facts, Retention } from "../facts.js";
import type { TableOptions } from "../options.js";
import type { Report } from "../report.js";
import type { Column } from "./plan.js";

/** What the columns of one table share. */
export interface Context {
  readonly lexicon: Lexicon;
  readonly facts: Facts;
  readonly report: Report;
  readonly options: TableOptions;
  /** Whether the table may come from where 1.234 is a whole number. */
  readonly mayGroupByPoint: boolean;
  readonly retention: Retention;
}

/** Makes facts of the cells of one column. It is not given those that are empty. */
export interface CellReader {
  read(subject: Individual, cell: string, origin: Origin, facts: Axiom[]): void;
  finish?(facts: Axiom[]): void;
}

export const inColumn = ({ heading }: Column, problem: Problem): Problem => ({
  ...problem,
  message: `in the column ${excerpt(heading.text)}, ${problem.message}`,
});

export function failIn(column: Column, { report }: Context, failure: unknown, cell: string, origin: Origin): void {
  if (!(failure instanceof InputError)) throw failure;
  report.absorb(new InputError(...failure.problems.map((problem) => inColumn(column, problem))), origin, {
    topic: String(column.index),
    cells: [cell],
    wayOut: "correct or empty these cells; if the column means something else, give it another heading",
  });
}
