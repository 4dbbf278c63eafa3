import { afterAll, describe, expect, it } from "vitest";
import { nameOfIri } from "../../src/fuzzy/names.js";
import { type QueryOptions, type QueryResult, Reasoner, read } from "../../src/index.js";
import { datatype } from "../../src/owl/expressions.js";
import { XSD } from "../../src/owl/vocabulary.js";
import type { Database } from "../../src/sql/database.js";
import { plainSelectOf } from "../../src/sql/rewrite/plain-select.js";
import { allRows } from "../../src/sql/rewrite/reading.js";
import { rewritingOf } from "../../src/sql/rewriting.js";
import { parseQuery } from "../../src/syntax/query/parse.js";
import { engines, recording } from "./engines.js";

const ontologyOf = (text: string) => read({ name: "a.fdl", text });

const linesOf = ({ answers }: QueryResult): string[] =>
  answers.map(({ values, degree }) =>
    [...values.map((own) => (typeof own === "string" ? nameOfIri(own) : own.lexical)), +Number(degree).toFixed(9)].join(
      " ",
    ),
  );

async function asked(
  text: string,
  database: Database,
  query: string,
  options?: QueryOptions,
  method: "sql" | "load" = "sql",
) {
  return linesOf(await new Reasoner(await ontologyOf(text), { database, method }).query(query, options));
}

const HOTELS = `(define-concrete-feature price *real* 0 500) (define-concrete-feature stars *integer* 0 5)
(define-fuzzy-concept cheap left-shoulder(0, 500, 100, 300)) (define-fuzzy-concept grand right-shoulder(0, 5, 1, 5))
(define-concept Good (g-and Hotel (w-sum (0.6 (some price cheap)) (0.4 (some stars grand)))))
(mapping (instance ?id Hotel) "select id from hotels")
(mapping (value ?id price ?euros) "select h.id, h.price as euros from hotels h")
(mapping (value ?id stars ?stars) "SELECT * FROM hotels")`;

const DATES = { kind: "crisp", range: datatype(`${XSD}date`) } as const;

const GOOD = "q(?h) <- Good(?h)";

const hotels = (rows: string, id = "text primary key", price = "double precision") =>
  `create table hotels (id ${id}, price ${price}, stars integer); insert into hotels ${rows}`;

const counting = (count: number, columns: string) =>
  `with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < ${count}) select ${columns} from numbers`;

