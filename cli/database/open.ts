import type { Driver } from "./driver.js";
import { isServer } from "./passwords.js";

/** Where there is no navigator, as in Node 20, pg loads all of `fetch` just to tell which runtime it is on. */
async function postgresDriver() {
  if ("navigator" in globalThis) return import("./postgres.js");
  Reflect.set(globalThis, "navigator", { userAgent: "Node.js" });
  return import("./postgres.js").finally(() => Reflect.deleteProperty(globalThis, "navigator"));
}

async function driverFor(name: string | undefined, isReadOnce: boolean): Promise<Driver> {
  if (name !== undefined && isServer(name)) return (await postgresDriver()).openPostgres(name);
  const file = name === undefined ? undefined : (await import("./sqlite-file.js")).sqliteFile(name);
  return (await import("./sqlite.js")).openSqlite(file && isReadOnce ? { ...file, version: () => "" } : file);
}

/**
 * What --database names, or else an empty SQLite database. No driver is loaded until it is used. An SQLite
 * file is read again whenever it has changed, unless it `isReadOnce`.
 */
export function openDatabase(name: string | undefined, { isReadOnce = false } = {}): Driver {
  let loading: Promise<Driver> | undefined;
  const driver = (): Promise<Driver> => (loading ??= driverFor(name, isReadOnce));
  return {
    dialect: name !== undefined && isServer(name) ? "postgresql" : "sqlite",
    snapshot: async (work, signal) => (await driver()).snapshot(work, signal),
    async *select(statement, signal) {
      yield* (await driver()).select(statement, signal);
    },
    close: async () => (await loading?.catch(() => undefined))?.close(),
  };
}
