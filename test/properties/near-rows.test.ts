import { afterAll, describe, expect, it } from "vitest";
import { type Explanation, InputError, LimitError, nameOf, Reasoner } from "../../src/index.js";
import { engines, recording } from "../sql/engines.js";
import { cases, ontologyOf } from "../sql/random-cases.js";
import { check } from "./runs.js";

const verdictOf = ({ holds, answer }: Explanation) => [holds, answer?.values, Number(answer?.degree).toFixed(8)];

function withoutAnswer(error: unknown): undefined {
  if (!(error instanceof LimitError || (error instanceof InputError && /real degrees/.test(error.message))))
    throw error;
}

describe.each(engines("near"))("on $dialect", (engine) => {
  afterAll(() => engine.close());

  it("the rows near an answer give it the degree that SQL finds in all rows", () =>
    check(
      8,
      cases,
      async ({ ontology: text, tables, asked }, cover) => {
        const [ontology, database] = [await ontologyOf(text), recording(await engine.filled(tables))];
        const reasoner = new Reasoner(ontology, { database, unravel: 2, timeout: 2 });
        const { consistent, scope } = await reasoner.check();
        if (!consistent || scope.method !== "sql") return;
        let isExplained = false;
        for (const { query } of asked) {
          const answers = (await reasoner.query(query).catch(withoutAnswer))?.answers ?? [];
          for (const [rank, answer] of answers.slice(0, 3).entries()) {
            const values = answer.values.map((value) => (typeof value === "string" ? nameOf(value) : value));
            for (const subject of rank === 0 ? [{ query }, { query, values }] : [{ query, values }]) {
              const found = await reasoner.explain(subject).catch(withoutAnswer);
              if (!found || found.scope.rounded) continue;
              expect(verdictOf(found), query).toEqual(verdictOf({ ...found, holds: true, answer }));
              isExplained = true;
            }
          }
        }
        const isNear = database.statements.some(({ sql }) => /AS m WHERE [^\n]* IN \([^\n]*\)$/.test(sql));
        cover(0.1, "explained from some rows", isExplained && isNear);
      },
      { asserted: 0.1 },
    ));
});
