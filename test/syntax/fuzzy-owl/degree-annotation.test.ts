import { expect, test } from "vitest";
import { degree, owl, readTexts, refusal, statements, warnings } from "../read-helpers.js";

const PROPERTY = "<urn:crispify:vocabulary#degree>";
const stated = (value: string): string => `Annotation(${PROPERTY} ${value})`;
const graded = (...annotations: string[]): string => owl(`ClassAssertion(${annotations.join(" ")} :A :a)`);

test.each([
  ['"0.8"^^xsd:decimal', "0.8"],
  ['"8E-1"^^xsd:double', "0.8"],
  ['"1/3"^^owl:rational', "1/3"],
  ['"0.8"', "0.8"],
])("%s is the degree of its axiom, and makes the ontology fuzzy", async (value, read) => {
  expect(await statements(graded(stated(value)))).toEqual([`(instance :a :A ${read})`]);
  const { settings, axioms } = await readTexts(graded(stated(value)));
  expect([settings.logic, axioms[0].annotations]).toEqual(["lukasiewicz", undefined]);
});

test("a degree may be a name, and may repeat a label", async () => {
  const settings = { degrees: { names: ["no", "some", "yes"] } };
  expect(await statements(graded(stated('"some"')), { settings })).toEqual(["(instance :a :A some)"]);
  expect(await statements(graded(stated('"0.80"^^xsd:decimal'), degree("0.8")))).toEqual(["(instance :a :A 0.8)"]);
});

test.each([
  [stated('"1.5"^^xsd:decimal'), "the degree 1.5 is not between 0 and 1"],
  [stated('"high"'), '"high" is not a degree'],
  [stated('"1"^^xsd:boolean'), '"1" is not a degree'],
  [stated(":high"), "expected a literal"],
  [`${stated('"0.8"')} ${degree("0.5")}`, "one axiom has the degrees 0.5 and 0.8"],
  [`Annotation(${stated('"0.8"')} rdfs:comment "c")`, "cannot stand on an annotation"],
])("%s is refused at its line", async (annotations, cause) => {
  expect(await refusal(readTexts(graded(annotations)))).toMatch(new RegExp(`^f1:2:1: .*${cause}`));
});

test("on an axiom that takes no degree it is reported as left out", async () => {
  expect(await warnings(owl(`EquivalentClasses(${stated('"0.8"')} :A :B)`))).toEqual([
    expect.stringContaining("the degree 0.8 has no effect"),
  ]);
});

test("on a name, as in a compiled ontology, it is an ordinary annotation", async () => {
  const { settings, axioms } = await readTexts(owl(`AnnotationAssertion(${PROPERTY} :A "0.5"^^xsd:decimal)`));
  expect([settings.logic, axioms.map(({ kind }) => kind)]).toEqual(["classical", ["nonLogical"]]);
});
