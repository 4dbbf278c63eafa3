// Databases for the tests of rewriting: SQLite always, and PostgreSQL if CRISPIFY_POSTGRES names a server.
import pg from "pg";
import initSqlJs from "sql.js";
import type { Driver } from "../../cli/database/driver.js";
import { openPostgres } from "../../cli/database/postgres.js";
import { openSqlite } from "../../cli/database/sqlite.js";
import type { Database, Dialect, Statement } from "../../src/sql/database.js";

export interface Engine {
  readonly dialect: Dialect;
  /** A database that holds what the script makes, until the next is filled. */
  filled(script: string): Promise<Database>;
  close(): Promise<void>;
}

function sqlite(): Engine {
  const library = initSqlJs();
  let driver: Driver | undefined;
  return {
    dialect: "sqlite",
    async filled(script) {
      await driver?.close();
      const file = new (await library).Database();
      driver = openSqlite(file.run(script).export());
      file.close();
      return driver;
    },
    close: async () => driver?.close(),
  };
}

/** Test files run side by side, so each has a database of its own on the server. */
function postgresql(server: string, name: string): Engine {
  const url = server.replace(/\/[^/?]*(?=\?|$)/, `/${name}`);
  let open: { writer: pg.Client; driver: Driver } | undefined;
  async function administer(command: string): Promise<void> {
    const client = new pg.Client(server);
    await client.connect();
    await client.query(command).finally(() => client.end());
  }
  return {
    dialect: "postgresql",
    async filled(script) {
      if (!open) {
        await administer(`CREATE DATABASE ${name}`);
        open = { writer: new pg.Client(url), driver: openPostgres(url) };
        await open.writer.connect();
      }
      await open.writer.query(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${script}`);
      return open.driver;
    },
    async close() {
      if (!open) return;
      await Promise.all([open.writer.end(), open.driver.close()]);
      await administer(`DROP DATABASE ${name} WITH (FORCE)`);
    },
  };
}

export function engines(purpose: string): Engine[] {
  const server = process.env.CRISPIFY_POSTGRES;
  return [sqlite(), ...(server ? [postgresql(server, `${purpose}_${process.pid}`)] : [])];
}

/** The same database, which notes the statements that it is given. */
export function recording(database: Database): Database & { readonly statements: Statement[] } {
  const statements: Statement[] = [];
  return {
    statements,
    dialect: database.dialect,
    select(statement, signal) {
      statements.push(statement);
      return database.select(statement, signal);
    },
  };
}
