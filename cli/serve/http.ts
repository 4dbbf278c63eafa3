// Which request goes where, and how a reply is sent.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { TaskOf } from "../job.js";
import { OPERATIONS } from "../service/protocol.js";
import type { Engine } from "./engine.js";
import { Guard } from "./guard.js";
import { apiQuestion, sparqlQuestion } from "./questions.js";
import { type Headers, Rejection, type Reply, rejectionOf } from "./replies.js";

/** The request line counts too, and a GET has its query there. */
const MOST_HEADER_BYTES = 1 << 16;
const MOST_CONNECTIONS = 1000;
/** For a client to send its request, to take each part of the reply, and to come back on the same connection. */
const CLIENT_MILLISECONDS = 60_000;

const READ = ["GET", "HEAD"];
const READ_OR_POST = [...READ, "POST"];

const API = new Map(OPERATIONS.map((operation) => [`/api/${operation}`, operation]));

const COMMON_HEADERS: Headers = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  Vary: "Accept, Origin",
};

function preflight(methods: string): Reply {
  const headers = { Allow: methods, "Access-Control-Allow-Headers": "Accept, Content-Type" };
  return { status: 200, type: "text/plain", body: "", headers };
}

function send(response: ServerResponse, { status, type, body, headers }: Reply, access: Headers): void {
  const content = { "Content-Type": `${type}; charset=utf-8`, "Content-Length": Buffer.byteLength(body) };
  response.writeHead(status, { ...COMMON_HEADERS, ...access, ...content, ...headers }).end(body);
  if (!response.writableFinished) response.setTimeout(CLIENT_MILLISECONDS);
}

export function httpServer(engine: Engine, task: TaskOf<"serve">, page: ReadonlyMap<string, Reply>): Server {
  const guard = new Guard(task);

  async function route(request: IncomingMessage, abandoned: AbortSignal): Promise<Reply | undefined> {
    const [, path, search] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const [operation, file] = [API.get(path), page.get(path)];
    const methods = operation === "query" ? ["POST"] : operation || path === "/sparql" ? READ_OR_POST : file && READ;
    if (!methods) {
      throw new Rejection(404, "there is nothing here", {
        hint: `try /, /sparql, ${[...API.keys()].join(", ")}`,
      });
    }
    const allowed = methods.join(", ");
    if (request.method === "OPTIONS") return preflight(allowed);
    if (!methods.includes(request.method ?? "")) {
      throw new Rejection(405, `${path} takes only ${allowed}`, { headers: { Allow: allowed } });
    }
    if (file) return file;
    const asking = { request, search, maxBody: task.maxBody };
    return engine.ask(await (operation ? apiQuestion(asking, operation) : sparqlQuestion(asking)), abandoned);
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const leaving = new AbortController();
    response.once("close", () => response.writableEnded || leaving.abort());
    let access: Headers = {};
    let reply: Reply | undefined;
    try {
      access = guard.admit(request);
      reply = await route(request, leaving.signal);
    } catch (error) {
      reply = rejectionOf(error).reply(request.url?.startsWith("/api/") ? "json" : "text");
      // A client that is still sending would not read the reply if we closed the connection on it.
      request.resume();
    }
    if (reply && !leaving.signal.aborted) send(response, reply, access);
  }

  const server = createServer({ maxHeaderSize: MOST_HEADER_BYTES, requestTimeout: CLIENT_MILLISECONDS }, handle);
  server.keepAliveTimeout = CLIENT_MILLISECONDS;
  server.maxConnections = MOST_CONNECTIONS;
  return server;
}
