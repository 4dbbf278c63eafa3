// Getting at a database: SQLite's files, passwords, and PostgreSQL's connections.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import type pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { withoutPassword, withPassword } from "../../cli/database/passwords.js";
import { serverAt } from "../../cli/database/postgres-url.js";
import { respond } from "../../cli/service/respond.js";
import { type Cell, type Database, LimitError, loadMappings, Reasoner, read } from "../../src/index.js";
import { performLine } from "../cli/job.js";
import { COMMAND, Sandbox } from "../cli/sandbox.js";
import { opened, POSTGRES, scratchDatabase, scratchSchema, sqliteBytes } from "./engines.js";

const MAPPING = '(mapping (instance ?id A) "select id from t")';
const TABLE = "create table t (id text); insert into t values ('a')";

async function cells(database: Database, sql: string): Promise<Cell[]> {
  const found: Cell[] = [];
  for await (const { rows } of database.select({ sql })) found.push(...rows.flat());
  return found;
}

describe("an SQLite file", () => {
  // Saved while in use: t has one row in the file. The log commits a second, then makes u, then gives it a row.
  const [live, log] = ["live.db", "live.db-wal"].map((name) =>
    readFileSync(new URL(`logged/${name}`, import.meta.url)),
  );

  test("is read with the commits in its log, also through a link, and neither is changed", async () => {
    const box = new Sandbox({ "a.db": live, "a.db-wal": log });
    symlinkSync("a.db", box.path("link"));
    const sql = "select id from t union all select id from u";
    expect(await cells(opened(box.path("link")), sql)).toEqual(["saved", "logged", "grown"]);
    expect(box.list()).toEqual(["a.db", "a.db-wal", "link"]);
    expect([readFileSync(box.path("a.db")), readFileSync(box.path("a.db-wal"))]).toEqual([live, log]);
  });

  test("is read without a transaction that its log holds only in part, or damaged", async () => {
    const tables = "select name from sqlite_schema";
    const halfway = new Sandbox({ "a.db": live, "a.db-wal": log.subarray(0, 32 + 2 * (24 + 512)) });
    expect(await cells(opened(halfway.path("a.db")), tables)).toEqual(["t"]);
    const damaged = new Sandbox({ "a.db": live, "a.db-wal": log.with(log.length - 1, 0) });
    expect(await cells(opened(damaged.path("a.db")), "select id from u")).toEqual([]);
  });

  test("is read again once it has changed", async () => {
    const box = new Sandbox({ "a.db": live });
    const database = opened(box.path("a.db"));
    expect(await cells(database, "select id from t")).toEqual(["saved"]);
    writeFileSync(box.path("a.db-wal"), log);
    expect(await cells(database, "select id from t")).toEqual(["saved", "logged"]);
  });

  test("is read once for a server that watches it, and is unavailable to another once it is gone", async () => {
    const box = new Sandbox();
    const database = await scratchDatabase("sqlite", box, TABLE);
    const ontology = await read(MAPPING);
    const [watched, live] = [true, false].map(
      (isReadOnce) => new Reasoner(ontology, { database: opened(database, { isReadOnce }) }),
    );
    const ask = (reasoner: Reasoner) => respond(reasoner, "query", { query: "q(?x) <- A(?x)" });
    const before = await ask(watched);
    expect(await ask(live)).toEqual(before);
    rmSync(database);
    expect([await ask(watched), await ask(live)]).toMatchObject([before, { error: "unavailable" }]);
  });

  test.each([
    ["missing.db", 2, "no such file or folder"],
    ["examples", 2, "it is a folder"],
    ["a.fdl", 2, "file is not a database"],
    ["midway.db", 2, "its journal shows that a transaction is not finished"],
    ["large.db", 3, "an SQLite database is held in memory, and may have at most 2 GiB"],
  ])("such as %s is refused", async (name, status, message) => {
    const box = new Sandbox({ "a.fdl": MAPPING, "midway.db": live, "midway.db-journal": "Ù", "large.db": "" });
    truncateSync(box.path("large.db"), 2 ** 31);
    const stderr = expect.stringContaining(`cannot read @${name}: ${message}`);
    expect(await performLine(box, `check @a.fdl --database @${name}`)).toEqual({ status, stdout: "", stderr });
  });

  test("is not replaced by the output, and --timeout stops a statement that gives no row", async () => {
    const endless = "with recursive c(n) as (select 1 union all select n + 1 from c) select max(n) as id from c";
    const box = new Sandbox({ "a.fdl": `(mapping (instance ?id A) "${endless}")`, data: await sqliteBytes(TABLE) });
    expect(box.run("realize a.fdl --database data -o data").stderr).toContain("would replace the input");
    expect(box.run("realize a.fdl --database data --timeout 0.7")).toMatchObject({ status: 3, stdout: "" });
  });
});

