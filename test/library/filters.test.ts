import { describe, expect, it } from "vitest";
import { answersAsJson, answersAsRows, answersAsSparqlJson } from "../../cli/work/answers.js";
import { abbreviator } from "../../cli/work/spelling.js";
import { compile, iriOf, Reasoner, read, readQuery, type Settings } from "../../src/index.js";
import { performLine } from "../cli/job.js";
import { Sandbox } from "../cli/sandbox.js";
import { rows } from "./examples.js";

const SHOP = `(range price *real* 0 5000) (range budget *real* 0 5000)
(define-fuzzy-concept cheap left-shoulder(0, 5000, 200, 1000))
(instance slate (= price 600)) (instance tower (= price 950)) (instance pebble (<= price 500))
(instance ann (= budget 700)) (instance bob (>= budget 500))
(instance slate Light 0.8) (instance tower Light 0.3) (instance pebble Light)
(related ann slate likes) (related ann tower likes)`;

const EX = "http://example.org/#";
const PLACES = `@prefix : <${EX}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:Dry a owl:Class ; rdfs:label "Dry land" . :near a owl:ObjectProperty .
:seen a owl:DatatypeProperty . :open a owl:DatatypeProperty . :rain a owl:DatatypeProperty . :code a owl:DatatypeProperty .
:plain a :Dry ; rdfs:label "Hochebene"@de , "High plain"@en ; :seen "2020-01-01"^^xsd:date ; :open true ; :rain 0.1e0 ; :code "b" .
:dune a :Dry ; rdfs:label "Sand" ; rdfs:seeAlso :Old%20bank ; :seen "2023-03-01"^^xsd:date ; :open false ; :rain 3 ; :near :plain .
:Old%20bank a :Dry , [ a owl:Restriction ; owl:onProperty :near ; owl:someValuesFrom :Dry ] ; rdfs:label "Sand" .
:pan a :Dry , [ a owl:Restriction ; owl:onProperty :code ; owl:someValuesFrom
  [ a rdfs:Datatype ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "a.+" ] ) ] ] ; rdfs:label "dune" .`;

const reasonerFor = async (text: string, settings?: Settings, method?: "cuts") =>
  new Reasoner(await read({ name: "input", text }, { settings }), { method });
const ask = async (text: string, query: string, settings?: Settings) =>
  rows(await (await reasonerFor(text, settings)).query(query));

