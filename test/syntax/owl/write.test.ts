import { graph, parse } from "rdflib";
import { expect, test } from "vitest";
import { type QuadFactory, readQuads, toQuads } from "../../../src/syntax/owl.js";
import { failureOf, functional, NS, readTexts, show, turtle, written } from "./helpers.js";

const FORMATS = ["turtle", "ntriples", "functional", "rdfxml", "owlxml"] as const;
const UNION = "SubClassOf(:A ObjectUnionOf(:B ObjectComplementOf(:C)))";
const ontologyOf = async (axioms: string) => (await readTexts(functional(axioms))).ontology;

test("Turtle nests blank nodes and joins the statements of a subject", async () => {
  const text = await written(await ontologyOf(`Declaration(Class(:A)) ${UNION} ClassAssertion(:A :a)`), "turtle");
  expect(text.slice(text.indexOf("\n\n") + 2)).toBe(`[] a owl:Ontology .
:A a owl:Class ;
  rdfs:subClassOf [ a owl:Class ; owl:unionOf ( :B [ a owl:Class ; owl:complementOf :C ] ) ] .
:a a :A .
`);
});

test("Turtle writes the line breaks of a text as they are", async () => {
  const text = await written(await ontologyOf('DataPropertyAssertion(:d :a "x\n\\"")'), "turtle");
  expect(text).toContain(':a :d """x\n\\"""" .');
});

test.each(FORMATS)("%s takes further axioms as they arrive", async (format) => {
  const facts = Array.from({ length: 600 }, (_, i) => `ObjectPropertyAssertion(<urn:late:r> :a :b${i})`);
  const { axioms } = await ontologyOf(facts.join(""));
  async function* more() {
    yield axioms.slice(0, 1);
    yield [];
    yield axioms.slice(1);
  }
  const text = await written(await ontologyOf(UNION), format, { more: more() });
  expect((await readTexts(text)).logical).toEqual([UNION, ...facts]);
});

test.each(FORMATS)("%s leaves out an axiom that says nothing and that no syntax allows", async (format) => {
  const ontology = await ontologyOf("");
  const text = await written(
    { ...ontology, axioms: [{ kind: "DifferentIndividuals", individuals: [`${NS}a`] }] },
    format,
  );
  expect(text).toBe(await written(ontology, format));
});

test("XML refuses what it cannot hold", async () => {
  const control = await ontologyOf('DataPropertyAssertion(:d :a "\u0001")');
  for (const format of ["rdfxml", "owlxml"] as const)
    expect((await failureOf(written(control, format))).message).toContain("U+0001");
  const numeric = await ontologyOf("ObjectPropertyAssertion(:1 :a :b)");
  expect((await failureOf(written(numeric, "rdfxml"))).message).toContain("does not end in an XML name");
});

test("an rdflib store is read with its lists, and filled through its own factory", async () => {
  const parsed = graph();
  parse(
    turtle(":A rdfs:subClassOf [owl:unionOf (:B [owl:complementOf :C])] ."),
    parsed,
    "http://example.org/o",
    "text/turtle",
  );
  expect(parsed.statements.map(({ object }) => object.termType)).toContain("Collection");
  const [ontology] = await readQuads(parsed);
  expect(ontology.axioms.map(show)).toEqual([UNION]);

  const filled = graph();
  filled.addAll((await toQuads(ontology, filled.rdfFactory as unknown as QuadFactory)) as never);
  expect((await readQuads(filled))[0].axioms.map(show)).toEqual([UNION]);
});
