// Drives the built server on loopback, with plain HTTP and with a SPARQL client.
import { once } from "node:events";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import type { Term } from "@rdfjs/types";
import { SparqlEndpointFetcher } from "fetch-sparql-endpoint";
import Papa from "papaparse";
import { expect, it, vi } from "vitest";
import { resultsReply } from "../../cli/serve/results.js";
import { Reasoner, read } from "../../src/index.js";
import { Sandbox } from "./sandbox.js";

const PATIENCE = { timeout: 60_000, interval: 100 };
const XML = "application/sparql-results+xml";
const TSV = "text/tab-separated-values";
const DECIMAL = "http://www.w3.org/2001/XMLSchema#decimal";

interface Sent {
  readonly method?: string;
  readonly headers?: OutgoingHttpHeaders;
  readonly body?: string | Buffer;
  readonly signal?: AbortSignal;
}

const posted = (type: string, body: string | Buffer): Sent => ({
  method: "POST",
  headers: { "Content-Type": type },
  body,
});

async function started(box: Sandbox, line: string, input?: string) {
  const child = box.start(`serve ${line} --port 0`);
  child.stdin.end(input);
  let messages = "";
  child.stderr.on("data", (chunk) => {
    messages += chunk;
  });
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  const port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(printed))?.[1];
  if (!port) throw new Error(messages);

  async function send(path: string, { body, ...options }: Sent = {}) {
    const sent = request({ host: "127.0.0.1", port, path, agent: false, ...options }).end(body);
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const ask = (query: string, accept = "text/csv", signal?: AbortSignal) =>
    send(`/sparql?${new URLSearchParams({ query })}`, { headers: { Accept: accept }, signal });
  async function api(operation: string, body: unknown = {}) {
    const reply = await send(`/api/${operation}`, posted("application/json", JSON.stringify(body)));
    return { status: reply.status, ...JSON.parse(reply.body) };
  }
  const answers = async (query: string): Promise<string[]> =>
    (await api("query", { query })).answers.map((row: { values: string[]; degree: number }) =>
      [...row.values, row.degree].join(" "),
    );
  return { child, port, send, ask, api, answers, messages: () => messages };
}

const AWKWARD = 'a "b", <c> & \\d\r\n\tè😀 ]]>';

const NOTES = `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
:note a owl:DatatypeProperty . :bell a owl:DatatypeProperty .
<http://example.org/a?b&c> :note ${JSON.stringify(AWKWARD)} ; :bell "\\u0007" .
:d :note "deux"@fr .`;

const AT_RISK = "SELECT ?s { ?s a <AtRisk> }";
const UNBOUND = `PREFIX : <http://example.org/> SELECT ?x ?b { ?x :note "deux"@fr OPTIONAL { ?x :bell ?b } }`;
const RANKING = [
  ["urn:crispify:name#db", "0.8"],
  ["urn:crispify:name#web", "0.5"],
  ["urn:crispify:name#cache", "0.4"],
];

async function bindings(fetcher: SparqlEndpointFetcher, endpoint: string, query: string) {
  const rows: Record<string, Term>[] = [];
  for await (const row of await fetcher.fetchBindings(endpoint, query)) rows.push(row as never);
  return rows;
}