describe.each(engines("rewriting"))("on $dialect", (engine) => {
  afterAll(() => engine.close());

  it("counts a missing operand as 0", async () => {
    const database = await engine.filled(hotels("values ('a', 200, null), ('b', null, 5), ('c', null, null)"));
    expect(await asked(HOTELS, database, GOOD)).toEqual(["b 0.4", "a 0.3"]);
  });

  it("ranks a keyed table in one scan, which also checks it", async () => {
    const database = recording(
      await engine.filled(hotels(counting(12_000, "n, 500 - n / 30, n % 6"), "integer primary key")),
    );
    expect(await asked(HOTELS, database, GOOD, { top: 2 })).toEqual(["11975 0.997", "11981 0.997"]);
    const scans = database.statements
      .map(({ sql }) => sql)
      .filter((sql) => /hotels/.test(sql) && !/LIMIT (0|10000)\b/.test(sql));
    // SQLite's keys are found by counting.
    expect(scans).toHaveLength(engine.dialect === "sqlite" ? 2 : 1);
    expect(scans.join()).not.toMatch(/GROUP BY|JOIN|UNION/);
    expect(await asked(HOTELS, database, "q() <- Good(<urn:crispify:name#6005>)")).toEqual(["0.4"]);
  });

  it.each([
    ["plain names", "'h' || n"],
    ["names that sort otherwise once they are escaped", "case when n % 2 = 0 then 'h~' else 'h' end || n"],
    ["a few such names", "case when n = 77 then 'h’' when n = 78 then 'H ' when n = 79 then 'hé' else 'h' end || n"],
  ])("cuts ties as loading does, among %s", async (_, name) => {
    const database = await engine.filled(hotels(counting(500, `${name}, 50, 5`)));
    const [text, options] = ['(mapping (instance ?id Hotel) "select id from hotels")', { top: 4 }];
    const expected = await asked(text, database, "q(?h) <- Hotel(?h)", options, "load");
    expect(await asked(text, database, "q(?h) <- Hotel(?h)", options)).toEqual(expected);
    expect(await asked(HOTELS, database, GOOD, options)).toEqual(expected);
  });

  it.each([
    ["a value outside its range", hotels("values ('a', 100, 5), ('b', 501, 1)"), /inconsistent/],
    ["two values", hotels("values ('a', 100, 5), ('a', 101, 5)", "text"), /inconsistent/],
    [
      "a text for a number",
      hotels("values ('a', '100', 5), ('b', 'dear', 1)", "text", "text"),
      /a.fdl:5.*found "dear"/,
    ],
  ])("notices %s in a row that is not among the best", async (_, script, error) => {
    await expect(asked(HOTELS, await engine.filled(script), GOOD, { top: 1 })).rejects.toThrow(error);
  });

  it.each([
    ["text", ["'a'", "'b'", "'c'", "'d'", "'e'"]],
    ["integer", ["-1", "2"]],
  ])("finds whichever name of the type %s has two values", async (type, names) => {
    for (const twice of names) {
      const rows = [...names, twice].map((name, at) => `(${name}, ${at}, 5)`);
      await expect(asked(HOTELS, await engine.filled(hotels(`values ${rows}`, type)), GOOD)).rejects.toThrow(
        /inconsistent/,
      );
    }
  });

  it.runIf(engine.dialect === "postgresql").each([
    ["a partial index", "create unique index on hotels (id) where price > 1"],
    ["an index on two columns", "create unique index on hotels (id, price)"],
    ["an index on an expression", "create unique index on hotels ((id || price))"],
    [
      "the key of a table that another inherits",
      `delete from hotels where price = 2; alter table hotels add primary key (id);
      create table inns () inherits (hotels); insert into inns values ('a', 2, 5)`,
    ],
  ])("does not rely on %s", async (_, script) => {
    const database = await engine.filled(`${hotels("values ('a', 1, 5), ('a', 2, 5)", "text")}; ${script}`);
    await expect(asked(HOTELS, database, GOOD)).rejects.toThrow(/inconsistent/);
  });

  it("compares and shows the values of columns that the ontology does not declare", async () => {
    const database = await engine.filled(hotels("values ('a', 120.5, 5), ('b', 250, 2), ('c', 90, 3)"));
    const text = ["price", "id"].map((own) => `(mapping (value ?id ${own} ?${own}) "select * from hotels")`).join(" ");
    const query = 'q(?n, ?p) <- id(?h, ?n), price(?h, ?p), ?p > 100, ?n != "b"';
    expect(await asked(text, database, query)).toEqual(["a 120.5 1"]);
  });

  it.runIf(engine.dialect === "sqlite").each([
    ["7", "'7'", "7"],
    ["'7'", "7", '"7"'],
  ])("notices when a column of cells like %s gets the cell %s", async (first, second, value) => {
    const rows = `create table things (id, mark); insert into things values ('a', ${first})`;
    let filled = await engine.filled(rows);
    const database: Database = { dialect: "sqlite", select: (statement) => filled.select(statement) };
    const ontology = await ontologyOf('(mapping (value ?id mark ?mark) "select * from things")');
    const [reasoner, query] = [new Reasoner(ontology, { database }), `q(?x) <- mark(?x, ${value})`];
    expect((await reasoner.query(query)).scope.method).toBe("sql");
    filled = await engine.filled(`${rows}, ('b', ${second})`);
    expect(linesOf(await reasoner.query(query))).toEqual(["a 1"]);
  });

  it("keeps the last of the best when scores are too high to have nine places", async () => {
    const database = await engine.filled(
      hotels("values ('a', 0.9182736455, 1), ('b', 0.7654321987, 1), ('c', 0.1, 1)"),
    );
    const text = `${HOTELS} (mapping (instance ?id A ?price) "select * from hotels")`;
    expect(await asked(text, database, "q(?x) <- A(?x) as a score 123456789 * a", { top: 2 })).toHaveLength(2);
  });

  it("joins names that are whole numbers with each other and with texts", async () => {
    const database = await engine.filled(
      hotels("values (1, 0.5, 2), (2, 0.8, 3), (3, 0.9, null)", "integer primary key"),
    );
    const text = `(define-fuzzy-logic goedel) (define-concept Near (g-and A (some next A))) (instance "3" B 0.7) (instance "03" B)
      (mapping (instance ?id A ?price) "select * from hotels") (mapping (related ?id ?stars next) "select * from hotels")`;
    expect(await asked(text, database, "q(?x) <- Near(?x)")).toEqual(["2 0.8", "1 0.5"]);
    expect(await asked(text, database, "q(?x) <- Near(?x), next(?x, ?y), B(?y)")).toEqual(["2 0.7"]);
  });

  it("reports a degree above 1 before a clash", async () => {
    const text = `(disjoint A B) (instance a B) (mapping (instance ?id A ?price) "select * from hotels")`;
    const database = await engine.filled(hotels("values ('a', 1, 1), ('b', 1.5, 1)"));
    await expect(asked(text, database, "q(?x) <- A(?x)")).rejects.toThrow(/1\.5/);
  });

  it("reads numerals that are stored as text, and spells them as loading does", async () => {
    const database = await engine.filled(hotels("values ('a', ' 1.50e2 ', 5), ('b', '450', 1)", "text", "text"));
    expect(await asked(HOTELS, database, "q(?h, ?p) <- price(?h, ?p), cheap(?p)")).toEqual(["a 150 0.75"]);
  });

  it("keeps users' text as text, and tells names apart by their bytes", async () => {
    const collation = engine.dialect === "sqlite" ? "collate nocase" : 'collate "C"';
    const database = await engine.filled(
      `create table "my table" ("it's" text ${collation}); insert into "my table" values ('o''b\\n --'), ('ab'), ('AB')`,
    );
    const text = `(define-concrete-feature note *string*) (instance ab B)
      (mapping (instance ?id A) "select ""it's"" as id from ""my table""")
      (mapping (value ?id note ?id) "select ""it's"" as id from ""my table""")`;
    expect(await asked(text, database, "q(?x) <- A(?x), B(?x)")).toEqual(["ab 1"]);
    expect(await asked(text, database, `q(?x) <- note(?x, "o'b\\\\n --")`)).toEqual(["o'b\\n -- 1"]);
  });

  it.each([
    'SELECT ?h ?n { ?h :name ?n FILTER (STRSTARTS(?n, "A") || STRENDS(?n, "l") && !CONTAINS(?n, "x")) }',
    'SELECT ?h { ?h :name ?n ; :price ?p FILTER (?n > "B" || ?n < ?p || ?p IN (120, "x")) }',
    "SELECT ?h ?d { ?h a :Good OPTIONAL { ?h :opened ?d } } LIMIT 2 OFFSET 1",
    "SELECT ?h ?p { VALUES ?h { :b :c } ?h :price ?p } ORDER BY DESC(?p)",
    "q(?h, ?g) <- price(?h, ?p), price(?g, ?p)",
    "q(?h, c) <- price(?h, ?p), cheap(?p) as c, Hotel(?h) as d score c + d",
  ])("answers %s as loading does", async (written) => {
    const database =
      await engine.filled(`create table hotels (id text, price real, stars integer, name text, opened date);
      insert into hotels values ('a', 120, 5, 'Alba', '1999-01-31'), ('b', 120, 2, 'Bristol', '2001-02-03'), ('c', 250.1, 3, 'Roxal', null)`);
    const text = `${HOTELS} (define-concrete-feature name *string*) (value z opened (literal "2020-01-01" xsd:date))
      (mapping (value ?id name ?name) "select * from hotels") (mapping (value ?id opened ?opened) "select * from hotels")`;
    const ontology = await ontologyOf(text);
    const axioms = ontology.axioms.map((axiom) =>
      axiom.kind === "value" ? ({ kind: "dataRange", property: axiom.property, range: DATES } as const) : axiom,
    );
    const query = written.startsWith("q") ? written : `PREFIX : <urn:crispify:name#> ${written}`;
    const by = async (method: "sql" | "load") =>
      linesOf(await new Reasoner({ ...ontology, axioms }, { database, method }).query(query));
    const expected = await by("load");
    expect(expected).not.toEqual([]);
    expect(await by("sql")).toEqual(expected);
  });

  it.each([
    "(owa (0.5 0.3 0.2) (A B (some price cheap)))",
    "(g-or (sugeno (0.6 0.4) (A B)) (q-sugeno (0.3 0.7) (B (some stars grand))))",
    "(or (w-min (1 A) (0.6 B)) (w-max (0.2 A) (1 (some price very-cheap))))",
    "(l-or ([>= 0.7] (very A)) (w-sum-zero (0.5 B) (0.5 (>= stars 3))))",
    "(some near (and Place (some (inv near) B)))",
  ])("computes %s as loading does", async (concept) => {
    const database = await engine.filled(hotels("values ('a', 120, 5), ('b', 250, 2), ('c', null, 4)"));
    const text = `(define-fuzzy-logic product) ${HOTELS} (define-modifier very linear-modifier(2))
      (define-fuzzy-concept very-cheap modified(very, cheap)) (implies A (some near *top*) 0.9) (range near Place)
      (instance a A 0.9) (instance b A 0.4) (instance b B 0.4) (instance c B 0.8) (related c b near 0.5)
      (define-concept C ${concept})`;
    const expected = await asked(text, database, "q(?x) <- C(?x)", {}, "load");
    expect(expected.length).toBeGreaterThan(1);
    expect(await asked(text, database, "q(?x) <- C(?x)")).toEqual(expected);
  });

  it("writes one statement that gives the same answers", async () => {
    const database = await engine.filled(
      hotels("values ('b', 200, 5), ('a', 200, 5), ('c', 100, 5), ('c', null, 5)", "text"),
    );
    const ontology = await ontologyOf(HOTELS);
    const rewriting = rewritingOf(ontology, engine.dialect);
    if ("obstacle" in rewriting) throw new Error(rewriting.obstacle.message);
    const sql = rewriting.statement(await parseQuery({ name: "q", text: GOOD }, ontology), { top: 2 });
    expect(await allRows(database, { sql })).toEqual([
      ["c", 1],
      ["a", 0.7],
    ]);
  });

  it("answers through more subclasses than SQLite takes terms in a union", async () => {
    const text = Array.from(
      { length: 520 },
      (_, at) => `(implies A${at} Top) (instance x${at} A${at} ${(at + 1) / 1000})`,
    );
    expect(await asked(text.join("\n"), await engine.filled("select 1"), "q(?x) <- Top(?x)", { top: 1 })).toEqual([
      "x519 0.52",
    ]);
  });
});