describe("filters and shapes", () => {
  it.each([
    ["q(?l) <- price(?l, ?p), ?p <= 900", ["pebble 1", "slate 1"]],
    ["q(?l, ?p) <- price(?l, ?p), 500 < ?p ≤ 900", ["slate 600 1"]],
    ["q(?l) <- price(?l, ?p), ?p < 500", []],
    ["q(?l) <- price(?l, ?p), cheap(?p)", ["pebble 0.625", "slate 0.5", "tower 0.0625"]],
    ["q(?l) <- price(?l, ?p), cheap(?p) >= 0.61", ["pebble 1"]],
    ["q() <- cheap(950)", ["0.0625"]],
    ["q(?u, ?l) <- price(?l, ?p), budget(?u, ?b), ?p <= ?b", ["ann pebble 1", "ann slate 1", "bob pebble 1"]],
    ["q(?x, ?y) <- likes(ann, ?x), likes(ann, ?y), ?x != ?y, ?y != slate", ["slate tower 1"]],
    [
      "SELECT ?l ?most { VALUES ?most { 500 600 } ?l :price ?p FILTER(?p <= ?most) }",
      ["pebble 500 1", "pebble 600 1", "slate 600 1"],
    ],
    ["SELECT ?u { ?u :likes ?l . ?l :price [ a :cheap ] FILTER(?l IN (:tower)) }", ["ann 0.0625"]],
    ["SELECT ?l { ?l :price ?p FILTER(?p < 550 || ?l = :tower) }", ["pebble 1", "tower 1"]],
    ["SELECT * { { ?x :price ?p FILTER(?p < 700) } UNION { ?x :budget ?b } }", ["ann  700 1", "slate 600  1"]],
  ])("%s", async (query, expected) => {
    expect(await ask(SHOP, query)).toEqual(expected);
  });

  it("round a shape down on a chain that is declared", async () => {
    expect(await ask(SHOP, "q(?l) <- price(?l, ?p), cheap(?p)", { degrees: 11 })).toEqual(["pebble 0.6", "slate 0.5"]);
  });

  it("work on a lattice, and where order concepts are needed", async () => {
    const lattice = `(define-fuzzy-logic goedel) (define-lattice (no p yes) (no q yes)) (range v *integer* 0 9)
      (instance a A p) (instance b A q) (instance a (= v 1)) (instance b (<= v 2))`;
    expect(await ask(lattice, "q() <- A(?x), v(?x, ?v), ?v < 3")).toEqual(["yes"]);
    const order = `(define-fuzzy-logic goedel) (define-degrees real) (range v *integer* 0 9)
      (compare < (instance a A) (instance a B)) (compare < (instance a B) (instance a C)) (instance a A 0.5) (instance a (= v 1))`;
    expect(await ask(order, "q(?x) <- A(?x), v(?x, ?v), ?v < 3")).toEqual(["a 0.5"]);
    expect(await ask(order, "q(?x) <- A(?x), v(?x, ?v), ?v > 3")).toEqual([]);
  });

  it.each([
    ["q(?x) <- seen(?x, ?d), ?d >= 2021-01-01", ["dune 1"]],
    ['q(?x) <- seen(?x, ?d), ?d != "2020-01-01"', ["dune 1"]],
    ["q(?x) <- open(?x, ?o), ?o != true", ["dune 1"]],
    ["q(?x) <- rain(?x, ?r), 0.1 <= ?r <= 0.1", ["plain 1"]],
    ["SELECT ?x { ?x :open ?o FILTER(!?o) }", ["dune 1"]],
  ])("%s, by either method", async (query, expected) => {
    for (const method of [undefined, "cuts"] as const)
      expect(rows(await (await reasonerFor(PLACES, {}, method)).query(query))).toEqual(expected);
  });

  it("leave open what they cannot decide about a string without a name", async () => {
    const result = await (await reasonerFor(PLACES)).query(
      'SELECT ?x ?n { ?x :code ?c ; rdfs:label ?n FILTER(STRSTARTS(?c, "a")) }',
    );
    expect([result.complete, rows(result), rows({ ...result, answers: result.possible })]).toEqual([
      false,
      [],
      ["pan dune 1"],
    ]);
  });
});

it("compares two values of many things in the tableau", async () => {
  const things = Array.from({ length: 60 }, (_, at) => `(value t${at} price ${at}) (value t${at} budget ${3.5 - at})`);
  const text = `(range price *real* 0 500) (range budget *real* -500 500) ${things.join(" ")}
    (instance ranged (and (<= price 5) (>= budget 7))) (instance half (<= price 20)) (value half budget 20)
    (instance over (>= price 21)) (value over budget 20)`;
  const reasoner = await reasonerFor(text, { degrees: 3 }, "cuts");
  const result = await reasoner.query("q(?x) <- price(?x, ?p), budget(?x, ?b), ?p <= ?b");
  expect([rows(result), result.complete]).toEqual([["half 1", "ranged 1", "t0 1", "t1 1"], true]);
});