it("speaks the SPARQL Protocol and JSON, and refuses what it must", async () => {
  const box = new Sandbox({ "notes.ttl": NOTES });
  const options = "--max-body 2000 --allow-host reasoner.test --allow-origin http://app.test:3000";
  const { child, port, send, ask, api } = await started(box, `examples/servers.fdl notes.ttl ${options}`);
  const endpoint = `http://127.0.0.1:${port}/sparql`;

  // A client that knows nothing of crispify, in each form of request, and with its own parser of XML.
  const asXml: typeof fetch = (url, init) => {
    const headers = new Headers(init?.headers);
    headers.set("Accept", XML);
    return fetch(url, { ...init, headers });
  };
  for (const way of [{ method: "GET" }, { method: "POST" }, { directPost: true }, { fetch: asXml }] as const) {
    const fetcher = new SparqlEndpointFetcher(way);
    const ranked = await bindings(fetcher, endpoint, AT_RISK);
    expect(ranked.map(({ s, degree }) => [s.value, degree.value])).toEqual(RANKING);
    expect(await bindings(fetcher, endpoint, "SELECT * { ?x <http://example.org/note> ?n }")).toMatchObject([
      { x: { termType: "NamedNode", value: "http://example.org/a?b&c" }, n: { value: AWKWARD } },
      { n: { value: "deux", language: "fr" }, degree: { datatype: { value: DECIMAL } } },
    ]);
    expect(await bindings(fetcher, endpoint, "SELECT * { <db> a <AtRisk> }")).toMatchObject([
      { degree: { value: "0.8" } },
    ]);
    expect((await bindings(fetcher, endpoint, UNBOUND)).map(Object.keys)).toEqual([["x", "degree"]]);
    expect(await fetcher.fetchAsk(endpoint, "ASK { <db> a <AtRisk> }")).toBe(true);
    expect(await fetcher.fetchAsk(endpoint, "ASK { <cpuA> a <AtRisk> }")).toBe(false);
  }

  // Tables.
  const notes = "SELECT ?n { ?x <http://example.org/note> ?n }";
  expect((await ask(AT_RISK)).body).toBe(`${[["s", "degree"], ...RANKING].join("\r\n")}\r\n`);
  expect(Papa.parse((await ask(notes)).body, { newline: "\r\n" }).data).toContainEqual([AWKWARD, "1"]);
  expect((await ask(notes, TSV)).body.split("\n").sort()).toEqual([
    "",
    `"a \\"b\\", <c> & \\\\d\\r\\n\\tè😀 ]]>"\t"1"^^<${DECIMAL}>`,
    `"deux"@fr\t"1"^^<${DECIMAL}>`,
    "?n\t?degree",
  ]);
  expect((await ask("ASK { <db> a <AtRisk> }")).body).toBe("boolean,degree\r\ntrue,0.8\r\n");
  expect((await ask(UNBOUND)).body).toBe("x,b,degree\r\nhttp://example.org/d,,1\r\n");
  expect((await ask(UNBOUND, TSV)).body).toContain("<http://example.org/d>\t\t");
  const best = await send(`/sparql?top=2&minDegree=0.6`, posted("application/sparql-query", AT_RISK));
  expect(JSON.parse(best.body).results.bindings).toHaveLength(1);

  // Negotiation, and HEAD.
  for (const [accept, type] of [
    ["", "application/sparql-results+json"],
    [`text/csv;q=0.5, ${XML};q=0.9, */*;q=0.1`, XML],
    ["text/*, text/csv;q=0", TSV],
    ["TEXT/CSV; charset=UTF-8", "text/csv"],
  ]) {
    expect((await ask(AT_RISK, accept)).headers["content-type"]).toBe(`${type}; charset=utf-8`);
  }
  const query = `/sparql?query=${encodeURIComponent(AT_RISK)}`;
  const length = String((await send(query)).body.length);
  expect(await send(query, { method: "HEAD" })).toMatchObject({
    body: "",
    headers: { "content-length": length, "crispify-complete": "true" },
  });

  // Refusals.
  const chunked = { "Content-Type": "application/sparql-query", "Transfer-Encoding": "chunked" };
  const refusals: [path: string, sent: Sent, status: number, message: string][] = [
    ["/sparql", {}, 400, "no query"],
    [`${query}&query=ASK%7B%7D`, {}, 400, "only one query"],
    [query, posted("application/sparql-query", AT_RISK), 400, "only one query"],
    [`${query}&default-graph-uri=urn:g`, {}, 400, "default-graph-uri is not supported"],
    [`${query}&top=0`, {}, 400, "top must be"],
    ["/sparql?query=%E8", {}, 400, "UTF-8"],
    ["/sparql?query=q(?s)<-AtRisc(?s)", {}, 400, "^^^^^^\n  did you mean AtRisk?"],
    ["/sparql", posted("application/sparql-query", Buffer.from([0xe8])), 400, "UTF-8"],
    ["/sparql", posted("application/sparql-query", "CLEAR ALL"), 400, "Update"],
    ["/sparql", posted("application/sparql-update", "CLEAR ALL"), 400, "Update"],
    ["/sparql", posted("application/x-www-form-urlencoded", "update=CLEAR+ALL"), 400, "Update"],
    ["/api/query", posted("application/json", "{"), 400, "not JSON"],
    ["/api/query", posted("application/json", '{"file": "notes.ttl"}'), 400, "unknown key"],
    [query, { headers: { Host: `other.test:${port}` } }, 403, "Host"],
    ["/", { headers: { Host: "localhost.other.test" } }, 403, "Host"],
    [query, { headers: { Origin: `http://other.test:${port}` } }, 403, "origins"],
    [query, { headers: { Origin: "http://127.0.0.1:1" } }, 403, "origins"],
    [query, { headers: { Origin: "null" } }, 403, "origins"],
    [query, { headers: { "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image" } }, 403, "origins"],
    ["/notes.ttl", {}, 404, "nothing here"],
    ["/../cli/main.js", {}, 404, "nothing here"],
    ["/api/constructor", {}, 404, '"error":"input"'],
    [query, { method: "PUT" }, 405, "GET, HEAD, POST"],
    ["/api/query", {}, 405, "only POST"],
    [query, { headers: { Accept: "text/turtle" } }, 406, "text/csv"],
    ["/sparql?query=q(?b)<-bell(?x,?b)", { headers: { Accept: XML } }, 406, "U+0007"],
    ["/sparql", posted("application/sparql-query", " ".repeat(2001)), 413, "2000 bytes"],
    ["/sparql", { method: "POST", headers: chunked, body: " ".repeat(2001) }, 413, "2000 bytes"],
    ["/sparql", posted("text/plain", AT_RISK), 415, "Content-Type"],
    ["/sparql", posted("application/sparql-query; charset=utf-16", AT_RISK), 415, "UTF-8"],
    ["/api/query", posted("text/plain", "{}"), 415, "application/json"],
  ];
  for (const [path, sent, status, message] of refusals) {
    expect(await send(path, sent), path).toMatchObject({ status, body: expect.stringContaining(message) });
  }
  for (const headers of [
    { Host: "reasoner.test" },
    { Host: `localhost:${port}`, Origin: `http://localhost:${port}` },
  ]) {
    expect((await send(query, { headers })).status).toBe(200);
  }
  for (const method of ["OPTIONS", "GET"]) {
    expect(await send(query, { method, headers: { Origin: "http://app.test:3000" } })).toMatchObject({
      status: 200,
      headers: { "access-control-allow-origin": "http://app.test:3000" },
    });
  }

  // JSON, and the page.
  const rule = "q(?s) <- AtRisk(?s)";
  expect(await api("query", { query: rule, top: 1 })).toMatchObject({ answers: [{ values: ["db"], degree: 0.8 }] });
  expect(await api("explain", { query: rule, answer: ["web"] })).toMatchObject({
    answer: { degree: 0.5 },
    axioms: expect.arrayContaining([expect.objectContaining({ file: "examples/servers.fdl" })]),
  });
  expect(await api("ontology")).toMatchObject({ files: ["examples/servers.fdl", "notes.ttl"], version: 1 });
  expect(JSON.parse((await send("/api/compile?format=functional")).body).text).toContain("SubClassOf(");
  expect(await send("/")).toMatchObject({
    body: expect.stringContaining('<meta name="crispify-api" content="api/">'),
    headers: { "content-security-policy": expect.stringContaining("script-src 'self';") },
  });

  // The end.
  expect(box.run(`serve notes.ttl --port ${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`cannot listen on 127.0.0.1:${port}: the port is in use`),
  });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

it("marks in every format a result for which input was ignored", async () => {
  const text = "Ontology(<urn:o> Import(<urn:missing>) ClassAssertion(<urn:A> <urn:a>))";
  const result = await new Reasoner(await read(text, { ignoreImports: true })).query(
    "q(?complete) <- <urn:A>(?complete)",
  );
  const { body, headers } = resultsReply(result, "application/json");
  expect(headers).toMatchObject({ "Crispify-Complete": "false", "Crispify-Ignored": "1" });
  expect(JSON.parse(String(body))).toMatchObject({ complete: false, ignored: [{ line: 1 }] });
  expect(resultsReply(result, XML).body).toMatch(/"urn:crispify:incomplete".*"urn:crispify:ignored-input"/s);
  expect(resultsReply(result, "text/csv").body).toBe("complete,degree,complete_\r\nurn:a,1,false\r\n");
  expect(resultsReply({ ...result, answers: [] }, TSV).body).toBe("?complete\t?degree\t?complete_\n");
});

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Two sides with every edge between them: many paths, and no cycle of odd length. */
const TWO_SIDES = range(30)
  .flatMap((x) => range(30).map((y) => `(related a${x} b${y} r) (related b${y} a${x} r)`))
  .join("\n");
const ODD_CYCLE = `q(?v0) <- ${range(15).map((at) => `r(?v${at}, ?v${(at + 1) % 15})`)}`;
const EASY = "q(?x) <- A(?x)";

it("stops a hard query at the time limit, and turns away what does not fit in the queue", async () => {
  const box = new Sandbox({ "graph.fdl": `(instance a0 A 0.5)\n${TWO_SIDES}` });
  const { ask, answers } = await started(box, "graph.fdl --timeout 0.5 --max-queue 1");
  const replies = await Promise.all(range(3).map(() => ask(ODD_CYCLE)));
  expect(replies.map(({ status, body }) => `${status} ${body.split("\n")[0]}`).sort()).toEqual([
    "503 crispify: no result within 0.5 s",
    "503 crispify: no result within 0.5 s",
    "503 crispify: the queue is full: at most 1 requests may wait",
  ]);
  await vi.waitFor(async () => expect(await answers(EASY)).toEqual(["a0 0.5"]), PATIENCE);
});

it("stops an abandoned query", async () => {
  const box = new Sandbox({ "graph.fdl": `(instance a0 A 0.5)\n${TWO_SIDES}` });
  const { ask, answers } = await started(box, "graph.fdl --timeout 1000");
  await expect(ask(ODD_CYCLE, "*/*", AbortSignal.timeout(200))).rejects.toThrow();
  expect(await answers(EASY)).toEqual(["a0 0.5"]);
});

it("replaces a thread that does not stop, or runs out of memory, from the texts that it had read", async () => {
  const counting = "with recursive t(n) as (select 1 union all select n + 1 from t)";
  const box = new Sandbox({
    "m.fdl": `(mapping (instance ?n B) "${counting} select n from t where n < 0")
      (mapping (instance ?n C) "${counting} select length(group_concat(hex(zeroblob(100000 + n)))) as n from t")`,
  });
  const { ask, answers, messages } = await started(box, "m.fdl - --timeout 1000 --memory 220", "(instance a A)");
  writeFileSync(box.path("m.fdl"), "(instance b A)");
  await expect(ask("q(?x) <- B(?x)", "*/*", AbortSignal.timeout(500))).rejects.toThrow();
  expect(await answers(EASY)).toEqual(["a 1"]);
  await vi.waitFor(() => expect(messages()).toContain("started anew"), PATIENCE);
  expect(await ask("q(?x) <- C(?x)")).toMatchObject({ status: 503, body: expect.stringContaining("out of memory") });
  expect(await answers(EASY)).toEqual(["a 1"]);
});

it("reloads files and imports that change, and keeps the last good state", async () => {
  const ontology = (name: string, axioms: string) =>
    `Prefix(:=<http://example.org/>) Ontology(<http://example.org/${name}> ${axioms})`;
  const box = new Sandbox({
    "main.ofn": ontology("main", "Import(<part.ofn>)"),
    "part.ofn": ontology("part", "ClassAssertion(:A :b)"),
    "facts.fdl": "(define-degrees 11) (instance a B 0.5)",
  });
  const { ask, api, answers, messages } = await started(box, "main.ofn facts.fdl --watch");
  const either = "q(?x) <- A(?x); q(?x) <- B(?x)";
  const until = (state: object) => vi.waitFor(async () => expect(await api("ontology")).toMatchObject(state), PATIENCE);

  writeFileSync(box.path("draft"), ontology("part", "ClassAssertion(:A :c)"));
  renameSync(box.path("draft"), box.path("part.ofn"));
  await until({ version: 2 });
  expect(await answers(either)).toEqual(["http://example.org/c 1", "a 0.5"]);

  // This mistake shows only when the reasoning starts.
  writeFileSync(box.path("facts.fdl"), "(define-degrees 11)\n(instance a B 0.55)");
  await until({ version: 2, problems: [{ file: "facts.fdl", line: 2 }] });
  expect(await answers(either)).toEqual(["http://example.org/c 1", "a 0.5"]);
  expect((await ask(either)).headers).toMatchObject({ "crispify-version": "2", "crispify-stale": "true" });
  expect(messages()).toContain("facts.fdl:2:");

  rmSync(box.path("facts.fdl"));
  await until({ version: 2, problems: [{ message: "cannot read facts.fdl: no such file or folder" }] });
  writeFileSync(box.path("facts.fdl"), "(instance a B) (instance a (not B))");
  await until({ version: 3 });
  expect(await api("ontology")).not.toHaveProperty("problems");
  expect(await api("query", { query: either })).toMatchObject({ status: 409, error: "inconsistent" });
  expect((await api("explain")).axioms).toHaveLength(2);
});

it("does not start on a mistake in a file", () => {
  const { status, stdout, stderr } = new Sandbox({ "a.fdl": "(instance a" }).run("serve a.fdl --port 0");
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^a\.fdl:1:/) });
});
