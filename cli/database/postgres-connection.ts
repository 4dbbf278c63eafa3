// One connection to a PostgreSQL server: its statements, and stopping them.
import { connect, type Socket } from "node:net";
import pg from "pg";
import { type Cell, InputError, LimitError, type Rows, type Statement } from "../../src/index.js";
import { codeOf } from "../failure.js";
import { ROWS_PER_BATCH, Unreachable } from "./driver.js";
import { cellParser, columnType } from "./postgres-cells.js";
import type { Server } from "./postgres-url.js";

const CANCEL_REQUEST = 80_877_102;
const CANCEL_MILLISECONDS = 1000;
const KEEP_ALIVE_MILLISECONDS = 10_000;

/** By the first characters of SQLSTATE. */
const LOST = /^(08|57P)/;
const SERVER_LIMIT = /^(53|54|57014)/;

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ENOENT: "no server has a socket there",
  ENOTFOUND: "no such host",
  EAI_AGAIN: "no such host",
};

/** What the types of pg leave out. */
type Client = pg.Client & { readonly processID: number; readonly secretKey: number };

/** pg only prefers it. This hangs up on any other way of logging in, before a password is sent. */
function insistOnChannelBinding(connection: pg.Connection): void {
  let isBound = false;
  const refuse = () =>
    connection.stream.destroy(new Error("it does not offer channel binding, which the URL requires"));
  connection
    .on("authenticationCleartextPassword", refuse)
    .on("authenticationMD5Password", refuse)
    .on("authenticationSASL", ({ mechanisms }) => mechanisms.includes("SCRAM-SHA-256-PLUS") || refuse())
    .on("authenticationSASLFinal", () => (isBound = true))
    .on("authenticationOk", () => isBound || refuse());
}

export class Connection {
  readonly #server: Server;
  #client: Client;
  /** The statements that the server has not finished, whether or not anyone still reads their rows. */
  #running = 0;
  #isOpen = false;
  #closing: Promise<void> | undefined;

  constructor(server: Server) {
    this.#server = server;
    this.#client = this.#newClient(server.connectionString);
  }

