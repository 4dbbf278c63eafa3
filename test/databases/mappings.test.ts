import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  compile,
  convert,
  type Database,
  type Dialect,
  InputError,
  LimitError,
  loadMappings,
  nameOf,
  type QueryResult,
  Reasoner,
  type ReasonerOptions,
  read,
} from "../../src/index.js";
import { singleQuery } from "../../src/sql/load-text.js";
import { performLine } from "../cli/job.js";
import { Sandbox } from "../cli/sandbox.js";
import { CASES } from "./cases.js";
import { DIALECTS, opened, POSTGRES, scratchDatabase, scratchSchema, sqliteBytes } from "./engines.js";

const METHODS = ["sql", "load"] as const;

const lines = ({ answers }: QueryResult): string[] =>
  answers
    .map(({ values, degree }) =>
      [...values.map((value) => (typeof value === "string" ? nameOf(value) : value.lexical)), degree].join(" "),
    )
    .sort();

async function reasonerOn(dialect: Dialect, script: string, text: string | string[], options: ReasonerOptions = {}) {
  const database = opened(await scratchDatabase(dialect, new Sandbox(), script));
  return new Reasoner(await read(text, { settings: { uniqueNames: true } }), { database, ...options });
}

describe("reading a mapping", () => {
  test("gives columns and constants", async () => {
    const { mappings } = await read(`(mapping (related ?a b (inv r) 0.5) "select ""a"" from t")
      (mapping (instance ?a (= price ?p) ?d) "select 1")`);
    expect(mappings).toMatchObject([
      {
        sql: 'select "a" from t',
        origin: { line: 1 },
        assertion: { kind: "related", subject: { column: "a" }, object: { constant: "urn:crispify:name#b" } },
      },
      { assertion: { kind: "value", value: { column: "p" }, degree: { column: "d" } } },
    ]);
  });

  test.each([
    ['(mapping (instance ?a ?c) "select 1")', "1:23: a column can stand only for"],
    ['(mapping (instance ?a (some r (one-of ?b))) "select 1")', "1:39: a column can stand only for"],
    ['(mapping (instance ? A) "select 1")', "1:20: expected the name of a column"],
    ['(mapping (implies A B) "select 1")', "1:10: expected (instance a C d?)"],
    ['(mapping (instance ?a A 2) "select 1")', "1:25: the degree 2 is not between"],
    ["(mapping (instance ?a A) select)", "1:26: expected an SQL query"],
    ["(mapping (instance ?a A))", "1:1: too few arguments"],
  ])("refuses %s", (text, message) => expect(read(text)).rejects.toThrow(message));

  test("refuses one in a conclusion", async () => {
    const reasoner = new Reasoner(await read("(instance a A)"));
    const mapping = '(mapping (instance ?a B) "select 1 as a")';
    await expect(reasoner.entails(mapping)).rejects.toThrow("a conclusion cannot hold a mapping");
    await expect(reasoner.entails(await read(mapping))).rejects.toThrow("a mapping needs a database");
  });
});

describe("a mapping's SQL", () => {
  test.each<[Dialect, string]>([
    ["sqlite", "select ';' as [a;)], `b;` /* ; /* */ -- ; )"],
    ["postgresql", String.raw`select E'\';', $x$;)$$'$x$, a$1, j ? 'k' /* /* ; */ ) */`],
  ])("may hold anything in the quotes and comments of %s", (dialect, sql) => {
    expect(singleQuery(`${sql}\n; -- done`, dialect)).toBe(sql);
  });

  test.each<[Dialect, string, string]>([
    ["sqlite", "select 1) as m, (select 2", "a ) that closes nothing"],
    ["sqlite", "select (1", "never closes a ("],
    ["sqlite", "select 'a", "never closes a '"],
    ["sqlite", "select 1 /* ", "never closes a /*"],
    ["sqlite", "select ?id", "has a parameter"],
    ["sqlite", "-- nothing", "can only read"],
    ["postgresql", "select $1", "has a parameter"],
    ["postgresql", "select $$a", "never closes a $$"],
    ["postgresql", "select 1 /* /* */", "never closes a /*"],
    ["postgresql", "select 1 --\r; commit", "has more"],
  ])("is refused by %s if it is %s", (dialect, sql, message) => {
    expect(() => singleQuery(sql, dialect)).toThrow(message);
  });
});

