// Runs a command beside a PostgreSQL server of its own, whose URL is in CRISPIFY_POSTGRES.
// Usage: node scripts/with-postgres.mjs COMMAND [ARGUMENT...]
//
// The server lives in a scratch folder, listens only on a socket in that folder, and is removed afterwards.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

const DEBIAN = "/usr/lib/postgresql";
const PASSWORD = "only-for-tests";

const [command, ...words] = process.argv.slice(2);
if (command === undefined) {
  console.error("usage: node scripts/with-postgres.mjs COMMAND [ARGUMENT...]");
  process.exit(2);
}

/** Debian keeps the server's programs off the path. */
const [newest] = (existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).sort((a, b) => b - a);
const pathOf = (program) => (newest === undefined ? program : join(DEBIAN, newest, "bin", program));

/** The server refuses to run as root. */
const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
const owner = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;

const folder = mkdtempSync(join(tmpdir(), "crispify-postgres-"));
const data = join(folder, "data");
const server = (program, ...flags) =>
  execFileSync(pathOf(program), ["-D", data, ...flags], { ...owner, cwd: folder, stdio: ["ignore", "ignore", 2] });

let child;
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child?.kill(signal));

try {
  writeFileSync(join(folder, "password"), PASSWORD);
  if (owner) for (const path of [folder, join(folder, "password")]) chownSync(path, owner.uid, owner.gid);
  server("initdb", "-U", "crispify", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8", "--no-locale", "-N");
  const settings = `-c listen_addresses='' -c unix_socket_directories='${folder}' -c port=5432 -c fsync=off`;
  server("pg_ctl", "start", "--wait", "--log", join(folder, "log"), "-o", settings);

  const url = `postgresql://crispify:${PASSWORD}@${encodeURIComponent(folder)}/postgres`;
  child = spawn(command, words, { stdio: "inherit", env: { ...process.env, CRISPIFY_POSTGRES: url } });
  const [status, signal] = await once(child, "exit");
  process.exitCode = status ?? 128 + constants.signals[signal];
} catch (error) {
  console.error(error.code === "ENOENT" ? `${error.path} is not installed` : error.message);
  process.exitCode = 2;
} finally {
  if (existsSync(join(data, "postmaster.pid"))) server("pg_ctl", "stop", "--wait", "--mode=immediate");
  rmSync(folder, { recursive: true, force: true });
}