describe("the fragment", () => {
  it.each([
    ["(define-degrees 11)", "finitely many degrees"],
    ["(define-fuzzy-logic classical)", "a logic without real degrees"],
    ["(implies (and A B) C)", "on the left of an inclusion"],
    ["(implies A (all r B))", "on the right of an inclusion"],
    ["(kd-implies A B 0.5)", "neither the residuum nor"],
    ["(crisp-concept B) (implies A B)", "the crisp name B on the right"],
    ["(functional r) (implies-role s r) (implies A (some s *top*))", "by the functional role r"],
    ["(transitive r)", "a role that is transitive"],
    ["(instance a (some r B))", "a concept that is not a name"],
    ["(define-concept A (and B C)) (instance a A)", "an assertion of the defined name A"],
    ["(define-concept A (and B C)) (implies D A)", "the defined name A on the right"],
    ["(define-concept A (and B C)) (disjoint A D)", "which is negated"],
    ["(define-concept A (some r B)) (implies A B)", "which depends on itself"],
    ["(define-concept A (and B C)) (define-concept A (or B C))", "a second definition"],
    ["(implies-rule (instance ?x A) (instance ?x B))", "a rule"],
  ])("lacks %s", async (text, reason) => {
    expect(rewritingOf(await ontologyOf(`\n${text}`), "sqlite")).toMatchObject({
      obstacle: { message: expect.stringContaining(reason), origin: { file: "a.fdl", line: 2 } },
    });
  });

  it("lacks a definition that is not monotone only for the queries that use it", async () => {
    const database = await engines("none")[0].filled("select 1");
    const text = "(instance a B)\n(define-concept A (not B))";
    expect(await asked(text, database, "q(?x) <- B(?x)")).toEqual(["a 1"]);
    await expect(asked(text, database, "q(?x) <- A(?x)")).rejects.toThrow(/a.fdl:2.*not monotone/);
  });

  it("has a limit on branches", async () => {
    const aliases = Array.from({ length: 14 }, (_, at) => `v${at}`);
    const query = `q(?x, ?y) <- ${aliases.map((alias) => `r(?x, ?y) as ${alias}`)} score ${aliases.join(" * ")}`;
    const database = await engines("none")[0].filled("select 1");
    await expect(asked("(domain r A)", database, query)).rejects.toThrow("more than 10000 branches");
  });
});