describe.each(DIALECTS)("on %s", (dialect) => {
  describe.each(METHODS)("by the method %s", (method) => {
    test.each(Object.entries(CASES))("%s", async (_, { text, answers = {}, consistent = true, needsLoading }) => {
      const database = opened(dialect === "postgresql" ? POSTGRES : undefined);
      const reasoner = new Reasoner(await read(`${text} (sat?)`), { database, method });
      if (needsLoading && method === "sql")
        return expect(reasoner.check()).rejects.toThrow("cannot be answered in SQL");
      const { results, scope } = await reasoner.run();
      expect([results[0].answer, scope.method]).toEqual([consistent, method === "sql" ? "sql" : "cuts"]);
      for (const [query, expected] of Object.entries(answers))
        expect(lines(await reasoner.query(query)), query).toEqual(expected);
    });

    test("a name is the text of its cell, and a degree the number that its cell shows", async () => {
      const script = `create table t (n bigint, "Full Name" text, single real, exact numeric, word text, flag boolean);
        insert into t values (9007199254740993, 'it''s "Ü" ', 0.1, 0.25, ' 5e-1', true), (7, 'a', 1, 0, '0.75', false)`;
      const text = `(instance 7 Known) (instance a Known)
        (mapping (instance ?N A ?single) "select * from t;") (mapping (instance ?n B ?exact) "select * from t -- all")
        (mapping (instance ?n D ?flag) "select * from t")
        (mapping (instance ?Name C ?word) "select ""Full Name"" as ""Name"", word from t")`;
      const reasoner = await reasonerOn(dialect, script, text, { method });
      const ask = async (body: string) => lines(await reasoner.query(`q(?x) <- ${body}`));
      expect(await ask("A(?x)")).toEqual(["7 1", "9007199254740993 0.1"]);
      expect(await ask("B(?x)")).toEqual(["9007199254740993 0.25"]);
      expect(await ask("C(?x)")).toEqual(["a 0.75", `it's "Ü"  0.5`]);
      expect(await ask("D(?x)")).toEqual(["9007199254740993 1"]);
      expect(await ask("A(?x), Known(?x); q(?x) <- C(?x), Known(?x)")).toEqual(["7 1", "a 0.75"]);
    });

    test("a query may name an individual of the rows, but not one that is nowhere", async () => {
      const text = `(mapping (related ?a ?b r) "select 'server1' as a, 'cpu' as b union all select 'ghost', null")`;
      const reasoner = await reasonerOn(dialect, "", text, { method });
      expect(lines(await reasoner.query("q(?y) <- r(server1, ?y)"))).toEqual(["cpu 1"]);
      await expect(reasoner.query("q(?y) <- r(ghost, ?y)")).rejects.toThrow("1:10: unknown individual ghost");
    });

    test.each([
      ["select 'a' as id, 1.5 as d", "the degree 1.5 is not between 0 and 1, in the row with id = a, d = 1.5"],
      ["select 'a' as id, 'n/a' as d", 'expected a degree, found "n/a"'],
      ["select 'a' as id, '' as d", 'expected a degree, found ""'],
      ["select 'a' as id, 1 as degree", "the SQL gives no column d"],
      ["select 'a' as id, 1 as d, 0 as d", "the SQL gives two columns d"],
      ["select id, d from nowhere", "the database says: "],
      ["select 'a' as id, abs(n) as d from t", "the database says: "],
    ])("the error in %s points at its mapping", async (sql, message) => {
      const text = `(mapping (instance ?id A) "select 'b' as id")\n(mapping (instance ?id A ?d) "${sql}")`;
      const script = "create table t (n bigint); insert into t values (-9223372036854775808)";
      const reasoner = await reasonerOn(dialect, script, text, { method });
      await expect(reasoner.query("q(?x) <- A(?x)")).rejects.toThrow(`<input>:2:1: ${message}`);
    });
  });

  test("values take the datatype of their property, or else that of their column", async () => {
    const script = `create table t (zip integer, price text, open boolean, since timestamp, free numeric, note text);
      insert into t values (1234, '99.50', true, '2024-01-31 12:00:00', 2.50, '007')`;
    const columns = ["zip", "price", "open", "since", "free", "note"];
    const text = `(range zip *string*) (range price *real* 0 100) (range open *boolean*) (range since (datatype xsd:dateTime))
      ${columns.map((column) => `(mapping (value h ${column} ?${column}) "select * from t")`).join("")}`;
    const { axioms } = await (await reasonerOn(dialect, script, text)).loaded();
    const values = axioms.flatMap((axiom) => (axiom.kind === "value" ? [axiom.value] : []));
    expect(values.map(({ lexical, datatype }) => `${lexical} ${datatype.split("#")[1]}`)).toEqual([
      "1234 string",
      "99.5 decimal",
      "true boolean",
      "2024-01-31T12:00:00 dateTime",
      "2.5 decimal",
      "007 string",
    ]);
  });

  test("with an OWL ontology a cell is a local name or an IRI", async () => {
    const owl = `@prefix : <http://example.org/#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
      :A a owl:Class . :B a owl:Class . <http://example.org/people/ann> a :B .`;
    const ask = async (names: string, query: string) => {
      const mapping = `(mapping (instance ?column1 A) "values ${names}")`;
      const result = await (await reasonerOn(dialect, "", [owl, mapping])).query(query);
      return [result.scope.method, ...lines(result)];
    };
    expect(await ask("('ann'), ('new one'), ('urn:x:y')", "q(?x) <- A(?x)")).toEqual([
      "sql",
      "http://example.org/#new%20one 1",
      "http://example.org/people/ann 1",
      "urn:x:y 1",
    ]);
    expect(await ask("('http://example.org/people/ann')", "q(?x) <- A(?x), B(?x)")).toEqual([
      "cuts",
      "http://example.org/people/ann 1",
    ]);
  });

  test("an ontology with individuals in very many namespaces is loaded", async () => {
    const facts = Array.from({ length: 1100 }, (_, index) => `(instance <http://example.org/${index}/a${index}> B)`);
    const text = `(use-iris) ${facts.join("")} (mapping (instance ?id A) "select 'a7' as id")`;
    const result = await (await reasonerOn(dialect, "", text)).query("q(?x) <- A(?x), B(?x)");
    expect(lines(result)).toEqual(["http://example.org/7/a7 1"]);
  });

  test.each([
    "delete from t returning id",
    "select id from t; delete from t",
    "select id from t) as m; commit; delete from t; select * from (select id from t",
    "with gone as (delete from t returning id) select id from gone",
    "attach 'other.db' as other",
    "pragma query_only = off",
  ])("%s is refused and changes nothing", async (sql) => {
    const box = new Sandbox({
      "a.fdl": `(mapping (instance ?id A) "${sql}")`,
      "b.fdl": '(mapping (instance ?id A) "select id from t")',
    });
    const name = await scratchDatabase(dialect, box, "create table t (id text); insert into t values ('kept')");
    const { status, stderr } = await performLine(box, `realize @a.fdl --database ${name}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("@a.fdl:1:1: ")]);
    expect((await performLine(box, `realize @b.fdl --database ${name}`)).stdout).toContain("kept");
  });

  test("the driver itself refuses to write", async () => {
    const database = opened(await scratchDatabase(dialect, new Sandbox(), "create table t (id text)"));
    const rows = database.select({ sql: "insert into t values ('a')" })[Symbol.asyncIterator]();
    await expect(rows.next()).rejects.toThrow(/read-?only/);
  });

  test("endless rows stop at the time-out and on a signal, and the next call is served", async () => {
    const text = `(mapping (instance ?n A) "with recursive t(n) as (select 1 union all select n + 1 from t) select n from t")`;
    const database = opened(dialect === "postgresql" ? POSTGRES : undefined);
    const ontology = await read(text);
    await expect(loadMappings(ontology, database, { timeout: 0.1 })).rejects.toThrow(LimitError);
    const stop = new AbortController();
    const control = { signal: stop.signal, onProgress: () => stop.abort(new Error("enough")) };
    await expect(loadMappings(ontology, database, control)).rejects.toThrow("enough");
    const reasoner = new Reasoner(await read(CASES["servers in tables"].text), { database });
    expect((await reasoner.check()).consistent).toBe(true);
  });

  test("rows are loaded again once they may disagree with the answers by SQL", async () => {
    const [script, change] = [
      "create table t (id text, d real); insert into t values ('x', 0.8)",
      "update t set d = 0.3",
    ];
    const box = new Sandbox();
    const server = dialect === "postgresql" ? await scratchSchema(script) : undefined;
    const database = opened(server?.url ?? (await scratchDatabase(dialect, box, script)));
    const ontology = await read('(mapping (instance ?id A ?d) "select * from t")');
    const untelling: Database = { dialect, select: (statement) => database.select(statement) };
    const reasoners = [{ database }, { database: untelling }, { database, method: "load" as const }].map(
      (options) => new Reasoner(ontology, options),
    );
    async function degrees(reasoner: Reasoner) {
      const { answers } = await reasoner.query("q(?x) <- A(?x)");
      return [answers[0].degree, (await reasoner.realize()).memberships[0].degree];
    }
    for (const reasoner of reasoners) expect(await degrees(reasoner)).toEqual([0.8, 0.8]);
    // Other tests write to the server meanwhile.
    const before = await reasoners[0].loaded();
    await degrees(reasoners[0]);
    if (!server) expect(await reasoners[0].loaded()).toBe(before);
    if (server) await server.owner.query(change);
    else writeFileSync(box.path("data.db"), await sqliteBytes(`${script}; ${change}`));
    const after = [];
    for (const reasoner of reasoners) after.push(...(await degrees(reasoner)));
    expect(after).toEqual([0.3, 0.3, 0.3, 0.3, 0.8, 0.8]);
  });

  test("an explanation fetches only the rows that bear on its answer", async () => {
    const script = `create table hotels (id integer, city text, d real); create table cities (id text, d real);
      insert into hotels with recursive t(n) as (select 1 union all select n + 1 from t where n < 1000)
        select n, 'rome', n / 1000.0 from t;
      insert into cities values ('rome', 0.9)`;
    const text = `(range in City) (define-concept Nice (g-and Good (some in Safe)))
      (mapping (instance ?id Good ?d) "select * from hotels") (mapping (related ?id ?city in) "select * from hotels")
      (mapping (instance ?id Safe ?d) "select * from cities")`;
    const whole = opened(await scratchDatabase(dialect, new Sandbox(), script));
    let fetched = 0;
    const database: Database = {
      dialect,
      async *select(statement) {
        for await (const batch of whole.select(statement)) {
          fetched += batch.rows.length;
          yield batch;
        }
      },
    };
    const [reasoner, query] = [new Reasoner(await read(text), { database }), "q(?h) <- Nice(?h)"];
    const { answer, axioms } = await reasoner.explain({ query, values: ["100"] });
    expect([answer?.degree, axioms.length]).toEqual([0.1, 4]);
    await expect(reasoner.explain({ query, values: ["0100"] })).rejects.toThrow("unknown individual 0100");
    expect(await reasoner.explain({ query, values: ["rome"] })).toMatchObject({ holds: false });
    const { explanations } = await reasoner.explainTop("q(?h) <- Good(?h)", { top: 2 });
    expect(explanations.map((own) => own.answer?.degree)).toEqual([1, 0.999]);
    expect(fetched).toBeLessThan(500);
  });

  test("every command sees the rows", async () => {
    const box = new Sandbox({
      "a.fdl": `(implies A B)\n(mapping (instance ?id A ?d) "select * from t") (min-instance? x B)
        (mapping (instance ?id Unused) "select id from t where d > 1")`,
      "claim.fdl": "(instance y B 0.5)",
      "q.txt": "q() <- B(y)",
      "none.txt": "q(?x) <- Unused(?x)",
    });
    const script = "create table t (id text, d real); insert into t values ('x', 0.8), ('y', 0.5)";
    const name = await scratchDatabase(dialect, box, script);
    const printed = async (line: string) => {
      const { status, stdout, stderr } = await performLine(box, `${line} @a.fdl --database ${name}`);
      expect(status, stderr).toBe(0);
      return stdout;
    };
    expect(await printed("run")).toContain("0.8");
    expect(await printed("realize")).toMatch(/y +B +0.5/);
    expect(await printed("entails --conclusion @claim.fdl")).toBe("entailed\n");
    expect(await printed("explain --query-file @q.txt")).toMatch(/A +0.5 +stated +a.fdl:2/);
    expect(await printed("query --json --method load --query-file @none.txt")).toContain('"answers":[]');
    for (const line of ["compile", "compile --materialize"])
      expect(await printed(`${line} --format ntriples`)).toContain("<urn:crispify:name#y>");
  });
});

describe("without a database", () => {
  const text = '(mapping (instance ?Id A) "select Id from t")';

  test("the library answers and compiles nothing", async () => {
    const ontology = await read(text);
    const reasoner = new Reasoner(ontology);
    const file = { name: "a.fdl", open: () => [new TextEncoder().encode(text)] };
    const calls = [
      () => reasoner.check(),
      () => reasoner.classify(),
      () => reasoner.query("q(?x) <- A(?x)"),
      () => reasoner.rewrite("q(?x) <- A(?x)"),
      () => compile(ontology),
      () => convert([file]),
    ];
    for (const call of calls) await expect(call()).rejects.toThrow(":1:1: a mapping needs a database");
  });

  test("the command points out that its tables are missing", async () => {
    const { stderr } = await performLine(new Sandbox({ "a.fdl": text }), "check @a.fdl");
    expect(stderr).toContain("no such table: t (it is empty, since no --database was given)");
  });

  test.each(["--sql sqlite -o @q.rq", "-o @q.sql"])("rewrite %s is warned of", async (options) => {
    const box = new Sandbox({ "a.fdl": '(mapping (instance a A) "select 1")', "q.txt": "q(?x) <- A(?x)" });
    const { stderr } = await performLine(box, `rewrite @a.fdl --query-file @q.txt ${options}`);
    expect(stderr).toContain("not what its extension says");
  });

  test("rewrite --sql writes the query all the same", async () => {
    const box = new Sandbox({ "a.fdl": text, "q.txt": "q(?x) <- A(?x)" });
    const line = "rewrite @a.fdl --query-file @q.txt --json --top 3 --database @missing.db --sql postgresql";
    expect(JSON.parse((await performLine(box, line)).stdout).sql).toMatch(/^(WITH|SELECT)[\s\S]*LIMIT 3/);
  });
});

test("--method sql refuses what only loading can answer", async () => {
  const box = new Sandbox({ "a.fdl": '(mapping (instance a A) "select 1")\n(min-instance? a A)' });
  for (const command of ["run", "classify", "compile"])
    expect(await performLine(box, `${command} @a.fdl --method sql`)).toMatchObject({ status: 2, stdout: "" });
});

test("a driver that fails midway gives an error, and its rows are asked for again", async () => {
  let calls = 0;
  const database: Database = {
    dialect: "sqlite",
    async *select({ sql }) {
      yield { columns: ["id"], rows: sql.endsWith("LIMIT 0") ? [] : [["a"]] };
      if (++calls === 2) throw new InputError({ message: "the line is dead" });
    },
  };
  const reasoner = new Reasoner(await read('(mapping (instance ?id A) "select id from t")'), { database });
  await expect(reasoner.realize()).rejects.toThrow("the line is dead");
  expect((await reasoner.realize()).memberships).toHaveLength(1);
});
