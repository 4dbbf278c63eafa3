import type { Problem } from "../../support/problems.js";

const LINES_LISTED = 5;

interface Group {
  readonly first: Problem;
  /** Said only if the problem repeats and has no hint of its own. */
  readonly wayOut: string | undefined;
  readonly lines: number[];
  count: number;
}

/** The problems of a table's rows. Those of one kind are reported once, at the first row and with their count. */
export class Repeats {
  readonly #groups = new Map<string, Group>();

  get kinds(): number {
    return this.#groups.size;
  }

  /** Gives the number of rows that have this kind of problem so far. */
  add(problem: Problem, kind: string, wayOut?: string): number {
    let group = this.#groups.get(kind);
    if (!group) {
      group = { first: problem, wayOut, lines: [], count: 0 };
      this.#groups.set(kind, group);
    }
    if (problem.origin && group.count < LINES_LISTED) group.lines.push(problem.origin.line);
    return ++group.count;
  }

  /** If the table was not read to its end, the counts are lower bounds. */
  list(isComplete = true): Problem[] {
    return [...this.#groups.values()].map(({ first, wayOut, lines, count }) => {
      if (count === 1) return first;
      const listed = `${lines.join(", ")}${count > lines.length ? ", ..." : ""}`;
      const message = `${first.message} (${isComplete ? "" : "at least "}${count} rows are like this: ${listed})`;
      return { ...first, message, hint: first.hint ?? wayOut };
    });
  }
}
