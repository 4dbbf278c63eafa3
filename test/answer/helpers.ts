import { runQuestions } from "../../src/answer/questions.js";
import type { Answer } from "../../src/answer/results.js";
import { Session, type SessionOptions } from "../../src/answer/session.js";
import { nameOfIri } from "../../src/fuzzy/names.js";
import type { FuzzyOntology } from "../../src/fuzzy/ontology.js";
import { read } from "../../src/syntax/read.js";

export const GOEDEL_REAL = "(define-fuzzy-logic goedel) (define-degrees real)";
export const ZADEH_REAL = "(define-fuzzy-logic zadeh) (define-degrees real)";
export const DIAMOND = "(define-fuzzy-logic goedel) (define-lattice (no p yes) (no q yes))";

/** Forces degrees of A that fall for ever, so that no finite chain has a model where A is below 1. */
export const DESCENT = "(implies (all r A) A) (implies (some r *top*) A)";

export const ontologyOf = (text: string): Promise<FuzzyOntology> => read([{ name: "test.fdl", text }]);

export const sessionOf = async (text: string, options?: SessionOptions): Promise<Session> =>
  new Session(await ontologyOf(text), options);

export async function answersTo(text: string, options?: SessionOptions): Promise<Answer[]> {
  const { results } = await runQuestions(await sessionOf(text, options));
  return results.map(({ answer }) => answer);
}

/** Each row as its values, with names as they were written. */
export const lines = (rows: readonly object[]): string[] =>
  rows.map((row) =>
    Object.values(row)
      .map((value) => nameOfIri(String(value.lexical ?? value)))
      .join(" "),
  );
