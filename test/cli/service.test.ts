import { expect, test } from "vitest";
import type { Operation, Requests } from "../../cli/service/protocol.js";
import { respond } from "../../cli/service/respond.js";
import { Reasoner, read } from "../../src/index.js";

const ONTOLOGY = `
  (range price *real* 0 5000) (range hours *real* 0 30)
  (define-fuzzy-concept cheap left-shoulder(0, 5000, 500, 1500))
  (define-concept Good (some price cheap))
  (instance wren (and (= price 750) (= hours 14)))
  (instance owl (= price 1000))`;

async function ask<Name extends Operation>(operation: Name, request: Requests[Name], text = ONTOLOGY) {
  const reply = await respond(new Reasoner(await read(text)), operation, JSON.parse(JSON.stringify(request)));
  if ("error" in reply) throw new Error(reply.problems[0].message);
  return reply;
}

test.each([
  ["q(?x, ?p, c) <- price(?x, ?p), cheap(?p) as c score 2 * c", ["owl", "1000", 0.5]],
  ["SELECT ?h ?x { ?x a <Good> OPTIONAL { ?x <hours> ?h } }", [null, "owl"]],
])("the values of an answer to %s lead to its explanation", async (query, values) => {
  const [, second] = (await ask("query", { query })).answers;
  expect(second.values).toEqual(values);
  const { answer, derivation } = await ask("explain", { query, answer: second.values });
  expect([answer?.values, derivation?.degree]).toEqual([values, second.degree]);
});

test("a shape comes with its corners and its domain", async () => {
  const points = [
    [500, 1],
    [1500, 0],
  ];
  expect((await ask("ontology", {})).shapes).toEqual([{ name: "cheap", points, domain: [0, 5000] }]);
});

test("an export has the same answers", async () => {
  const { text } = await ask("export", { format: "functional" });
  const { answers } = await ask("query", { query: "q(?x) <- Good(?x)" }, text);
  expect(answers.map(({ degree }) => degree)).toEqual([0.75, 0.5]);
});

test.each([
  "(instance a Good) (instance a café) (instance a A+B) (instance a it's) (instance a 4x4) (instance a <urn:x>)",
  "@prefix : <http://example.org/> . :a a :Good, :caf%C3%A9, :Big%20One, <http://example.org/a(b)>, <http://example.com/Good>, :4x4 .",
])("each class of %s is listed as a query takes it", async (text) => {
  const { classes } = await ask("ontology", {}, text);
  expect(classes).toHaveLength(6);
  for (const name of classes) {
    expect((await ask("query", { query: `q(?x) <- ${name}(?x)` }, text)).answers).toHaveLength(1);
  }
});