describe("rewrite", () => {
  it("has a restriction that finds a value in a range, when it is reasoned with", async () => {
    const ontology = await read(SHOP, { settings: { degrees: 11 } });
    const query = "q(?l) <- price(?l, ?p), cheap(?p) >= 0.5, ?p != 600";
    const { sparql } = await new Reasoner(ontology).rewrite(query);
    expect(sparql).toContain("FILTER(?p != 600)");
    const [, restriction] = /\?l a (\[.*\]) \./.exec(sparql) ?? [];
    const compiled = await (await compile(ontology)).text("turtle");
    const text = `${compiled}\n<${EX}Found> <http://www.w3.org/2002/07/owl#equivalentClass> ${restriction} .`;
    expect(await ask(text, "q(?l) <- Found(?l)", { logic: "classical" })).toEqual(["pebble 1"]);
  });

  it("has only a FILTER, and says so, if the ontology states every value", async () => {
    const stated = "(range price *real* 0 900) (define-concept Cheap (<= price 50)) (instance a (= price 5))";
    const { sparql } = await (await reasonerFor(stated)).rewrite("q(?l) <- price(?l, ?p), ?p < 9");
    expect(sparql).toMatch(/^[^[]*FILTER[^[]*is missed/);
  });
});

describe("branches with different look-ups", () => {
  const either = [
    {
      name: "either.fdl",
      text: `(define-fuzzy-logic lukasiewicz) (range p *integer* 0 100) (instance a (or A B)) (instance b (or A B) 0.5)
        (instance c (or A B)) (instance e (<= p 40)) (instance g (or (= p 3) B)) (related c c r)`,
    },
    { name: "labels.csv", text: "id,label\na,Ant\nb,Ant\ne,Ant\n" },
  ];

  it.each([
    ['SELECT ?x { { ?x a :A ; rdfs:label "Ant" } UNION { ?x a :B } }', ["a 0.5", "b 0.25"]],
    ["SELECT ?x ?n { { ?x a :A OPTIONAL { ?x rdfs:label ?n } } UNION { ?x a :B } }", ["c  0.5"]],
    ["SELECT ?x { { ?x a :A FILTER(?x != :a) } UNION { ?x a :B VALUES ?x { :a :b } } }", ["b 0.25"]],
    ['SELECT ?x { { ?x :p ?v FILTER(?v < 20) } UNION { ?x :p ?v ; rdfs:label "Ant" FILTER(?v >= 20) } }', ["e 1"]],
    ['ASK { { ?x a :B ; rdfs:label "Ant" } UNION { :a a :A } }', ["0.5"]],
    ["SELECT ?x ?n { { ?x :p ?n } UNION { ?x a :B VALUES ?n { 3 4 } } }", ["g 3 1"]],
  ])("hold by cases in %s", async (query, expected) => {
    for (const degrees of [5, "real"] as const) {
      const result = await new Reasoner(await read(either, { settings: { degrees } })).query(query);
      expect([rows(result), result.complete]).toEqual([expected, true]);
    }
  });

  it("are not complete if each answer would have to be tried with each label", async () => {
    const things = Array.from({ length: 400 }, (_, at) => `t${at},Thing ${at},t${(at + 1) % 400}`);
    const table = { name: "things.csv", text: `id,label,r\n${things.join("\n")}` };
    const query = "SELECT ?x ?n { { ?x :r [ rdfs:label ?n ] } UNION { ?x a :A ; rdfs:label ?n } }";
    const { answers, complete } = await new Reasoner(await read([...either, table])).query(query);
    expect([answers.length, complete]).toEqual([400, false]);
  });

  it("are not complete if the cases would have to name a variable that only a filter is about", async () => {
    const query = "SELECT ?x { { ?x :r ?y FILTER(?x != ?y) } UNION { ?x a :B } }";
    expect(await new Reasoner(await read(either)).query(query)).toMatchObject({ answers: [], complete: false });
  });
});

describe("the parts of a score", () => {
  it.each([
    [
      "q(?l, c, w) <- price(?l, ?p), ?p > 400, cheap(?p) as c, Light(?l) as w score c + w",
      ["slate 0.5 0.8 1.3", "tower 0.0625 0.3 0.3625"],
    ],
    [
      "q(?u, a) <- Light(?u) as a score a; q(?u, b) <- likes(?u, tower) as b score b / 2",
      ["pebble 1 1", "slate 0.8 0.8", "ann 1 0.5", "tower 0.3 0.3"],
    ],
  ])("%s", async (query, expected) => {
    expect(await ask(SHOP, query)).toEqual(expected);
  });

  it("are those of one match", async () => {
    const rooms =
      "(related h a r) (related h b r) (instance a Big) (instance a Calm 0.2) (instance b Big 0.1) (instance b Calm 0.9)";
    expect(await ask(rooms, "q(?h, b, c) <- r(?h, ?r), Big(?r) as b, Calm(?r) as c score b + c")).toEqual([
      "h 1 0.2 1.2",
    ]);
  });
});

describe("annotations, OPTIONAL and order", () => {
  it.each([
    ['q(?x) <- Dry(?x), label(?x, "High plain")', ["plain 1"]],
    ['q(?x) <- Dry(?x), label(?x, ?n), ?n = "High plain"', ["plain 1"]],
    ['q(?x) <- Dry(?x), label(?x, "High plain"@de)', []],
    ['q(?n) <- label(plain, ?n), lang(?n) = "de"', ["Hochebene 1"]],
    ['q(?n) <- label(plain, ?n), lang(?n) = "DE"', ["Hochebene 1"]],
    ['SELECT ?n { :plain rdfs:label ?n FILTER(LANG(?n) IN ("en-GB", "De")) }', ["Hochebene 1"]],
    ["q(?n) <- label(Dry, ?n)", ["Dry land 1"]],
    ['q(?x) <- seeAlso(?x, ?y), Dry(?y), ?y = "Old bank"', ["dune 1"]],
    ['q() <- Dry(":Old bank")', ["1"]],
    [
      'SELECT ?x ?n { ?x :near ?y OPTIONAL { ?y rdfs:label ?n FILTER(LANG(?n) = "en") } }',
      ["Old%20bank  1", "dune High plain 1"],
    ],
  ])("%s", async (query, expected) => {
    expect(await ask(PLACES, query)).toEqual(expected);
  });

  it.each([
    ["SELECT ?l { ?l a :Light ; :price ?p } ORDER BY DESC(?p)", {}, ["tower 0.3", "slate 0.8", "pebble 1"]],
    ["SELECT ?l ?degree { ?l a :Light } ORDER BY ?degree LIMIT 2", {}, ["tower 0.3", "slate 0.8"]],
    ["SELECT ?l { ?l a :Light } ORDER BY ?degree", { top: 1, minDegree: 0.5 }, ["slate 0.8"]],
    ["SELECT ?l { ?l a :Light } OFFSET 1", { top: 1 }, ["slate 0.8"]],
    ["SELECT ?l { ?l a :Light OPTIONAL { ?l :price ?p } FILTER(BOUND(?p)) } LIMIT 1", {}, ["slate 0.8"]],
  ])("%s with %o", async (query, options, expected) => {
    expect(rows(await (await reasonerFor(SHOP)).query(query, options))).toEqual(expected);
  });

  it("are printed for programs with null, and with parts as numbers", async () => {
    const reasoner = await reasonerFor(SHOP);
    const optional = await reasoner.query("SELECT * { ?l a :Light OPTIONAL { ?l :price ?p } } LIMIT 1");
    expect(answersAsJson(optional)).toMatchObject({ answers: [{ values: ["pebble", null] }] });
    expect([...answersAsRows(optional)][1]).toEqual(["pebble", undefined, 1]);
    expect(answersAsSparqlJson(optional)).toHaveProperty("results.bindings", [
      { l: { type: "uri", value: iriOf("pebble") }, degree: expect.anything() },
    ]);
    const parts = await reasoner.query("q(w) <- Light(slate) as w score 2 * w");
    expect(answersAsJson(parts)).toMatchObject({ parts: ["w"], answers: [{ values: [0.8], degree: 1.6 }] });
  });

  it("show labels so that no two things look alike", async () => {
    const spell = abbreviator(await read({ name: "input", text: PLACES }), true);
    expect(["plain", "dune", "Old%20bank", "pan", "near"].map((name) => spell(EX + name))).toEqual([
      "High plain",
      "Sand (:dune)",
      "Sand (:Old bank)",
      "dune (:pan)",
      ":near",
    ]);
  });
});

it.each([
  ["q(?x)<-A(?x)", "the input names no individuals"],
  ["A", "to ask for the members of a class"],
])("helps with the slip %s", async (query, help) => {
  expect((await performLine(new Sandbox({ kb: "(implies A B)" }), `query @kb -q ${query}`)).stderr).toContain(help);
});

it.each([
  [SHOP, 'q(?l) <- price(?l, ?p), ?p < "900"', "expected a number, as the property has, found a string"],
  [SHOP, "q(?l) <- price(?l, ?p), ?q < 900", "?q is in no atom of this rule"],
  [SHOP, "q(?l) <- Light(l)", "unknown name l"],
  [SHOP, "q(?l) <- Light(?l), ?l < 900", "?l stands for an individual"],
  [SHOP, "q(?l) <- Light(?l), price <= 900", "this names a class or property"],
  [SHOP, "q(?l) <- price(?l, ?p), Light(?p)", "Light is a class, and ?p stands for a data value"],
  [SHOP, "SELECT ?l { ?l a :Light FILTER(:price <= 900) }", "<= is for data values"],
  [SHOP, "q(?l) <- Light(?l), cheap(?l)", "a shape applies to the value of a data property"],
  [SHOP, "q(?l) <- price(?l, ?p), chaep(?p)", "unknown shape chaep"],
  [SHOP, "q(?u) <- likes(?u, ?l), ?l != slate", "it may match an element without a name"],
  [SHOP, "q(?l, w) <- Light(?l) as w", "this rule has none"],
  [SHOP, "q(?l) <- price(?l, ?p) >= 0, ?p < 5", "needs a threshold above 0"],
  [PLACES, "q(?x, ?y) <- near(?x, ?y), ?x != ?y", "needs unique names"],
  [PLACES, 'q(?x) <- label(?x, ?n), regex(?n, "(")', "("],
  [PLACES, "q(?x) <- label(?x, ?n) >= 0.5", "an annotation has no degree"],
  [SHOP, "SELECT ?l { ?l a :Light FILTER(?degree > 0.5) }", "?degree is in no pattern"],
  [SHOP, "SELECT ?l { ?l a :Light FILTER NOT EXISTS { ?l :price ?p } }", "NOT EXISTS is not supported"],
  [SHOP, "SELECT ?l { ?l :price ?p FILTER(DATATYPE(?p) = xsd:integer) }", "DATATYPE is not supported"],
  [SHOP, "SELECT ?l { ?l :price ?p FILTER(?p < STRLEN(STR(?l))) }", "cannot see a ?p that is not stated"],
  [SHOP, "SELECT ?l { OPTIONAL { ?l :price ?p } ?l a :Light }", "nothing before it binds"],
  [SHOP, "SELECT ?l { ?l a :Light OPTIONAL { ?l :price ?p } ?u :budget ?p }", "?p is optional here"],
  [SHOP, "SELECT ?l { ?l a :Light } ORDER BY ?p", "?p is not in the pattern"],
])("refuses bad query %#", async (text, query, message) => {
  await expect(readQuery(query, await read({ name: "input", text }))).rejects.toThrow(message);
});

describe("warnings of queries that miss the data", () => {
  const FACTS = `(range code *string*) (range price *real* 0 5000) (instance a (= code "7")) (instance a (= price 600))
(define-fuzzy-concept dear right-shoulder(0, 500, 100, 400)) (define-fuzzy-concept cheap left-shoulder(0, 500, 100, 400))`;

  async function warningsOf(query: string, more = ""): Promise<string[]> {
    const messages: string[] = [];
    const reasoner = new Reasoner(await read(FACTS + more));
    await reasoner.query(query, { onWarning: ({ message }) => messages.push(message) });
    return messages;
  }

  it.each([
    ["SELECT ?x { ?x :code ?c FILTER(?c > 5) }", "compares code, which is a string, with a number"],
    ['SELECT ?x { ?x :price ?p FILTER(!("5" > ?p)) }', "compares price, which is a number, with a string"],
    ["SELECT ?x { ?x :price ?p OPTIONAL { ?x :code ?c FILTER(?c = 7) } }", "compares code"],
    ["q(?x) <- price(?x, ?p), dear(?p); q(?x) <- price(?x, ?p), dear(?p), ?p > 0", "price 600 is outside 0 to 500"],
  ])("%s has one", async (query, words) => expect(await warningsOf(query)).toEqual([expect.stringContaining(words)]));

  it.each([
    ['SELECT ?x { ?x :code ?c ; :price ?p FILTER(?c > "5" && ?p > 5.5 && strlen(?c) = 1) }', ""],
    ["q(?x) <- price(?x, ?p), cheap(?p)", ""],
    ["q(?x) <- price(?x, ?p), dear(?p)", "(define-concept Dear (some price dear))"],
  ])("%s has none", async (query, more) => expect(await warningsOf(query, more)).toEqual([]));
});
