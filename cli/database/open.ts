import { InputError } from "../../src/index.js";
import type { Driver } from "./driver.js";
import { isServer } from "./passwords.js";

/** Where there is no navigator, as in Node 20, pg loads all of `fetch` just to tell which runtime it is on. */
async function postgresDriver() {
  if ("navigator" in globalThis) return import("./postgres.js");
  Reflect.set(globalThis, "navigator", { userAgent: "Node.js" });
  return import("./postgres.js").finally(() => Reflect.deleteProperty(globalThis, "navigator"));
}

async function driverFor(name: string | undefined): Promise<Driver> {
  if (name !== undefined && isServer(name)) return (await postgresDriver()).openPostgres(name);
  if (name !== undefined && /^[a-z][\w+.:-]+:\/\//i.test(name)) {
    const hint = "give the path of an SQLite file, or a URL that starts with postgresql://";
    throw new InputError({ message: "the database's URL is of a kind that is not supported", hint });
  }
  const file = name === undefined ? undefined : (await import("./sqlite-file.js")).sqliteFile(name);
  return (await import("./sqlite.js")).openSqlite(file);
}

/** What --database names, or else an empty SQLite database. No driver is loaded until it is used. */
export function openDatabase(name: string | undefined): Driver {
  let loading: Promise<Driver> | undefined;
  const driver = (): Promise<Driver> => (loading ??= driverFor(name));
  return {
    dialect: name !== undefined && isServer(name) ? "postgresql" : "sqlite",
    snapshot: async (work, signal) => (await driver()).snapshot(work, signal),
    async *select(statement, signal) {
      yield* (await driver()).select(statement, signal);
    },
    close: async () => (await loading?.catch(() => undefined))?.close(),
  };
}
