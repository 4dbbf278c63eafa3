// The ten best hotels of a table in PostgreSQL, against psql running SQL that was written by hand for that ranking.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { memoryOf, ratio, startTable, timeOf } from "./measure.mjs";
import { hotels } from "./workloads/hotels.mjs";

const HOTELS = 5_000_000;
const TOP = 10;
const FEATURES = ["rate", "walk", "score"];

const tableOf = (size) => `SELECT setseed(0.5);
CREATE TABLE hotels AS
SELECT 'hotel' || n AS id, floor(501 * random())::float8 AS rate, floor(6001 * random())::float8 AS walk,
  floor(101 * random())::float8 AS score
FROM generate_series(1, ${size}) AS n`;

/** One parallel scan in floating point, with no check of any kind. */
const BY_HAND = `SELECT id,
    0.5 * greatest(0, least(1, (260 - rate) / 190))
  + 0.2 * greatest(0, least(1, (3100 - walk) / 2850))
  + 0.3 * greatest(0, least(1, (score - 35) / 57)) AS degree
FROM hotels ORDER BY degree DESC, id COLLATE "C" LIMIT ${TOP}`;

const ONTOLOGY = [
  ...hotels.statements(),
  '(mapping (instance ?id Hotel) "select id from hotels")',
  ...FEATURES.map((name) => `(mapping (value ?id ${name} ?${name}) "select id, ${name} from hotels")`),
].join("\n");

/** A server of its own, which stops when its standard input is closed. */
async function startServer() {
  const script = fileURLToPath(new URL("../with-postgres.mjs", import.meta.url));
  const words = [script, "sh", "-c", 'echo "$CRISPIFY_POSTGRES"; cat'];
  const server = spawn(process.execPath, words, { stdio: ["pipe", "pipe", "inherit"] });
  const exit = once(server, "exit");
  const [url] = await Promise.race([once(server.stdout, "data"), exit]);
  if (!Buffer.isBuffer(url)) throw new Error("PostgreSQL did not start");
  return { url: String(url).trim(), stop: () => server.stdin.end() && exit };
}

function differenceOf(json, table) {
  const ours = JSON.parse(json).answers;
  const theirs = table.trim().split("\n");
  const isSame = (line, at) => {
    const [id, degree] = line.split("|");
    return ours[at].values[0] === id && Math.abs(ours[at].degree - degree) < 1e-9;
  };
  return ours.length === TOP && theirs.length === TOP && theirs.every(isSame) ? undefined : "the answers differ";
}

export async function database(bench) {
  const size = Math.max(TOP, Math.ceil(HOTELS * bench.workloadShare));
  const header = ["Table", "crispify", "Memory", "SQL by hand", "Time ratio"];
  const row = startTable(`The top ${TOP} of ${size.toLocaleString("en")} hotels in PostgreSQL`, header);
  const { url, stop } = await startServer();
  const psql = (sql) => ["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-d", url, "-c", sql];
  const execute = (sql) => execFileSync("psql", psql(sql).slice(1));
  const changes = {
    "without a key": tableOf(size),
    "with a primary key": "ALTER TABLE hotels ADD PRIMARY KEY (id)",
  };
  try {
    for (const [index, [table, change]] of Object.entries(changes).entries()) {
      execute(change);
      execute("VACUUM ANALYZE hotels");
      execute("CHECKPOINT");
      // Equal command lines are measured only once, so each table has its own file.
      const words = ["query", bench.file(`hotels-${index}.fdl`, ONTOLOGY), "--database", url, "-q", hotels.queries[0]];
      let ours = await bench.crispify(...words, "--top", TOP, "--json");
      const found = bench.lastOutput();
      // crispify turns compilation off, which pays for this query too.
      const theirs = await bench.run(psql(`SET jit = off; ${BY_HAND}`));
      const difference = ours.failure || theirs.failure ? undefined : differenceOf(found, bench.lastOutput());
      if (difference) [ours, process.exitCode] = [{ ...ours, failure: `failed: ${difference}` }, 1];
      row(table, timeOf(ours), memoryOf(ours), timeOf(theirs), ratio(ours, theirs));
    }
  } finally {
    await stop();
  }
}