describe("a password", () => {
  test.each([
    "postgresql://ann:se:cr@et@host/db",
    "postgresql://ann:12/secret#?@host/db",
    "postgres://host/db?sslmode=require&password=secret",
    "postgres://host:5432/db?PASSWORD=secret@secret",
    "postgres://ann:secret@host/db?password=secret",
    "postgres://ann:password=secret@host/db",
    "--database=postgresql://ann:secret@host",
    "--databse=postgresql:/ann:secret@host",
    "-dpostgresql://ann:secret@host",
    "jdbc:postgresql://host/db?user=ann&password=secret",
    "mysql://ann:secret@host/db",
    "host=h password = 'secret secret'",
  ])("is hidden in %s", (word) => expect(withoutPassword(word)).not.toMatch(/se:?cr|et@/));

  test("is given back to the driver alone, and other arguments stay as they are", () => {
    const [first, last] = ["postgres://a:one@h/d", "postgres://a:two@h/d"];
    expect(withPassword("postgres://a:***@h/d", ["--database", first, `--database=${last}`])).toBe(last);
    for (const word of ["postgres://a@h:5432/d", "http://a:b@c/d", 'q(?x) <- note(?x, "password=1")', "C:/a:b@c.db"])
      expect(withoutPassword(word)).toBe(word);
  });

  test("is in no message about the arguments", () => {
    const box = new Sandbox({ "a.fdl": MAPPING });
    const url = `postgresql://ann:secret@${encodeURIComponent(box.folder)}`;
    for (const line of [`--database ${url}/a --database ${url}/b`, url, `--databse=${url}`]) {
      const { status, stdout, stderr } = box.run(`check a.fdl ${line}`);
      expect([status, stdout + stderr]).toEqual([2, expect.not.stringContaining("secret")]);
    }
  });
});

