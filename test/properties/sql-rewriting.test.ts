import { afterAll, describe, expect, it } from "vitest";
import { InputError, LimitError, type QueryResult, Reasoner } from "../../src/index.js";
import { engines } from "../sql/engines.js";
import { cases, LOGICS, ontologyOf, treeCases } from "../sql/random-cases.js";
import { check } from "./runs.js";

const OUTSIDE =
  /in SQL: it has (an inclusion that asks for a successor|a restriction on an element|the crisp name Sharp)/;

const rowsOf = ({ answers }: QueryResult) => answers.map(({ values, degree }) => [values, Number(degree).toFixed(8)]);

/** Over the reals, loading refuses some queries and leaves some verdicts open. */
function withoutAnswer(error: unknown): undefined {
  if (!(error instanceof LimitError || (error instanceof InputError && /real degrees/.test(error.message))))
    throw error;
}

describe.each(engines("properties"))("on $dialect", (engine) => {
  afterAll(() => engine.close());

  it("rewriting and loading agree", () =>
    check(
      40,
      cases,
      async ({ ontology: text, tables, asked }, cover) => {
        const [ontology, database] = [await ontologyOf(text), await engine.filled(tables)];
        const rewriting = new Reasoner(ontology, { database, method: "sql" });
        const loading = new Reasoner(ontology, { database, method: "load", unravel: 2, timeout: 0.4 });
        const [{ consistent, scope }, verdict] = [await rewriting.check(), await loading.check().catch(withoutAnswer)];
        if (!verdict || verdict.scope.rounded) return;
        expect([consistent, scope.method]).toEqual([verdict.consistent, "sql"]);
        let hasAnswers = false;
        for (const { query, ...options } of asked) {
          if (!consistent) {
            await expect(rewriting.query(query, options), query).rejects.toThrow(/inconsistent|it has a restriction/);
            continue;
          }
          const expected = await loading.query(query, options).catch(withoutAnswer);
          if (!expected?.complete || expected.scope.rounded) continue;
          expect(rowsOf(await rewriting.query(query, options)), query).toEqual(rowsOf(expected));
          hasAnswers ||= expected.answers.length > 0;
        }
        for (const logic of LOGICS) cover(0.02, `with answers under ${logic}`, hasAnswers && scope.logic === logic);
      },
      { asserted: 0.7, refusals: OUTSIDE },
    ));

  it("rewriting and the tableau agree on elements without a name", async () => {
    const database = await engine.filled("select 1");
    await check(20, treeCases, async ({ ontology: text, queries }, cover) => {
      const ontology = await ontologyOf(text);
      const rewriting = new Reasoner(ontology, { database, method: "sql" });
      const tableau = new Reasoner(
        { ...ontology, settings: { ...ontology.settings, degrees: 11 } },
        { method: "cuts", timeout: 5 },
      );
      const verdict = await tableau.check().catch(withoutAnswer);
      if (!verdict) return;
      expect((await rewriting.check()).consistent).toBe(verdict.consistent);
      let hasAnswers = false;
      for (const query of verdict.consistent ? queries : []) {
        const expected = await tableau.query(query).catch(withoutAnswer);
        if (!expected) continue;
        expect(rowsOf(await rewriting.query(query)), query).toEqual(rowsOf(expected));
        hasAnswers ||= expected.answers.length > 0;
      }
      cover(0.3, "with answers", hasAnswers);
    });
  });
});
