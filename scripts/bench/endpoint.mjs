// Starts `crispify serve` on loopback, asks it, and puts it under load.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const REPLY_MILLISECONDS = 60_000;
const SOAK_MILLISECONDS = 600_000;
export const CLIENTS = 20;
/** Memory counts as level if the last quarter of a soak needs at most this many times that of the second. */
const LEVEL = 1.15;

export class Endpoint {
  #child;
  #agent = new Agent({ keepAlive: true });
  #url;

  static async start(words) {
    const endpoint = new Endpoint();
    const all = [COMMAND, "serve", ...words.map(String), "--port", "0", "--quiet"];
    const child = spawn(process.execPath, all, { stdio: ["ignore", "pipe", "inherit"] });
    process.once("exit", () => child.kill());
    const [printed] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
    endpoint.#child = child;
    endpoint.#url = /http:\S+sparql/.exec(String(printed))?.[0];
    if (!endpoint.#url) throw new Error("the server did not start");
    return endpoint;
  }

  get megabytes() {
    return execFileSync("ps", ["-o", "rss=", "-p", String(this.#child.pid)], { encoding: "utf8" }) / 1024;
  }

  /** The three forms of the protocol take turns by `number`. */
  #send(query, number, agent) {
    const encoded = new URLSearchParams({ query }).toString();
    const [search, type, body] = [
      [`?${encoded}`],
      ["", "application/x-www-form-urlencoded", encoded],
      ["", "application/sparql-query", query],
    ][number % 3];
    const options = type ? { method: "POST", headers: { "Content-Type": type } } : {};
    return request(this.#url + search, { ...options, agent, signal: AbortSignal.timeout(REPLY_MILLISECONDS) }).end(
      body,
    );
  }

  /** The status, and the answers as `answersKey` spells them. */
  async ask(query, number = 0) {
    const [response] = await once(this.#send(query, number, this.#agent), "response");
    const [status, body] = [response.statusCode, await text(response)];
    if (status !== 200) return { status };
    const { head, results, complete } = JSON.parse(body);
    const rows = results.bindings.map((binding) => head.vars.map((name) => binding[name].value));
    return { status, answers: complete ? answersKey(rows) : "incomplete" };
  }

  /** Hangs up some time after asking: while the query waits, runs or is answered. */
  async abandon(query, number, milliseconds) {
    const sent = this.#send(query, number, false).on("error", () => {});
    await once(sent, "finish");
    await sleep(milliseconds);
    sent.destroy();
  }

  async stop() {
    this.#agent.destroy();
    this.#child.kill("SIGINT");
    await once(this.#child, "exit");
  }
}

const answersKey = (rows) => rows.map(String).sort().join("\n");

/**
 * A selective query for each constant that has answers, with those answers. They come from the command, which is asked
 * once with the variable ?c in the constant's place.
 */
export function casesOf(ontology, { prefix = "", select, where }) {
  const general = `${prefix}SELECT ?c ${select} { ${where} }`;
  const words = [COMMAND, "query", ...ontology.map(String), "-q", general, "--format", "sparql-json", "--quiet"];
  const { head, results } = JSON.parse(execFileSync(process.execPath, words, { maxBuffer: 2 ** 30 }));
  const rowsOf = new Map();
  for (const binding of results.bindings) {
    const [constant, ...row] = head.vars.map((name) => binding[name].value);
    rowsOf.set(constant, [...(rowsOf.get(constant) ?? []), row]);
  }
  return [...rowsOf].map(([constant, rows]) => ({
    query: `${prefix}SELECT ${select} { ${where.replaceAll("?c", `<${constant}>`)} }`,
    answers: answersKey(rows),
  }));
}

const MISTAKES = [
  (query) => query.slice(0, -1),
  (query, number) => query.replace("{", `{ ?x <urn:unknown:${number}> ?y .`),
  (query) => query.replace("SELECT", "DESCRIBE"),
];

/** Of every twenty queries one is malformed and one is abandoned. `kinds` holds a list of cases for each kind of query. */
export async function soak(endpoint, kinds, count) {
  const tally = { right: 0, refused: 0, abandoned: 0, wrong: 0 };
  const peaks = [0, 0, 0, 0];
  const start = performance.now();
  let next = 0;

  async function outcomeOf(number) {
    const cases = kinds[Math.floor(number / 3) % kinds.length];
    const { query, answers } = cases[(number * 7919) % cases.length];
    if (number % 20 === 7) return endpoint.abandon(query, number, number % 41).then(() => "abandoned");
    const mistake = number % 20 === 13 && MISTAKES[Math.floor(number / 60) % MISTAKES.length];
    const reply = await endpoint.ask(mistake ? mistake(query, number) : query, number);
    if (mistake ? reply.status === 400 : reply.answers === answers) return mistake ? "refused" : "right";
    console.error(`A wrong reply, of status ${reply.status}, to ${query}`);
    return "wrong";
  }

  async function client() {
    while (next < count && performance.now() - start < SOAK_MILLISECONDS) {
      const number = next++;
      const outcome = await outcomeOf(number);
      tally[outcome]++;
      const quarter = Math.floor((4 * number) / count);
      if (number % 100 === 0) peaks[quarter] = Math.max(peaks[quarter], endpoint.megabytes);
    }
  }

  await Promise.all(Array.from({ length: CLIENTS }, client));
  const seconds = (performance.now() - start) / 1000;
  return { ...tally, seconds, peaks, hasPassed: next === count && tally.wrong === 0 && peaks[3] <= LEVEL * peaks[1] };
}