describe("a server's URL", () => {
  test("alone says where to connect", () => {
    vi.stubEnv("PGHOST", "/elsewhere").stubEnv("PGPORT", "1");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(serverAt("postgresql:///d?host=/run/pg").name).toBe("PostgreSQL at /run/pg:5432");
    expect(serverAt("postgres://a:b%40c@[::1]:6432/d").name).toBe("PostgreSQL at ::1:6432");
    expect(() => serverAt("postgresql:///d")).toThrow("names no host");
    expect(() => serverAt("postgresql://h/d?hostaddr=::1")).toThrow("a parameter that is not supported: hostaddr");
    expect(serverAt("postgresql://h/?dbname=a%20b").connectionString).toContain("/a%20b?");
  });

  test("may be one that a hosted service hands out", () => {
    const hosted = serverAt("postgres://a:b@h/d?sslmode=require&channel_binding=require&pgbouncer=true");
    expect(hosted).toMatchObject({ channelBinding: "require", withoutTls: undefined });
    expect(serverAt("postgres://h/d").withoutTls).toContain("sslmode=disable");
    expect(serverAt("postgres://h/d?sslrootcert=system").connectionString).toMatch(/true&sslmode=verify-full$/);
    expect(serverAt("postgres:///d?host=/run/pg&sslmode=require").connectionString).toContain("sslmode=disable");
    expect(() => serverAt("postgres://h/d?sslmode=required")).toThrow("sslmode must be one of");
    expect(() => serverAt("postgres://h/d?password=se&cret")).toThrow(/not supported$/);
  });

  test.each(["postgresql://ann:12/34@host/d", "postgresql://ann:a#b@host", "postgresql://one,two/d"])(
    "is refused if it is as unclear as %s",
    (url) => expect(() => serverAt(url)).toThrow(/^the database's URL is malformed$/),
  );
});

describe.runIf(POSTGRES)("PostgreSQL", () => {
  const SLEEPING = '(mapping (instance ?id A) "select id from t, pg_sleep(100)")';
  const PATIENTLY = { timeout: 30_000 };

  const statesOf = async (owner: pg.Client, name: string): Promise<string[]> =>
    (await owner.query("select wait_event from pg_stat_activity where application_name = $1", [name])).rows.map(
      ({ wait_event }) => wait_event,
    );
  const until = (owner: pg.Client, name: string, states: string[]) =>
    expect.poll(() => statesOf(owner, name), PATIENTLY).toEqual(states);
  const disconnect = (owner: pg.Client, name: string) =>
    owner.query("select pg_terminate_backend(pid) from pg_stat_activity where application_name = $1", [name]);

  /** The mapping sleeps until it is cancelled, and does not let the server notice a closed socket in place of that. */
  const UNWATCHED = `${TABLE}; create function nap() returns text language sql
    set client_connection_check_interval = 0 as 'select pg_sleep(1.5); select pg_sleep(100); select ''a'''`;

  test.each(["--timeout", "SIGINT", "SIGTERM"] as const)("%s cancels the statement", async (cause) => {
    const { owner, schema, url } = await scratchSchema(UNWATCHED);
    const box = new Sandbox({ "a.fdl": '(mapping (instance ?id A) "select nap() as id")' });
    const limit = cause === "--timeout" ? [cause, "5"] : [];
    const child = spawn(process.execPath, [COMMAND, "realize", box.path("a.fdl"), "--database", url, ...limit]);
    onTestFinished(() => void child.kill("SIGKILL"));
    const exit = once(child, "exit");
    await until(owner, schema, ["PgSleep"]);
    await owner.query("select pg_sleep(1.5)");
    if (cause !== "--timeout") child.kill(cause);
    expect(await exit).toEqual(cause === "--timeout" ? [3, null] : [null, cause]);
    await until(owner, schema, []);
  });

  test("a reasoner outlives a cancelled statement, a lost connection, and one that was dropped while idle", async () => {
    const { owner, schema, url } = await scratchSchema(TABLE);
    const reasoner = new Reasoner(await read(SLEEPING), { database: opened(url) });
    const stop = new AbortController();
    const cancelled = expect(reasoner.realize({ signal: stop.signal })).rejects.toThrow("enough");
    await until(owner, schema, ["PgSleep"]);
    stop.abort(new Error("enough"));
    await cancelled;
    await until(owner, schema, []);

    const lost = expect(reasoner.query("q(?x) <- A(?x)")).rejects.toThrow(/^the connection to .* was lost/);
    await until(owner, schema, ["PgSleep"]);
    await disconnect(owner, schema);
    await lost;

    const quick = new Reasoner(await read(MAPPING), { database: opened(url) });
    expect((await quick.query("q(?x) <- A(?x)")).answers).toHaveLength(1);
    await disconnect(owner, schema);
    await owner.query("insert into t values ('b')");
    expect((await quick.query("q(?x) <- A(?x)")).answers).toHaveLength(2);
  });

  test("rows wait on the server until they are taken, and a connection lost among them is an error", async () => {
    const { owner, schema, url } = await scratchSchema("");
    const batches = opened(url).select({ sql: "select generate_series(1, 1000000000)" })[Symbol.asyncIterator]();
    expect((await batches.next()).value.rows.length).toBeLessThan(20_000);
    await until(owner, schema, ["ClientWrite"]);
    await disconnect(owner, schema);
    const drain = async () => {
      while (!(await batches.next()).done);
    };
    await expect(drain()).rejects.toThrow("was lost");
  });

  test("TLS and channel binding are done without, unless the URL requires them", async () => {
    const { username, password, host, pathname } = new URL(String(POSTGRES));
    const relay = createServer((near) => {
      const far = connect(`${decodeURIComponent(host)}/.s.PGSQL.5432`);
      pipeline(near, far, near, () => {});
    });
    onTestFinished(() => void relay.close());
    await once(relay.listen(0, "127.0.0.1"), "listening");
    const url = `postgres://${username}:${password}@127.0.0.1:${(relay.address() as AddressInfo).port}${pathname}`;
    const using = (parameters: string) => opened(`${url}?${parameters}`).snapshot(async () => "connected");
    expect(await using("sslmode=prefer&channel_binding=prefer")).toBe("connected");
    await expect(using("sslmode=require")).rejects.toThrow("does not support SSL");
    await expect(using("sslmode=disable&channel_binding=require")).rejects.toThrow("does not offer channel binding");
  });

  test("a reasoner follows a column whose type is altered", async () => {
    const { owner, url } = await scratchSchema("create table t (id integer); insert into t values (1)");
    const reasoner = new Reasoner(await read(MAPPING), { database: opened(url), method: "sql" });
    expect((await reasoner.query("q() <- A(1)")).answers).toHaveLength(1);
    await owner.query("alter table t alter id type text; insert into t values ('one')");
    expect((await reasoner.query("q() <- A(one)")).answers).toHaveLength(1);
  });

  test("all mappings see one snapshot", async () => {
    const { owner, schema, url } = await scratchSchema(`${TABLE}; select pg_advisory_lock(7)`);
    const text = `(mapping (instance ?id Early) "select id from t, pg_advisory_xact_lock_shared(7)") ${MAPPING}`;
    const loading = loadMappings(await read(text), opened(url));
    await until(owner, schema, ["advisory"]);
    await owner.query("insert into t values ('late')");
    await owner.query("select pg_advisory_unlock(7)");
    expect((await loading).axioms.filter(({ kind }) => kind === "instance")).toHaveLength(2);
  });

  test.each([
    ["select wipe() as id", "read-only transaction"],
    ["select nextval('s') as id", "read-only transaction"],
    ["select id from t for update", "read-only transaction"],
    ["select set_config('transaction_read_only', 'off', true) as id", "cannot change settings"],
    ["select loosen() || wipe() as id", /read-only|cannot be reset/],
  ])("%s fails and changes nothing", async (sql, message) => {
    const { owner, url } = await scratchSchema(`${TABLE}; create sequence s;
      create function wipe() returns text language sql as 'delete from t returning id';
      create function loosen() returns text language sql as $$select set_config('transaction_read_only', null, true)$$`);
    await expect(loadMappings(await read(`(mapping (instance ?id A) "${sql}")`), opened(url))).rejects.toThrow(message);
    expect((await owner.query("select id, is_called from t, s")).rows).toEqual([{ id: "a", is_called: false }]);
  });

  test("the server's own time-out is a limit", async () => {
    const { url } = await scratchSchema(TABLE);
    const database = opened(`${url}&statement_timeout=500`);
    await expect(loadMappings(await read(SLEEPING), database)).rejects.toThrow(LimitError);
  });

  test("the password is in no hint or error, wherever it is given", async () => {
    const [, password] = /:([^:]*)@/.exec(POSTGRES ?? "") ?? [];
    const bare = POSTGRES?.replace(`:${password}`, "");
    const box = new Sandbox({
      "clash.fdl": '(mapping (instance a *bottom*) "select 1")',
      "echo.fdl": `(mapping (instance ?id A)\n"select cast(cast('${password}' as text) as integer) as id")`,
    });
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const [url, variable] of [[POSTGRES], [`${bare}?password=${password}`], [bare, password]]) {
      vi.stubEnv("PGPASSWORD", variable);
      const { status, stderr } = await performLine(box, `check @clash.fdl --database ${url}`);
      expect([status, stderr]).toEqual([1, expect.stringContaining("explain @clash.fdl --database")]);
      const echo = await performLine(box, `realize @echo.fdl --database ${url}`);
      expect(echo.stderr).toContain('"***"');
      expect(stderr + echo.stderr).not.toContain(password);
    }
    const wrong = await performLine(box, `check @clash.fdl --database ${bare}?password=mistaken`);
    expect(wrong.stderr).toMatch(/password authentication failed for user "\w+"\n$/);
  });
});