describe("plain selects", () => {
  it.each([
    "select max(a) as a from t",
    "select a from t limit 3",
    "select distinct a from t",
    "select a from t, u",
    "select a from t join u using (a)",
    "select a from t where a in (select a from u)",
    "select a from t where a > 1 union select a from u",
    "select random() as a from t",
    "select sum(b) over () as a from t",
    "select b as a from t where a > 1",
    "select a /* or b */ from t",
    "select a from t(1)",
    "select a from t -- or\r where a > 1",
    "select a\u00a0b from t",
    'select a from t where b = "d"',
    'select "s" as a from t',
  ])("leave out %s", (sql) => expect(plainSelectOf(sql, "sqlite")).toBeUndefined());

  it("keep the case of what SQLite may read as a text", () => {
    expect(plainSelectOf('select "Grand Hotel" as a from t', "sqlite")?.expressionOf("a")).toBe('"Grand Hotel"');
  });

  it("keep an alias that a condition uses", () => {
    const plain = plainSelectOf(
      'SELECT H.id, price * 2 AS "Twice" FROM Stay.Hotels h WHERE h.open -- now',
      "postgresql",
    );
    expect([plain?.from, plain?.condition]).toEqual(['"stay"."hotels" AS "h"', "(h . open)"]);
    expect(["id", "Twice", "twice"].map((name) => plain?.expressionOf(name))).toEqual([
      '"id"',
      "(price * 2)",
      undefined,
    ]);
  });
});