  #newClient(connectionString: string): Client {
    const { name, connectionTimeoutMillis, channelBinding } = this.#server;
    try {
      return new pg.Client({
        connectionString,
        connectionTimeoutMillis,
        enableChannelBinding: channelBinding !== "disable",
        fallback_application_name: "crispify",
        keepAlive: true,
        keepAliveInitialDelayMillis: KEEP_ALIVE_MILLISECONDS,
        types: { getTypeParser: cellParser },
      }).on("error", () => {
        this.#isOpen = false;
      }) as Client;
    } catch (error) {
      throw new InputError({ message: `cannot connect to ${name}: ${(error as Error).message}` });
    }
  }

  /** Whether it can take another statement at once. */
  get isReady(): boolean {
    return this.#isOpen && this.#running === 0;
  }

  async open(): Promise<void> {
    try {
      await this.#connect();
      this.#isOpen = true;
    } catch (error) {
      const lacksPassword = /password must be a/.test((error as Error).message);
      const isAboutSocket = (error as NodeJS.ErrnoException).syscall !== "open";
      const reason = (isAboutSocket && REASONS[codeOf(error) ?? ""]) || this.#words(error);
      throw new Unreachable({
        message: `cannot connect to ${this.#server.name}: ${lacksPassword ? "it asks for a password" : reason}`,
        hint: lacksPassword ? "set PGPASSWORD" : undefined,
      });
    }
  }

  async #connect(): Promise<void> {
    const { withoutTls, channelBinding } = this.#server;
    if (channelBinding === "require") insistOnChannelBinding(this.#client.connection);
    await this.#client.connect().catch((error: Error) => {
      const mayDoWithout = withoutTls !== undefined && channelBinding !== "require" && !this.#closing;
      if (!mayDoWithout || !/does not support SSL/.test(error.message)) throw error;
      this.#client = this.#newClient(withoutTls);
      return this.#client.connect();
    });
  }

  /** Statements of our own. It gives the first cell of the first. */
  async command(sql: string): Promise<Cell | undefined> {
    try {
      const [first] = [await this.#client.query<Cell[]>({ text: sql, rowMode: "array" })].flat();
      return first.rows[0]?.[0];
    } catch (error) {
      const failure = this.#failure(error);
      if (failure instanceof InputError || failure instanceof LimitError) throw failure;
      throw new InputError({ message: `${this.#server.name} says: ${failure.message}` });
    }
  }

  /** A cursor would keep the server from working in parallel, so it is the socket that holds back the rows. */
  async *select({ sql, parameters = [] }: Statement): AsyncGenerator<Rows> {
    // The extended protocol takes one statement only.
    const config = { text: sql, values: [...parameters], rowMode: "array", queryMode: "extended" };
    const query = new pg.Query(config);
    const socket = this.#client.connection.stream;
    let rows: Cell[][] = [];
    let fields: readonly pg.FieldDef[] = [];
    let outcome: "done" | Error | undefined;
    let isRead = true;
    let wake = (): void => {};
    const finish = (how: "done" | Error): void => {
      if (outcome === undefined) this.#running--;
      outcome ??= how;
      wake();
    };
    query.on("row", (row, result) => {
      fields = result?.fields ?? fields;
      if (!isRead || rows.push(row as Cell[]) !== ROWS_PER_BATCH) return;
      socket.pause();
      wake();
    });
    query.on("error", (error) => finish(this.#failure(error)));
    query.on("end", (result) => {
      fields = result.fields;
      finish("done");
    });
    this.#running++;
    this.#client.query(query);
    try {
      for (let isLast = false; !isLast; ) {
        if (outcome === undefined && rows.length < ROWS_PER_BATCH) await new Promise<void>((resume) => (wake = resume));
        if (outcome instanceof Error) throw outcome;
        const batch = rows;
        [rows, isLast] = [[], outcome === "done"];
        socket.resume();
        const types = fields.map(({ dataTypeID }) => columnType(dataTypeID));
        yield { columns: fields.map(({ name }) => name), types, rows: batch };
      }
    } finally {
      isRead = false;
      socket.resume();
    }
  }

  /** Stops what is running, which the server would not do for a closed socket alone. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { isReady } = this;
    this.#isOpen = false;
    if (this.#running > 0) await this.#cancel();
    // This says goodbye, so that the server logs no error.
    if (isReady) void this.#client.end().catch(() => {});
    this.#client.connection.stream.destroy();
  }

  /** The protocol has the request made on a second connection, which goes to the same address as the first. */
  #cancel(): Promise<void> {
    const { host, port, processID, secretKey, connection } = this.#client;
    const request = Buffer.alloc(16);
    for (const [index, word] of [request.length, CANCEL_REQUEST, processID, secretKey].entries())
      request.writeInt32BE(word, 4 * index);
    const address = (connection.stream as Socket).remoteAddress ?? host;
    const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, address);
    return new Promise((done) => {
      socket.setTimeout(CANCEL_MILLISECONDS, () => socket.destroy());
      socket.on("error", () => {}).on("close", () => done());
      socket.resume().write(request);
    });
  }

  /** A plain error if the statement is at fault. */
  #failure(error: unknown): Error {
    const state = error instanceof pg.DatabaseError && error.severity !== "FATAL" ? error.code : undefined;
    if (state === undefined || LOST.test(state)) {
      this.#isOpen = false;
      return new Unreachable({ message: `the connection to ${this.#server.name} was lost: ${this.#words(error)}` });
    }
    if (!SERVER_LIMIT.test(state)) return new Error(this.#words(error));
    return new LimitError({ message: `${this.#server.name} gave up: ${this.#words(error)}` });
  }

  /** The server quotes names and values, and one of them may be the password too. */
  #words(error: unknown): string {
    const { message } = error as Error;
    const { password } = this.#client;
    if (!password) return message;
    const literally = password.replace(/[^\w\s]/g, "\\$&");
    return message.replace(new RegExp(password.length < 4 ? `(?<!\\w)${literally}(?!\\w)` : literally, "g"), "***");
  }
}
