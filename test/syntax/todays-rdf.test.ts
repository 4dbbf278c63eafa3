// Degrees as annotations of RDF 1.2, and JSON-LD.
import fc from "fast-check";
import { Parser } from "n3";
import { describe, expect, test, vi } from "vitest";
import { fromQuads, type Loader, type Ontology, type Problem, read } from "../../src/index.js";
import { fuzzyDlText } from "../../src/syntax/fuzzydl/write.js";
import { warnings } from "./read-helpers.js";

const EX = "http://example.org/s#";
const DEGREE = "urn:crispify:vocabulary#degree";
const PREFIXES = `@prefix : <${EX}> . @prefix crispify: <urn:crispify:vocabulary#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n`;

const statements = ({ axioms }: Ontology): string[] =>
  axioms
    .filter(({ kind }) => kind !== "nonLogical")
    .map((axiom) => fuzzyDlText(axiom).replace(/<http:\/\/example.org\/s#(\w+)>/g, "$1"))
    .sort();

const turtle = (text: string) => read({ name: "a.ttl", text: PREFIXES + text });

describe("annotations of RDF 1.2", () => {
  test.each([
    [":a :near :b {| crispify:degree 0.8 |} .", ["(related a b near 0.8)"]],
    [":a a :A {| crispify:degree 0.8 |} , :B .", ["(instance a A 0.8)", "(instance a B)"]],
    [":A rdfs:subClassOf :B {| crispify:degree 0.9 |} .", ["(implies A B 0.9)"]],
    [
      ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ] {| crispify:degree 0.5 |} .",
      ["(implies A (some r B) 0.5)"],
    ],
    [":a :near :b {| crispify:degree 0.8 |} {| :source :map |} .", ["(related a b near 0.8)"]],
    [":a :near :b ~ {| :source :map |} {| crispify:degree 0.8 |} ~ .", ["(related a b near 0.8)"]],
    [":a :near :b {| :source :map |} .", ["(related a b near)"]],
    [":a :near :b ~ .", ["(related a b near)"]],
    ["<< :a :near :b >> crispify:degree 0.8 .", ["(related a b near 0.8)"]],
    ["[] rdf:reifies <<( :a :near :b )>> ; crispify:degree 0.8 .", ["(related a b near 0.8)"]],
    [":a a :A ~ _:r , :B ~ _:r . _:r crispify:degree 0.3 .", ["(instance a A 0.3)", "(instance a B 0.3)"]],
    [
      ":a :near :b ~ :claim . :claim crispify:degree 0.8 ; a :Claim ; :by :c .",
      ["(instance claim Claim)", "(related a b near 0.8)", "(related claim c by)"],
    ],
  ])("reads %s", async (text, expected) => {
    const ontology = await turtle(text);
    expect(statements(ontology)).toEqual(expected);
    expect(ontology.ignored).toBeUndefined();
    expect(statements(await fromQuads(new Parser().parse(PREFIXES + text)))).toEqual(expected);
  });

  test.each(["crispify:degre", ":degree"])("warns that %s gives no degree", async (property) => {
    const said: string[] = [];
    const text = `${PREFIXES}:a :near :b {| :cost 0.5 ; ${property} 0.8 |} , :c {| ${property} 0.7 |} .`;
    await read({ name: "a.ttl", text }, { onWarning: ({ message }) => said.push(message) });
    expect(said).toEqual([expect.stringMatching(/degree?> gives no degree/)]);
  });

  test("may start a file", async () =>
    expect(statements(await read(`<< <${EX}a> <${EX}r> <${EX}b> >> <${DEGREE}> 0.4 .`))).toEqual([
      "(related a b r 0.4)",
    ]));

  test("are refused in the draft spelling of JSON-LD", async () =>
    await expect(read(`{"@reifies": {"@id": "${EX}a"}, "${DEGREE}": 0.3}`)).rejects.toThrow('"@reifies" is no part'));

  test("warns of a degree that is said of an individual", async () =>
    expect(await warnings(`${PREFIXES}:a :near :b ; crispify:degree 0.5 .`)).toEqual([
      expect.stringMatching(/^f1:4: this degree is said of an individual/),
    ]));

  test("refuses a degree in another file than its reifier, in either order", async () => {
    const fact = { name: "fact.ttl", text: `${PREFIXES}:a :near :b ~ :claim .` };
    const degree = { name: "degree.ttl", text: `${PREFIXES}:claim crispify:degree 0.3 .` };
    await expect(read([fact, degree])).rejects.toThrow("reifies, which is in fact.ttl");
    await expect(read([degree, fact])).rejects.toThrow("reifies, which is in fact.ttl");
  });

  test("does not state a triple that is only talked about", async () => {
    const ontology = await turtle("<< :a :near :b >> :source :rumour .");
    expect(statements(ontology)).toEqual([]);
    expect(ontology.ignored).toHaveLength(1);
  });

  test.each([
    [":a :says <<( :a :near :b )>> .", /a.ttl:4: the triple terms/],
    [":a :near :b {| crispify:degree 1.5 |} .", /a.ttl:4: /],
    [":a owl:subClassOf :b {| crispify:degree 0.5 |} .", /a.ttl:4: this degree belongs to no axiom/],
  ])("refuses %s", (text, message) => expect(turtle(text)).rejects.toThrow(message));
});

describe("JSON-LD", () => {
  const CONTEXT = { "@vocab": EX, degree: DEGREE, near: { "@type": "@id" }, ex: EX };
  const file = (content: unknown, name = "a.jsonld") => ({ name, text: JSON.stringify(content, null, 1) });
  const loaderOf = (...files: { name: string; text: string }[]): Loader => ({
    read: async (path, from) => files.find(({ name }) => `/${name}` === new URL(path, `file:///${from}`).pathname),
    list: async () => [],
  });

  test("reads the same as Turtle, whatever the order of the keys", () =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }), async (order) => {
        const entries = [
          ["@context", { ...CONTEXT, kind: "@type", A: { "@context": { cost: "ex:price" } } }],
          ["@id", "ex:a"],
          ["kind", "A"],
          ["cost", 600],
          ["near", { "@type": "B", "@id": "ex:b" }],
        ];
        const ontology = await read(file(Object.fromEntries(order.map((index) => entries[index]))));
        expect(statements(ontology)).toEqual(statements(await turtle(":a a :A ; :price 600 ; :near :b . :b a :B .")));
      }),
      { seed: 1, numRuns: 25 },
    ));

  test("takes a degree from an owl:Axiom node, and keeps lines and prefixes", async () => {
    const parts = { Source: "ex:a", Property: "ex:near", Target: "ex:b" };
    const axiom = {
      "@type": "owl:Axiom",
      degree: 0.8,
      ...Object.fromEntries(Object.entries(parts).map(([part, id]) => [`owl:annotated${part}`, { "@id": id }])),
    };
    const context = { ...CONTEXT, owl: "http://www.w3.org/2002/07/owl#" };
    const source = file({ "@context": context, "@graph": [{ "@id": "ex:a", near: "ex:b", "@type": "A" }, axiom] });
    const ontology = await read(source);
    expect(statements(ontology)).toEqual(["(instance a A)", "(related a b near 0.8)"]);
    const line = ontology.axioms.find(({ kind }) => kind === "related")?.origin?.line ?? 0;
    expect(source.text.split("\n")[line]).toContain("owl:Axiom");
    expect(ontology.prefixes).toMatchObject({ "": EX, ex: EX });
  });

  test("finds contexts by path, by the catalog and among the inputs, and fetches none", async () => {
    const fetch = vi.spyOn(globalThis, "fetch");
    const using = (context: unknown) => file({ "@context": context, "@id": "ex:a", "@type": "A" }, "data/a.jsonld");
    const terms = file({ "@context": CONTEXT }, "contexts/terms.jsonld");
    const outer = file({ "@context": ["terms.jsonld"] }, "contexts/outer.jsonld");
    const catalog = {
      name: "data/catalog-v001.xml",
      text: '<catalog><uri name="https://example.org/c" uri="../contexts/terms.jsonld"/></catalog>',
    };
    const loader = loaderOf(terms, outer, catalog);
    for (const context of [
      "../contexts/outer.jsonld",
      { "@import": "../contexts/terms.jsonld" },
      "https://example.org/c",
    ])
      expect(statements(await read(using(context), { loader }))).toEqual(["(instance a A)"]);
    expect(statements(await read([using("https://example.org/terms.jsonld"), terms]))).toEqual(["(instance a A)"]);
    await expect(read(using("https://example.org/other"), { loader })).rejects.toThrow(
      /a.jsonld:2:14: the context .* nothing is fetched/,
    );
    const loop = file({ "@context": "loop.jsonld" }, "data/loop.jsonld");
    await expect(read(using("loop.jsonld"), { loader: loaderOf(loop) })).rejects.toThrow(/not JSON-LD/);
    expect(fetch).not.toHaveBeenCalled();
    fetch.mockRestore();
  });

  test("keeps lists, reversed properties, named graphs and the value of every number", async () => {
    const context = { ...CONTEXT, owl: "http://www.w3.org/2002/07/owl#", around: { "@reverse": "ex:near" } };
    const nodes = [
      { "@id": "ex:A", "owl:unionOf": { "@list": [{ "@id": "ex:B" }, { "@id": "ex:C" }] } },
      { "@id": "ex:b", around: { "@id": "ex:a", size: [1e-7, true, { "@value": "big", "@language": "en" }] } },
    ];
    const same = ':A owl:unionOf (:B :C) . :a :near :b ; :size 1e-7, true, "big"@en . :g a :G .';
    const ontology = await read(file({ "@context": context, "@id": "ex:g", "@type": "G", "@graph": nodes }));
    expect(statements(ontology)).toEqual(statements(await turtle(same)));
  });

  test("lists a key that stands for no IRI, once", async () => {
    const heard: Problem[] = [];
    const nodes = ["a", "b"].map((name) => ({ "@id": EX + name, "@type": `${EX}A`, colour: "red" }));
    const ontology = await read(file(nodes), { onWarning: (warning) => heard.push(warning) });
    expect(statements(ontology)).toEqual(["(instance a A)", "(instance b A)"]);
    expect(heard).toMatchObject([{ message: 'ignored "colour", which stands for no IRI', origin: { line: 5 } }]);
    expect(ontology.ignored).toHaveLength(1);
  });

  test.each([
    ['{"@id": "urn:a",\n "urn:p": }', /a.json:2:11: not JSON: value expected/],
    ['{"@id": "urn:a", "urn:p": 1', /not JSON: close brace expected/],
    ['{"@id": "urn:a", "urn:p": 1,\n "urn:p": 2}', /a.json:2:11: the key "urn:p" is given twice/],
    ['{"@id": "urn:a", "urn:p": 12345678901234567891}', /too large for a number/],
    ['{"urn:p": 1,\n "@id": 7}', /a.json:1: not JSON-LD: "@id" value must/],
    ['{"@id": "urn:a", "urn:p": {"@id": "urn:b", "@annotation": {}}}', /"@annotation" is no part/],
    ['[{"name": "a", "price": 3}]', /JSON, but no JSON-LD/],
    [`{"urn:p": ${"[".repeat(5000)}`, /nest/],
  ])("refuses bad input %#", (text, message) => expect(read({ name: "a.json", text })).rejects.toThrow(message));
});

test("a space in an IRI of JSON-LD is percent-encoded, and loses nothing", async () => {
  const ontology = await read(`{"@id": "${EX}a b", "@type": "${EX}A"}`);
  expect([statements(ontology), ontology.ignored]).toEqual([[`(instance <${EX}a%20b> A)`], undefined]);
});
