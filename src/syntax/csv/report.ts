import { InputError, type Origin, type Problem, type Warn } from "../../support/problems.js";
import { excerpt, type ProblemList } from "../common/problem-list.js";
import { Repeats } from "./repeats.js";

/** More than a ProblemList takes, so that it is the one to say that reading stopped. */
const MOST_KINDS = 21;
/** An endless stream of faulty rows must end in an error too. */
const MOST_REPEATS = 1_000_000;

export interface Listeners {
  readonly problems: ProblemList;
  readonly warn: Warn;
  /** For what is passed over and could change an answer. */
  readonly ignore: Warn;
}

/** What was being read when an error came up. */
export interface Place {
  /** Errors count as one kind if they are about the same column or predicate, and differ only in these cells. */
  readonly topic: string;
  readonly cells: readonly string[];
  readonly wayOut: string;
}

/** What one table has to say. It is said at the end, when it is known how many rows each problem is about. */
export class Report {
  readonly #listeners: Listeners;
  readonly #errors = new Repeats();
  readonly #warnings = new Repeats();
  readonly #omissions = new Repeats();

  constructor(listeners: Listeners) {
    this.#listeners = listeners;
  }

  get hasErrors(): boolean {
    return this.#errors.kinds > 0;
  }

  /** Notes the problems of an InputError. Any other failure is thrown again. */
  absorb(failure: unknown, origin: Origin, { topic, cells, wayOut }: Place): void {
    if (!(failure instanceof InputError)) throw failure;
    for (const problem of failure.problems) {
      const kind = `${topic}\n${kindOf(problem.message, cells)}`;
      const count = this.#errors.add({ ...problem, origin: problem.origin ?? origin }, kind, wayOut);
      if (count < MOST_REPEATS && this.#errors.kinds < MOST_KINDS) continue;
      this.close(false);
      this.#listeners.problems.throwIfAny();
    }
  }

  warn(problem: Problem, kind = problem.message): void {
    this.#warnings.add(problem, kind);
  }

  ignore(problem: Problem, kind = problem.message): void {
    this.#omissions.add(problem, kind);
  }

  close(isComplete = true): void {
    const { problems, warn, ignore } = this.#listeners;
    for (const warning of this.#warnings.list(isComplete)) warn(warning);
    for (const omission of this.#omissions.list(isComplete)) ignore(omission);
    for (const error of this.#errors.list(isComplete)) problems.add(error);
  }
}

/** A message without what it quotes of the row. Each unknown name is a mistake of its own, with its own remedy. */
function kindOf(message: string, cells: readonly string[]): string {
  if (message.startsWith("unknown ")) return message;
  const quoted = new Set(cells.filter(Boolean).map(excerpt));
  let rest = ` ${message.replace(/".*"/s, "")} `;
  for (const cell of quoted) rest = rest.replace(` ${cell} `, " ");
  return rest.replace(/[-+]?\d[\d.,]*/g, "").replace(/\s+/g, " ");
}
